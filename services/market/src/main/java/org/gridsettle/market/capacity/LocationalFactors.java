package org.gridsettle.market.capacity;

import java.util.Arrays;
import org.gridsettle.grid.dc.DcNetwork;

/**
 * The factor {@code λ} by which each method of Babaeinejad Sarookolaee and Akbari Foroud (2013) spreads the price of
 * congestion, in the order of the buyers. A consumer is <em>local</em> if the offers at its bus cover the peaks there.
 */
final class LocationalFactors {
    private LocationalFactors() {}

    /** {@code bfgl}, Branches Flow limit as a Global Limit: {@code λ = 1}, so one price rises for everyone. */
    static double[] uniform(Participants participants) {
        return participants.buyers().stream().mapToDouble(buyer -> 1).toArray();
    }

    /**
     * {@code lcp}, Locational Capacity Prices: {@code λ = max(|flow| / rating)} over the overloaded branches at a
     * non-local consumer's bus, and otherwise 0.
     */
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

    /**
     * {@code lp}, Local capacity Prices: rank the distinct shares {@code C = D/ΣD} of the non-local consumers' peaks,
     * and give each {@code λ = 1/C} of the opposite rank, so that the largest consumer pays most. A local one has 0.
     */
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
