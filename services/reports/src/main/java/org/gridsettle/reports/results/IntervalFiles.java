package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.Currency;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.BranchFlow;
import org.gridsettle.market.result.BusPrice;
import org.gridsettle.market.result.Cleared;
import org.gridsettle.market.result.IntervalResult;
import org.gridsettle.market.result.ReactiveAward;
import org.gridsettle.market.result.TracedSupply;
import org.gridsettle.market.result.WeightPayment;

/** The result files that grow an interval at a time. */
final class IntervalFiles {
    private final Currency currency;
    private final CsvOutput prices;
    private final CsvOutput dispatch;
    private final CsvOutput flows;
    private final CsvOutput settlement;
    private final CsvOutput reactive;
    private final CsvOutput tracing;
    private final CsvOutput reactivePayments;

    IntervalFiles(ResultFolder folder, Currency currency) throws IOException {
        this.currency = currency;
        prices = folder.csv("prices.csv", "start", "bus", "price", "system", "transmission");
        dispatch = folder.csv("dispatch.csv", "start", "account", "unit", "bus", "mw", "unserved_mw");
        flows = folder.csv("flows.csv", "start", "branch", "mw", "rating_mw", "shadow_price", "rent");
        settlement = folder.csv("settlement.csv", "start", "account", "charge", "amount", "quality");
        reactive = folder.csv(
                "reactive.csv",
                "start",
                "account",
                "unit",
                "reserve_mvar",
                "awarded_mvar",
                "weight",
                "clearing_price",
                "utilization");
        tracing = folder.csv("tracing.csv", "start", "unit", "load_bus", "mvar", "loss_mvar");
        reactivePayments = folder.csv("reactive-payments.csv", "start", "weight", "utilization", "payment_per_hour");
    }

    void write(IntervalResult result) throws IOException {
        long startSec = result.startSec();
        for (BusPrice row : result.prices()) {
            prices.time(startSec).integer(row.bus()).number(row.pricePerMwh());
            prices.number(row.systemPerMwh()).number(row.transmissionPerMwh()).endRow();
        }
        for (Cleared row : result.dispatch()) {
            dispatch.time(startSec).text(row.account()).text(row.unit()).integer(row.bus());
            dispatch.number(row.mw()).number(row.unservedMw()).endRow();
        }
        for (BranchFlow row : result.flows()) {
            flows.time(startSec).text(row.name()).number(row.mw());
            flows.number(row.ratingMw() == 0 ? Double.POSITIVE_INFINITY : row.ratingMw());
            flows.number(row.shadowPricePerMwh()).number(row.rent()).endRow();
        }
        for (Amount row : result.amounts()) {
            settlement.time(startSec).text(row.account()).text(row.charge().label());
            settlement.money(row.minorUnits(), currency).word(row.quality()).endRow();
        }
        for (ReactiveAward row : result.reactive()) {
            reactive.time(startSec)
                    .text(row.account())
                    .text(row.unit())
                    .number(row.reserveMvar())
                    .number(row.awardedMvar());
            reactive.number(row.weight())
                    .number(row.clearingPricePerMvarHour())
                    .number(row.utilization())
                    .endRow();
        }
        for (TracedSupply row : result.tracing()) {
            tracing.time(startSec).text(row.unit()).integer(row.loadBus());
            tracing.number(row.mvar()).number(row.lossMvar()).endRow();
        }
        for (WeightPayment row : result.reactivePayments()) {
            reactivePayments.time(startSec).number(row.weight()).number(row.utilization());
            reactivePayments.number(row.paymentPerHour()).endRow();
        }
    }
}
