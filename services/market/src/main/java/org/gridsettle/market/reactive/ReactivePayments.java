package org.gridsettle.market.reactive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.gridsettle.market.input.Position;
import org.gridsettle.market.input.ReactiveRules;
import org.gridsettle.market.metering.Tally;
import org.gridsettle.market.result.Accruals;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.Figures;
import org.gridsettle.market.result.Notice;
import org.gridsettle.market.result.ReactiveAward;

/**
 * The payments for an {@link Auction}, after Susithra and Gnanadass (2014). For an award {@code Q}, per hour:
 *
 * <pre>
 *   reactive_capacity = (MRCP − x·E) · Q
 *   reactive_energy   = y · E · Q
 *   y                 = (metered Mvar − base output) / Q, within 0 and 1: the utilization factor
 * </pre>
 *
 * @param awards those of the clearing, with their utilization
 * @param notices in addition to those of the clearing
 */
public record ReactivePayments(List<ReactiveAward> awards, List<Notice> notices) {
    /**
     * Pays the units and recovers the cost.
     *
     * @param reactiveExports by meter
     * @param withdrawalsMw as settled, and positive
     */
    public static ReactivePayments accrue(
            ReactiveClearing clearing,
            double hours,
            Map<String, Tally> reactiveExports,
            SortedMap<Position, Double> withdrawalsMw,
            Accruals accruals) {
        Auction auction = clearing.auction();
        Map<String, Double> metered = utilizationByMeter(auction, hours, reactiveExports);
        CostRecovery recovery = new CostRecovery(withdrawalsMw);
        List<ReactiveAward> awards = new ArrayList<>();
        List<Notice> notices = new ArrayList<>();
        for (int unit = 0; unit < auction.reserves().size(); unit++) {
            Reserve reserve = auction.reserves().get(unit);
            if (auction.awardsMvar()[unit] == 0) {
                awards.add(auction.award(unit, 0));
                continue;
            }
            String meter = reserve.offer().meter();
            Double measured = meter == null ? null : metered.get(meter);
            if (meter != null && measured == null) {
                notices.add(
                        Notice.warning(
                                "meter '" + meter + "' of unit '"
                                        + reserve.offer().unit()
                                        + "' is not registered or does not measure reactive_export, so the unit counts as having none"));
            }
            ReactiveAward award = auction.award(unit, measured == null ? clearing.unmeteredUtilization() : measured);
            awards.add(award);
            double paid = pay(award, reserve, auction.capacityPricePerMvarHour(unit), hours, accruals);
            recovery.add(paid, clearing.recovery() == ReactiveRules.Recovery.TRACED ? reserve.supplies() : List.of());
        }
        recovery.charge(accruals);
        return new ReactivePayments(List.copyOf(awards), List.copyOf(notices));
    }

    /** Units behind one meter are taken together, so that its Mvar are paid for once. */
    private static Map<String, Double> utilizationByMeter(Auction auction, double hours, Map<String, Tally> exports) {
        Map<String, Double> baseMvar = new HashMap<>();
        Map<String, Double> awardedMvar = new HashMap<>();
        for (int unit = 0; unit < auction.reserves().size(); unit++) {
            Reserve reserve = auction.reserves().get(unit);
            String meter = reserve.offer().meter();
            if (meter != null) {
                baseMvar.merge(meter, reserve.baseMvar(), Double::sum);
                awardedMvar.merge(meter, auction.awardsMvar()[unit], Double::sum);
            }
        }
        Map<String, Double> utilization = new HashMap<>();
        awardedMvar.forEach((meter, awarded) -> {
            Tally tally = exports.get(meter);
            if (tally != null && awarded > 0) {
                double usedMvar = tally.meanMw(hours) - baseMvar.getOrDefault(meter, 0.0);
                utilization.put(meter, Math.max(0, Math.min(1, usedMvar / awarded)));
            }
        });
        return utilization;
    }

    private static double pay(
            ReactiveAward award, Reserve reserve, double capacityPrice, double hours, Accruals accruals) {
        double energyPrice = reserve.offer().energyPricePerMvarh();
        double capacity = capacityPrice * award.awardedMvar() * hours;
        double energy = award.utilization() * energyPrice * award.awardedMvar() * hours;
        Supplier<String> held = () -> "unit " + award.unit() + ": " + Figures.of(award.awardedMvar()) + " Mvar for "
                + Figures.of(hours) + " h";
        accruals.add(
                award.account(),
                Charge.REACTIVE_CAPACITY,
                capacity,
                () -> held.get() + " at " + Figures.of(capacityPrice)
                        + " (clearing price " + Figures.of(award.clearingPricePerMvarHour()) + " less weight "
                        + Figures.of(award.weight())
                        + " times energy price " + Figures.of(energyPrice) + ")");
        accruals.add(
                award.account(),
                Charge.REACTIVE_ENERGY,
                energy,
                () -> held.get() + " at " + Figures.of(energyPrice) + " per Mvarh and utilization "
                        + Figures.of(award.utilization()) + " (above a base output of " + Figures.of(reserve.baseMvar())
                        + " Mvar)");
        return capacity + energy;
    }
}
