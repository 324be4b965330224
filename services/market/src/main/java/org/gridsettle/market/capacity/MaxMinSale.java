package org.gridsettle.market.capacity;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The deliverable dispatch that raises the smallest share of offer sold first, then the next.
 *
 * <p>Each round asks one share of all buses that are still open, and lowers it by Newton's steps until the shortfall is
 * gone. The last step's slopes prove which buses have no freedom left at that share, and those are closed.
 */
final class MaxMinSale {
    private static final double SIGNIFICANT_SLOPE = 1e-7;
    private static final double PROBE_SHARE = 1e-3;
    private static final double NEGLIGIBLE_SHARE = 1e-11;
    private static final int NEWTON_STEPS = 100;

    private final Deliverability deliverability;
    private final double[] withdrawalsMw;
    private final double[] offeredMw;
    private final double[] leastMw;
    private final double[] mostMw;
    private int[] open;
    private Deliverability.Attempt reached;

    private MaxMinSale(Deliverability deliverability, double[] withdrawalsMw, double[] offeredMw) {
        this.deliverability = deliverability;
        this.withdrawalsMw = withdrawalsMw;
        this.offeredMw = offeredMw;
        leastMw = new double[offeredMw.length];
        mostMw = offeredMw.clone();
        open = IntStream.range(0, offeredMw.length)
                .filter(bus -> offeredMw[bus] > 0)
                .toArray();
        reached = deliverability.attempt(withdrawalsMw, leastMw, mostMw);
    }

    /** By bus. The withdrawals must be deliverable. */
    static double[] soldMw(Deliverability deliverability, double[] withdrawalsMw, double[] offeredMw) {
        var sale = new MaxMinSale(deliverability, withdrawalsMw, offeredMw);
        while (sale.open.length > 0) {
            sale.closeSome(sale.raiseShare());
        }
        // At millions per MW, even the solver's tolerance would show as a surplus.
        double soldMw = Arrays.stream(sale.leastMw).sum();
        double correction = soldMw > 0 ? Arrays.stream(withdrawalsMw).sum() / soldMw : 0;
        return Arrays.stream(sale.leastMw).map(mw -> mw * correction).toArray();
    }

    /** Gives the slopes that stopped the share from rising further: all zero if nothing did. */
    private double[] raiseShare() {
        double evenShare = Math.min(1, sumOfOpen(reached.supplyMw()) / sumOfOpen(offeredMw));
        // On a congested grid most rounds cannot rise at all, which one small step shows sooner than a descent.
        double probe = reachedShare() + PROBE_SHARE;
        Optional<double[]> blocking = probe < evenShare ? descendFrom(probe) : Optional.empty();
        return blocking.or(() -> descendFrom(evenShare)).orElseGet(() -> new double[offeredMw.length]);
    }

    /** Finds the highest deliverable share up to this one, and the slopes that block it; empty if it is this one. */
    private Optional<double[]> descendFrom(double highestShare) {
        Optional<double[]> blocking = Optional.empty();
        double share = highestShare;
        for (int step = 0; step < NEWTON_STEPS && share > reachedShare() + NEGLIGIBLE_SHARE; step++) {
            for (int bus : open) {
                leastMw[bus] = share * offeredMw[bus];
            }
            Deliverability.Attempt attempt = deliverability.attempt(withdrawalsMw, leastMw, mostMw);
            double excessMw = attempt.shortfallMw() - reached.shortfallMw();
            if (excessMw <= deliverability.toleranceMw()) {
                reached = attempt;
                break;
            }
            blocking = Optional.of(attempt.slopes());
            share -= excessMw
                    / Arrays.stream(open)
                            .mapToDouble(bus -> Math.max(0, -attempt.slopes()[bus]) * offeredMw[bus])
                            .sum();
        }
        return blocking;
    }

    private double reachedShare() {
        return Arrays.stream(open)
                .mapToDouble(bus -> reached.supplyMw()[bus] / offeredMw[bus])
                .min()
                .orElseThrow();
    }

    private void closeSome(double[] blocking) {
        int[] stillOpen = Arrays.stream(open)
                .filter(bus -> Math.abs(blocking[bus]) <= SIGNIFICANT_SLOPE)
                .toArray();
        for (int bus : open) {
            leastMw[bus] = reached.supplyMw()[bus];
            mostMw[bus] = reached.supplyMw()[bus];
        }
        open = stillOpen.length < open.length ? stillOpen : new int[0];
        for (int bus : open) {
            mostMw[bus] = offeredMw[bus];
        }
    }

    private double sumOfOpen(double[] byBus) {
        return Arrays.stream(open).mapToDouble(bus -> byBus[bus]).sum();
    }
}
