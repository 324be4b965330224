package org.gridsettle.market.simplex;

/**
 * A dispatchable injection: the offers and bids at one bus, or a DC line, which also withdraws at {@code sourceBus}.
 */
public record Resource(int bus, int sourceBus, PiecewiseCost curve) {
    private static final int NOWHERE = -1;

    public static Resource at(int bus, PiecewiseCost curve) {
        return new Resource(bus, NOWHERE, curve);
    }

    boolean isTransfer() {
        return sourceBus != NOWHERE;
    }

    /** The value of one MW of it, given a value for each bus such as a price or a shift factor. */
    double valueAt(double[] byBus) {
        return isTransfer() ? byBus[bus] - byBus[sourceBus] : byBus[bus];
    }

    public void inject(double mw, double[] injectionsMw) {
        injectionsMw[bus] += mw;
        if (isTransfer()) {
            injectionsMw[sourceBus] -= mw;
        }
    }
}
