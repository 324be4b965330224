package org.gridsettle.market.capacity;

/**
 * A range of one consumer's load cut in branch and bound, with the convex hull of its cost there: the cost itself up to
 * {@code tangentMw}, and a straight line from there on.
 */
record CutRange(DemandCurve curve, double fromMw, double tangentMw, double toMw) {
    static CutRange of(DemandCurve curve, double fromMw, double toMw) {
        return new CutRange(curve, fromMw, curve.tangentCutMw(fromMw, toMw), toMw);
    }

    double straightSlope() {
        return curve.meanCost(tangentMw, toMw);
    }

    /** By how much the convex hull understates the cost of this cut. */
    double understatement(double cutMw) {
        return cutMw <= tangentMw
                ? 0
                : curve.cost(cutMw) - curve.cost(tangentMw) - straightSlope() * (cutMw - tangentMw);
    }
}
