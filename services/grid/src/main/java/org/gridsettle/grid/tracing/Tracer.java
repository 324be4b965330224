package org.gridsettle.grid.tracing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;
import org.gridsettle.grid.sparse.SparseLu;
import org.gridsettle.grid.sparse.SparseMatrix;
import org.gridsettle.grid.work.WorkBudget;

/**
 * Proportional sharing: what leaves a node is mixed from all that enters it. With {@code Q_j} the flow through node
 * {@code j}, {@code A_ii = 1} and {@code A_ij = −carried(j→i) / Q_j}. Flows may circulate, so {@code A} is factorised, not
 * sorted. Its columns follow a source to the sinks and its rows a sink back to the sources, so the upstream and
 * downstream forms share one factorisation.
 */
public final class Tracer {
    /** Takes the part of a traced amount that belongs to one of the graph's sources, sinks or edges. */
    public interface Parts {
        void add(int index, double amount);
    }

    /** Shares under this are rounding, and would only make results dense. */
    private static final double LEAST_SHARE = 1e-13;

    private final FlowGraph graph;
    private final double[] throughput;
    private final int[][] sourcesAt;
    private final int[][] sinksAt;
    private final int[][] edgesInto;
    private final SparseLu factors;
    private final WorkBudget work;

    public Tracer(FlowGraph graph, WorkBudget work) {
        this.work = work;
        this.graph = graph;
        sourcesAt = byNode(graph.sources(), FlowGraph.Terminal::node);
        sinksAt = byNode(graph.sinks(), FlowGraph.Terminal::node);
        edgesInto = byNode(graph.edges(), FlowGraph.Edge::to);
        throughput = new double[graph.nodes()];
        graph.sinks().forEach(sink -> throughput[sink.node()] += sink.amount());
        graph.edges().forEach(edge -> throughput[edge.from()] += edge.amount());
        SparseMatrix matrix = new SparseMatrix(graph.nodes());
        for (int node = 0; node < graph.nodes(); node++) {
            matrix.add(node, node, 1);
        }
        // A loop that reaches no sink belongs to nobody, and would make the matrix singular.
        BitSet draining = nodesThatReachASink();
        for (FlowGraph.Edge edge : graph.edges()) {
            if (draining.get(edge.from())) {
                matrix.add(edge.to(), edge.from(), -edge.amount() / throughput[edge.from()]);
            }
        }
        factors = SparseLu.of(matrix, work);
    }

    /** The upstream form: what a source supplies to each sink that it reaches. */
    public void traceSource(int source, Parts toSinks) {
        FlowGraph.Terminal origin = graph.sources().get(source);
        work.spend(factors.solveSteps());
        double[] passing = factors.solve(unitAt(origin.node()));
        for (int node = 0; node < passing.length; node++) {
            if (passing[node] > LEAST_SHARE) {
                for (int sink : sinksAt[node]) {
                    toSinks.add(
                            sink,
                            origin.amount()
                                    * passing[node]
                                    * graph.sinks().get(sink).amount()
                                    / throughput[node]);
                }
            }
        }
    }

    /** The downstream form: the part of each source, and of each edge's flow, that ends in a sink. */
    public void traceSink(int sink, Parts ofSources, Parts ofEdges) {
        FlowGraph.Terminal end = graph.sinks().get(sink);
        work.spend(factors.solveSteps());
        double[] arriving = factors.solveTransposed(unitAt(end.node()));
        for (int node = 0; node < arriving.length; node++) {
            if (arriving[node] > LEAST_SHARE) {
                double share = arriving[node] * end.amount() / throughput[end.node()];
                for (int source : sourcesAt[node]) {
                    ofSources.add(source, share * graph.sources().get(source).amount());
                }
                for (int edge : edgesInto[node]) {
                    ofEdges.add(edge, share * graph.edges().get(edge).amount());
                }
            }
        }
    }

    private double[] unitAt(int node) {
        double[] unit = new double[graph.nodes()];
        unit[node] = 1;
        return unit;
    }

    private BitSet nodesThatReachASink() {
        BitSet reached = new BitSet();
        Deque<Integer> frontier = new ArrayDeque<>();
        graph.sinks().forEach(sink -> frontier.add(sink.node()));
        while (!frontier.isEmpty()) {
            int node = frontier.remove();
            if (!reached.get(node)) {
                reached.set(node);
                Arrays.stream(edgesInto[node])
                        .forEach(edge -> frontier.add(graph.edges().get(edge).from()));
            }
        }
        return reached;
    }

    private <T> int[][] byNode(List<T> items, ToIntFunction<T> nodeOf) {
        int[] counts = new int[graph.nodes()];
        items.forEach(item -> counts[nodeOf.applyAsInt(item)]++);
        int[][] indexes = new int[counts.length][];
        Arrays.setAll(indexes, node -> new int[counts[node]]);
        for (int i = items.size() - 1; i >= 0; i--) {
            int node = nodeOf.applyAsInt(items.get(i));
            indexes[node][--counts[node]] = i;
        }
        return indexes;
    }
}
