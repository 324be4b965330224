package org.gridsettle.market.reactive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The units in order of their score {@code C + x·E}. Those with equal scores form one step, and share it pro rata. */
final class MeritOrder {
    /** Scores that are equal on paper, such as 20 + 0.3 × 15 and 21.5 + 0.3 × 10, can differ by rounding. */
    private static final double TIE = 1e-12;

    /**
     * The need is met within this fraction. Otherwise a rounding error would be bought from a dearer unit, and set the
     * price.
     */
    private static final double MET = 1e-11;

    private final double[] reservesMvar;
    private final List<List<Integer>> steps = new ArrayList<>();

    MeritOrder(double[] scores, double[] reservesMvar) {
        this.reservesMvar = reservesMvar;
        double stepScore = Double.NEGATIVE_INFINITY;
        for (int unit : IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(unit -> scores[unit]))
                .toList()) {
            if (scores[unit] - stepScore > TIE * scores[unit]) {
                steps.add(new ArrayList<>());
                stepScore = scores[unit];
            }
            steps.get(steps.size() - 1).add(unit);
        }
    }

    static boolean isMet(double leftMvar, double needMvar) {
        return leftMvar <= MET * needMvar;
    }

    /** The cheapest awards that meet the need, or everything if that is too little. */
    double[] award(double needMvar) {
        double[] awardsMvar = new double[reservesMvar.length];
        double leftMvar = needMvar;
        for (List<Integer> step : steps) {
            if (!isMet(leftMvar, needMvar)) {
                leftMvar -= share(step, leftMvar, awardsMvar);
            }
        }
        return awardsMvar;
    }

    /** Awards of the same cost, shared pro rata on each step. */
    double[] evenOutTies(double[] awardsMvar) {
        double[] evenMvar = new double[awardsMvar.length];
        steps.forEach(step -> share(step, sum(step, awardsMvar), evenMvar));
        return evenMvar;
    }

    /** Gives a step up to {@code mvar}, pro rata of reserve, and says how much it took. */
    private double share(List<Integer> step, double mvar, double[] awardsMvar) {
        double offeredMvar = sum(step, reservesMvar);
        double part = mvar >= offeredMvar ? 1 : mvar / offeredMvar;
        step.forEach(unit -> awardsMvar[unit] = part * reservesMvar[unit]);
        return Math.min(mvar, offeredMvar);
    }

    private static double sum(List<Integer> step, double[] values) {
        return step.stream().mapToDouble(unit -> values[unit]).sum();
    }
}
