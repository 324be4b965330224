package org.gridsettle.market.capacity;

import java.util.Arrays;
import org.gridsettle.grid.dc.DcNetwork;

/** The factor {@code λ} by which each method spreads the price of congestion, in the order of the buyers. */
final class LocationalFactors {
    private LocationalFactors() {}

    /** {@code bfgl}. */
    static double[] uniform(Participants participants) {
        return participants.buyers().stream().mapToDouble(buyer -> 1).toArray();
    }

    /** {@code lcp}: the worst overload among the branches at a non-local consumer's bus. */
    static double[] byOverload(Participants participants, FlowLimits limits, double[] flowsMw) {
        DcNetwork network = participants.network();
        double[] worst = new double[network.busCount()];
        for (int k = 0; k < flowsMw.length; k++) {
            double loading = Math.abs(flowsMw[k]) / limits.limitMw(k);
            if (loading > 1 + 1e-9) {
                for (int node : new int[] {network.node(network.from(k)), network.node(network.to(k))}) {
                    worst[node] = Math.max(worst[node], loading);
                }
            }
        }
        return participants.buyers().stream()
                .mapToDouble(buyer -> participants.isLocal(buyer) ? 0 : worst[network.node(buyer.bus())])
                .toArray();
    }

    /** {@code lp}: among the non-local consumers' distinct shares of the peak, the inverse of the one of mirrored rank. */
    static double[] byMirroredShare(Participants participants) {
        double totalMw = participants.buyers().stream()
                .mapToDouble(buyer -> buyer.curve().peakMw())
                .sum();
        double[] peaksMw = participants.buyers().stream()
                .mapToDouble(
                        buyer -> participants.isLocal(buyer) ? 0 : buyer.curve().peakMw())
                .toArray();
        double[] ranked =
                Arrays.stream(peaksMw).filter(mw -> mw > 0).distinct().sorted().toArray();
        return Arrays.stream(peaksMw)
                .map(mw -> mw > 0 ? totalMw / ranked[ranked.length - 1 - Arrays.binarySearch(ranked, mw)] : 0)
                .toArray();
    }
}
