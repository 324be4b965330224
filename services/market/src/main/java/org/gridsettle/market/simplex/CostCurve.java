package org.gridsettle.market.simplex;

/**
 * A convex, piecewise linear cost of a quantity in MW. Segment {@code s} runs from break {@code s} to break {@code s +
 * 1}. The search goes by <em>slopes</em>, which are the prices plus tiny perturbations that decide ties; the duals that it
 * reports come from the prices alone.
 */
public final class CostCurve {
    /** Any quantity at no cost. */
    public static final CostCurve FREE = flat(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    private final double[] breaksMw;
    private final double[] prices;
    private final double[] slopes;

    /** Takes over the arrays. Breaks and slopes must ascend. */
    public CostCurve(double[] breaksMw, double[] prices, double[] slopes) {
        this.breaksMw = breaksMw;
        this.prices = prices;
        this.slopes = slopes;
    }

    public static CostCurve of(double[] breaksMw, double... prices) {
        return new CostCurve(breaksMw, prices, prices);
    }

    public static CostCurve flat(double leastMw, double mostMw, double price) {
        return of(new double[] {leastMw, mostMw}, price);
    }

    public double leastMw() {
        return breaksMw[0];
    }

    public double mostMw() {
        return breaksMw[prices.length];
    }

    int segments() {
        return prices.length;
    }

    double breakMw(int index) {
        return breaksMw[index];
    }

    double price(int segment) {
        return prices[segment];
    }

    /** Infinitely steep beyond either end. */
    double slope(int segment) {
        if (segment < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return segment < slopes.length ? slopes[segment] : Double.POSITIVE_INFINITY;
    }

    /** The first segment that reaches past this quantity, or the last. */
    int segmentAt(double mw) {
        int segment = 0;
        while (segment < prices.length - 1 && breaksMw[segment + 1] <= mw) {
            segment++;
        }
        return segment;
    }

    /** The cost, by the slopes, of going from one quantity to another. */
    double costBetween(double fromMw, double toMw) {
        double cost = 0;
        for (int s = 0; s < slopes.length && fromMw != toMw; s++) {
            cost += slopes[s] * (within(s, toMw) - within(s, fromMw));
        }
        return cost;
    }

    /** Whether someone paid this marginal price would choose this quantity, give or take. NaN fails. */
    boolean supports(double mw, double slackMw, double marginal, double slackPrice) {
        boolean supported = mw >= leastMw() - slackMw && mw <= mostMw() + slackMw && Double.isFinite(marginal);
        for (int s = 0; s < prices.length; s++) {
            supported &= marginal >= prices[s] - slackPrice || mw <= breaksMw[s] + slackMw;
            supported &= marginal <= prices[s] + slackPrice || mw >= breaksMw[s + 1] - slackMw;
        }
        return supported;
    }

    private double within(int segment, double mw) {
        return Math.max(breaksMw[segment], Math.min(breaksMw[segment + 1], mw));
    }
}
