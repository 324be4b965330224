package org.gridsettle.market.reactive;

import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.market.input.ReactiveRules;
import org.gridsettle.market.result.ReactiveAward;

/**
 * The reserve auction of Susithra and Gnanadass (2014) at one weight {@code x}. Units bid a capacity price {@code C}
 * and an energy price {@code E}, and the operator needs {@code R} Mvar.
 *
 * <pre>
 *   awards Q minimise Σ (C + x·E)·Q,   with Σ Q = R and 0 ≤ Q ≤ reserve
 *   MRCP = the highest accepted C + x·E
 * </pre>
 *
 * @param awardsMvar in the order of the reserves
 * @param clearingPrice the Market Reactive Clearing Price, MRCP
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Auction(List<Reserve> reserves, double weight, double[] awardsMvar, double clearingPrice) {
    static Auction hold(List<Reserve> reserves, double needMvar, double weight, ReactiveRules.Solver solver) {
        double[] scores =
                reserves.stream().mapToDouble(reserve -> reserve.score(weight)).toArray();
        double[] reservesMvar = reserves.stream().mapToDouble(Reserve::mvar).toArray();
        MeritOrder order = new MeritOrder(scores, reservesMvar);
        double[] awardsMvar = switch (solver) {
            case MERIT -> order.award(needMvar);
            case BBO ->
                order.evenOutTies(Biogeography.search(
                        scores, reservesMvar, needMvar, Biogeography.seed(scores, reservesMvar, needMvar)));
        };
        double clearingPrice = IntStream.range(0, scores.length)
                .filter(unit -> awardsMvar[unit] > 0)
                .mapToDouble(unit -> scores[unit])
                .max()
                .orElse(0);
        return new Auction(reserves, weight, awardsMvar, clearingPrice);
    }

    double capacityPricePerMvarHour(int unit) {
        return clearingPrice - weight * reserves.get(unit).offer().energyPricePerMvarh();
    }

    /** What all units would be paid for an hour at one utilization. */
    double paymentPerHour(double utilization) {
        double payment = 0;
        for (int unit = 0; unit < awardsMvar.length; unit++) {
            double energyPrice = reserves.get(unit).offer().energyPricePerMvarh();
            payment += (capacityPricePerMvarHour(unit) + utilization * energyPrice) * awardsMvar[unit];
        }
        return payment;
    }

    ReactiveAward award(int unit, double utilization) {
        Reserve reserve = reserves.get(unit);
        return new ReactiveAward(
                reserve.offer().account(),
                reserve.offer().unit(),
                reserve.mvar(),
                awardsMvar[unit],
                weight,
                clearingPrice,
                utilization);
    }
}
