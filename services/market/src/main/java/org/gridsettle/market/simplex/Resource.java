package org.gridsettle.market.simplex;

/** A quantity that the dispatch chooses: injected at one bus and, for a transfer, withdrawn at another. */
public record Resource(int bus, int sourceBus, CostCurve curve) {
    private static final int NOWHERE = -1;

    public static Resource at(int bus, CostCurve curve) {
        return new Resource(bus, NOWHERE, curve);
    }

    boolean isTransfer() {
        return sourceBus != NOWHERE;
    }

    /** What one MW of it is worth, given the worth of one MW at each bus. */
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
