package org.gridsettle.simulation;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.gridsettle.grid.model.BranchId;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.CapacityOffer;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Outage;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Scarcity;
import org.gridsettle.market.input.Subscription;
import org.gridsettle.market.input.Version;

/** The inputs that are issued again and again: bids for each interval, and the events of each local day. */
record Schedules(MarketSpec spec, Customers customers, List<Plant> plants, BranchId spareLine) {
    /** Less is offered than is wanted, so that capacity has a price and the evening peak exceeds subscriptions. */
    private static final double CAPACITY_PER_PEAK = 0.9;

    void write(Period window, InputSink sink) {
        Period intervals = spec.intervalsStartingIn(window);
        for (long startSec = intervals.fromSec(); startSec < intervals.toSec(); startSec += spec.intervalSec()) {
            LocalDate day = dayOf(startSec);
            if (startSec == spec.startSec() || !day.equals(dayOf(startSec - spec.intervalSec()))) {
                writeDay(day, sink);
            }
            writeForecasts(startSec, sink);
        }
    }

    /** Customers bid what their meters are expected to show, so the dispatch leaves little unaccounted for. */
    private void writeForecasts(long startSec, InputSink sink) {
        Period interval = new Period(startSec, startSec + spec.intervalSec());
        double site = Shape.SITE.at(startSec, spec);
        double home = Shape.HOME.at(startSec, spec);
        double shop = Shape.SHOP.at(startSec, spec);
        double solarImport = Shape.SOLAR_IMPORT.at(startSec, spec);
        double solarExport = Shape.SOLAR_EXPORT.at(startSec, spec);
        for (int i = 0; i < spec.buses(); i++) {
            int bus = i + 1;
            issue(new Bid(Names.site(i), bus, atAnyPrice(site * customers.siteMw(i))), interval, sink);
            double solarMw = customers.retailMw(Customers.Kind.SOLAR_HOME)[i];
            double retailMw = home * customers.retailMw(Customers.Kind.HOME)[i]
                    + shop * customers.retailMw(Customers.Kind.SHOP)[i]
                    + solarImport * solarMw;
            if (customers.retailPeakMw(i) > 0) {
                issue(new Bid(Names.retailer(i), bus, atAnyPrice(retailMw)), interval, sink);
            }
            if (solarMw > 0 && solarExport > 0) {
                issue(
                        new Offer(Names.retailer(i), "roofs-" + bus, bus, atAnyPrice(solarExport * solarMw)),
                        interval,
                        sink);
            }
        }
    }

    private void writeDay(LocalDate day, InputSink sink) {
        if (spec.has(Feature.OUTAGE)) {
            issue(new Outage(spareLine, null), new Period(boundarySec(day, 9), boundarySec(day, 12)), sink);
        }
        if (spec.has(Feature.SCARCITY)) {
            issue(new Scarcity(), new Period(boundarySec(day, 18), boundarySec(day, 19)), sink);
        }
        if (spec.has(Feature.CAPACITY)) {
            writeCapacity(new Period(boundarySec(day, 0), boundarySec(day.plusDays(1), 0)), sink);
        }
    }

    private void writeCapacity(Period day, InputSink sink) {
        for (Plant plant : plants) {
            issue(
                    new CapacityOffer(
                            plant.account(), plant.bus(), Decimals.round(CAPACITY_PER_PEAK * plant.areaPeakMw(), 1)),
                    day,
                    sink);
        }
        Dice values = Dice.of(spec.seed(), "value of load");
        for (int i = 0; i < spec.buses(); i++) {
            double siteValue = 100 * Math.rint(values.between(i, 40, 120));
            issue(
                    new Subscription(Names.site(i), i + 1, Decimals.round(customers.siteMw(i), 3), siteValue, 0),
                    day,
                    sink);
            if (customers.retailPeakMw(i) > 0) {
                issue(
                        new Subscription(
                                Names.retailer(i), i + 1, Decimals.round(customers.retailPeakMw(i), 6), 9_000, 0),
                        day,
                        sink);
            }
        }
    }

    private LocalDate dayOf(long instantSec) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(instantSec), spec.zone());
    }

    private long boundarySec(LocalDate day, int localHour) {
        return spec.nextBoundarySec(
                day.atTime(LocalTime.of(localHour, 0)).atZone(spec.zone()).toEpochSecond());
    }

    private static List<Block> atAnyPrice(double mw) {
        return List.of(new Block(Decimals.round(mw, 6), null));
    }

    /** A version is issued a day before it starts. */
    static long issuedAtMs(Period period) {
        return (period.fromSec() - MarketSpec.DAY_SEC) * 1000;
    }

    private static void issue(Input content, Period period, InputSink sink) {
        sink.version(Version.of(content, period, issuedAtMs(period)));
    }
}
