package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The {@code nodal} method. A steep consumer's cost is not convex, so the convex program may leave it in a part of its
 * range whose cost it understates. Branch and bound then splits that range. Prices stay those of the first program,
 * which are the only duals that the whole problem has.
 */
final class NodalSearch {
    private static final double RELATIVE_GAP = 1e-9;
    private static final int MOST_SPLITS = 300;
    /** Splits times consumers. Each split is a full solve, and the gap shrinks against the total as consumers grow. */
    private static final int MOST_SPLITS_TIMES_CONSUMERS = 9_000;

    @SuppressWarnings("ArrayRecordComponent")
    private record Node(List<CutRange> ranges, double[] cutsMw, double cost, double lowerBound) {}

    private final Participants participants;
    private final FlowLimits limits;

    NodalSearch(Participants participants, FlowLimits limits) {
        this.participants = participants;
        this.limits = limits;
    }

    /** Empty if the solver does not converge. Something must be deliverable. */
    Optional<NodalProgram.Optimum> solve() {
        List<CutRange> whole = participants.buyers().stream()
                .map(buyer -> CutRange.of(buyer.curve(), 0, buyer.curve().peakMw()))
                .toList();
        return NodalProgram.solve(participants, limits, whole)
                .map(root ->
                        new NodalProgram.Optimum(cheapestBelow(node(whole, root.cutsMw())).cutsMw, root.pricesPerMw()));
    }

    private Node cheapestBelow(Node root) {
        Node best = root;
        Queue<Node> open = new PriorityQueue<>(Comparator.comparingDouble(Node::lowerBound));
        open.add(root);
        int splits = Math.min(MOST_SPLITS, MOST_SPLITS_TIMES_CONSUMERS / root.ranges.size());
        for (; splits > 0 && !open.isEmpty() && open.element().lowerBound < best.cost * (1 - RELATIVE_GAP); splits--) {
            for (Node child : split(open.remove())) {
                best = child.cost < best.cost ? child : best;
                open.add(child);
            }
        }
        return best;
    }

    private List<Node> split(Node node) {
        int worst = IntStream.range(0, node.cutsMw.length)
                .boxed()
                .max(Comparator.comparingDouble(m -> node.ranges.get(m).understatement(node.cutsMw[m])))
                .orElseThrow();
        CutRange range = node.ranges.get(worst);
        double cutMw = node.cutsMw[worst];
        List<Node> children = new ArrayList<>();
        for (CutRange part : List.of(
                CutRange.of(range.curve(), range.fromMw(), cutMw), CutRange.of(range.curve(), cutMw, range.toMw()))) {
            List<CutRange> ranges = new ArrayList<>(node.ranges);
            ranges.set(worst, part);
            NodalProgram.solve(participants, limits, ranges)
                    .ifPresent(optimum -> children.add(node(ranges, optimum.cutsMw())));
        }
        return children;
    }

    private static Node node(List<CutRange> ranges, double[] cutsMw) {
        double cost = 0;
        double understated = 0;
        for (int m = 0; m < cutsMw.length; m++) {
            cost += ranges.get(m).curve().cost(cutsMw[m]);
            understated += ranges.get(m).understatement(cutsMw[m]);
        }
        return new Node(ranges, cutsMw, cost, cost - understated);
    }
}
