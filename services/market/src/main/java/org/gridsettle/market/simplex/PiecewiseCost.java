package org.gridsettle.market.simplex;

/**
 * A convex, piecewise linear cost of a quantity in MW. Segment {@code s} runs from breakpoint {@code s} to the next.
 * The simplex method pivots on <em>slopes</em>, which are the prices plus tiny perturbations that break ties, and
 * reports duals from the unperturbed prices.
 */
public final class PiecewiseCost {
    /** Any quantity at no cost. */
    public static final PiecewiseCost FREE = flat(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

    private final double[] breaksMw;
    private final double[] prices;
    private final double[] slopes;

    /** Takes over the arrays. Breaks and slopes must ascend. */
    public PiecewiseCost(double[] breaksMw, double[] prices, double[] slopes) {
        this.breaksMw = breaksMw;
        this.prices = prices;
        this.slopes = slopes;
    }

    public static PiecewiseCost of(double[] breaksMw, double... prices) {
        return new PiecewiseCost(breaksMw, prices, prices);
    }

    public static PiecewiseCost flat(double leastMw, double mostMw, double price) {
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

    /**
     * Complementary slackness: whether this quantity is the most profitable one at this marginal price, within the
     * tolerances. NaN fails.
     */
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
