package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.market.result.Notice;

/** The limits that one clearing holds flows to, and the branches that have been seen to need a row. */
final class FlowLimits {
    private static final double TOLERANCE_MW = 1e-7;
    private static final int ROWS_PER_ROUND = 200;

    private final DcNetwork network;
    private final double[] limitsMw;
    private final SortedSet<Integer> monitored = new TreeSet<>();

    FlowLimits(DcNetwork network) {
        this.network = network;
        limitsMw = IntStream.range(0, network.branchCount())
                .mapToDouble(network::limitMw)
                .toArray();
    }

    double limitMw(int branch) {
        return limitsMw[branch];
    }

    List<Integer> monitored() {
        return List.copyOf(monitored);
    }

    boolean hold(double[] flowsMw) {
        return overloaded(flowsMw).findAny().isEmpty();
    }

    /** Watches the worst of the overloaded branches that have no row yet. False if there is none. */
    boolean monitorOverloaded(double[] flowsMw) {
        return monitored.addAll(overloaded(flowsMw)
                .filter(k -> !monitored.contains(k))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> limitsMw[k] / Math.abs(flowsMw[k])))
                .limit(ROWS_PER_ROUND)
                .toList());
    }

    /** Raises the limits that these flows break to let them pass, and says so. */
    Notice relaxFor(double[] flowsMw) {
        List<String> raised = new ArrayList<>();
        for (int k : overloaded(flowsMw).toArray()) {
            raised.add(String.format(
                    Locale.ROOT, "%s by %.3f MW", network.branchId(k), Math.abs(flowsMw[k]) - limitsMw[k]));
            limitsMw[k] = Math.abs(flowsMw[k]) + 10 * TOLERANCE_MW;
        }
        return Notice.warning("phase shifters overload the grid at any capacity price, so ratings were relaxed: "
                + String.join(", ", raised));
    }

    private IntStream overloaded(double[] flowsMw) {
        return IntStream.range(0, flowsMw.length).filter(k -> Math.abs(flowsMw[k]) > limitsMw[k] + TOLERANCE_MW);
    }
}
