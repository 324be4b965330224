package org.gridsettle.market.simplex;

/**
 * Where each variable stands on its curve. A basic one may lie anywhere in a segment, at that segment's slope; any other
 * stands at a break, at a marginal price between the slopes on either side. The bounds that follow are kept in flat
 * arrays, as every pivot scans them all.
 */
final class VariableStates {
    final double[] valuesMw;
    final double[] marginalPrices;

    private final CostCurve[] curves;

    /** The segment of a basic variable, and the break of any other. */
    private final int[] places;

    private final double[] leastMw;
    private final double[] mostMw;
    private final double[] slopesBelow;
    private final double[] slopesAbove;

    /** Resources start at their least, and flows in the segment that holds zero. */
    VariableStates(FlowProblem problem) {
        int resources = problem.resources.length;
        int count = resources + problem.flowCurves.length;
        curves = new CostCurve[count];
        places = new int[count];
        valuesMw = new double[count];
        marginalPrices = new double[count];
        leastMw = new double[count];
        mostMw = new double[count];
        slopesBelow = new double[count];
        slopesAbove = new double[count];
        for (int v = 0; v < resources; v++) {
            curves[v] = problem.resources[v].curve();
            standAtBreak(v, 0);
        }
        for (int v = resources; v < count; v++) {
            curves[v] = problem.flowCurves[v - resources];
            enterSegment(v, curves[v].segmentAt(0));
        }
    }

    void enterSegment(int v, int segment) {
        places[v] = segment;
        marginalPrices[v] = curves[v].slope(segment);
        leastMw[v] = curves[v].breakMw(segment);
        mostMw[v] = curves[v].breakMw(segment + 1);
        slopesBelow[v] = Double.NEGATIVE_INFINITY;
        slopesAbove[v] = Double.POSITIVE_INFINITY;
    }

    private void standAtBreak(int v, int index) {
        places[v] = index;
        valuesMw[v] = curves[v].breakMw(index);
        leastMw[v] = Double.NEGATIVE_INFINITY;
        mostMw[v] = Double.POSITIVE_INFINITY;
        slopesBelow[v] = curves[v].slope(index - 1);
        slopesAbove[v] = curves[v].slope(index);
    }

    /** Stops a basic variable at the end of its segment that it has passed, and returns 1 for the upper, else -1. */
    int stopAtPassedEnd(int v) {
        boolean above = valuesMw[v] > mostMw[v];
        standAtBreak(v, places[v] + (above ? 1 : 0));
        return above ? 1 : -1;
    }

    /** Moves each variable that stands at a break to the one that its marginal price calls for. */
    void followPrices() {
        for (int v = 0; v < places.length; v++) {
            while (marginalPrices[v] > slopesAbove[v]) {
                passSegment(v, 1);
            }
            while (marginalPrices[v] < slopesBelow[v]) {
                passSegment(v, -1);
            }
        }
    }

    /** The segment beside a variable's break, on the side that the sign of {@code rate} names. */
    int nextSegment(int v, double rate) {
        return rate > 0 ? places[v] : places[v] - 1;
    }

    double widthMw(int v, int segment) {
        return curves[v].breakMw(segment + 1) - curves[v].breakMw(segment);
    }

    void passSegment(int v, double rate) {
        standAtBreak(v, places[v] + (rate > 0 ? 1 : -1));
    }

    /** How long its marginal price can move at this rate before the variable must; infinite for a basic one. */
    double stepToNextSegment(int v, double rate) {
        return ((rate > 0 ? slopesAbove[v] : slopesBelow[v]) - marginalPrices[v]) / rate;
    }

    /** Not positive within the segment, nor at a break. */
    double violationMw(int v) {
        double belowMw = leastMw[v] - valuesMw[v];
        double aboveMw = valuesMw[v] - mostMw[v];
        return belowMw > aboveMw ? belowMw : aboveMw;
    }

    double segmentPrice(int v, boolean perturbed) {
        return perturbed ? curves[v].slope(places[v]) : curves[v].price(places[v]);
    }
}
