package org.gridsettle.market.capacity;

import org.gridsettle.market.input.Subscription;

/** What one consumer loses by cutting load, and so what it subscribes at a price. */
final class DemandCurve {
    /** Below this value of steepness times peak, the curve is the straight one to the last digit that matters. */
    private static final double FLAT = 1e-12;

    private static final int NEWTON_STEPS = 100;

    private final double peakMw;
    private final double steepnessPerMw;
    private final double costScale;
    private final double lastGradualCutMw;
    private final double chokePricePerMw;

    DemandCurve(Subscription subscription, double peakHours) {
        peakMw = subscription.peakMw();
        steepnessPerMw = subscription.steepnessPerMw() * peakMw < FLAT ? 0 : subscription.steepnessPerMw();
        costScale = peakMw == 0 ? 0 : peakHours * subscription.valuePerMwh() / shape(peakMw);
        lastGradualCutMw = tangentCutMw(0, peakMw);
        chokePricePerMw = meanCost(lastGradualCutMw, peakMw);
    }

    double peakMw() {
        return peakMw;
    }

    /** What one evaluation counts for in a work budget. A steep curve takes exponentials. */
    long steps() {
        return steepnessPerMw == 0 ? 20 : 300;
    }

    /** The least price at which nothing is subscribed. */
    double chokePricePerMw() {
        return chokePricePerMw;
    }

    /** {@code ld·x·VCL} for a cut of {@code x} MW. */
    double cost(double cutMw) {
        return costScale * cutMw * shape(cutMw);
    }

    double marginalCost(double cutMw) {
        return costScale * (shape(cutMw) + cutMw * StrictMath.exp(-steepnessPerMw * cutMw));
    }

    double curvature(double cutMw) {
        return costScale * StrictMath.exp(-steepnessPerMw * cutMw) * (2 - steepnessPerMw * cutMw);
    }

    /** The cost per MW of cutting further from one depth to another. */
    double meanCost(double fromCutMw, double toCutMw) {
        return toCutMw - fromCutMw <= 1e-7 * toCutMw
                ? marginalCost((fromCutMw + toCutMw) / 2)
                : (cost(toCutMw) - cost(fromCutMw)) / (toCutMw - fromCutMw);
    }

    /**
     * Where the greatest convex function under the cost on this range leaves the cost, to run straight to the range's
     * end. A rising price deepens the cut gradually up to there, and then at once by all the rest.
     */
    double tangentCutMw(double fromCutMw, double toCutMw) {
        if (steepnessPerMw * toCutMw <= 2) {
            return toCutMw;
        }
        if (marginalCost(fromCutMw) >= meanCost(fromCutMw, toCutMw)) {
            return fromCutMw;
        }
        double inflectionMw = Math.max(fromCutMw, 2 / steepnessPerMw);
        return Bisection.least(fromCutMw, inflectionMw, cutMw -> marginalCost(cutMw) >= meanCost(cutMw, toCutMw));
    }

    double subscribedMw(double pricePerMw) {
        if (pricePerMw <= 0) {
            return peakMw;
        }
        if (pricePerMw >= chokePricePerMw) {
            return 0;
        }
        // The marginal cost is concave here, so Newton's steps rise to the root and never pass it.
        double cutMw = pricePerMw / (2 * costScale);
        for (int step = 0; steepnessPerMw > 0 && step < NEWTON_STEPS; step++) {
            double decay = StrictMath.expm1(-steepnessPerMw * cutMw);
            double shortfall = pricePerMw / costScale + decay / steepnessPerMw - cutMw * (1 + decay);
            double riseMw = shortfall / ((1 + decay) * (2 - steepnessPerMw * cutMw));
            if (!(riseMw > 1e-15 * cutMw)) {
                break;
            }
            cutMw += riseMw;
        }
        return peakMw - Math.min(cutMw, lastGradualCutMw);
    }

    /** {@code (1 − e^(−b·x)) / b}, which is {@code x} for {@code b = 0}. */
    private double shape(double cutMw) {
        return steepnessPerMw == 0 ? cutMw : -StrictMath.expm1(-steepnessPerMw * cutMw) / steepnessPerMw;
    }
}
