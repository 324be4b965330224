package org.gridsettle.grid.tracing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.gridsettle.grid.tracing.FlowGraph.Edge;
import org.gridsettle.grid.tracing.FlowGraph.Terminal;
import org.gridsettle.grid.work.WorkBudget;
import org.junit.jupiter.api.Test;

class TracerTest {
    private static final double CLOSE = 1e-7;

    @Test
    void whatLeavesANodeIsMixedFromWhatEnters() {
        FlowGraph graph = new FlowGraph(
                3,
                List.of(new Terminal(0, 40), new Terminal(1, 60)),
                List.of(new Terminal(1, 30), new Terminal(2, 70)),
                List.of(new Edge(0, 1, 40), new Edge(1, 2, 70)));

        assertThat(upstream(graph)[0]).containsExactly(new double[] {12, 28}, within(CLOSE));
    }

    @Test
    void aLoopThatFeedsNothingIsIgnored() {
        FlowGraph graph = new FlowGraph(
                3,
                List.of(new Terminal(0, 5)),
                List.of(new Terminal(0, 5)),
                List.of(new Edge(1, 2, 9), new Edge(2, 1, 9)));

        assertThat(upstream(graph)[0]).containsExactly(5);
    }

    @Property(seed = "1", tries = 200)
    void tracesSumToEverySourceSinkAndEdgeAndBothFormsAgree(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 25) int nodes) {
        FlowGraph graph = circulating(new Random(seed), nodes);
        double[][] supplies = upstream(graph);
        Tracer tracer = new Tracer(graph, WorkBudget.of("the test", ""));
        double[] carried = new double[graph.edges().size()];

        for (int source = 0; source < supplies.length; source++) {
            assertThat(Arrays.stream(supplies[source]).sum())
                    .isCloseTo(graph.sources().get(source).amount(), within(CLOSE));
        }
        for (int i = 0; i < graph.sinks().size(); i++) {
            int sink = i;
            double[] drawn = new double[supplies.length];
            tracer.traceSink(
                    sink, (source, amount) -> drawn[source] += amount, (edge, amount) -> carried[edge] += amount);
            assertThat(Arrays.stream(drawn).sum())
                    .isCloseTo(graph.sinks().get(sink).amount(), within(CLOSE));
            assertThat(drawn)
                    .containsExactly(
                            Arrays.stream(supplies)
                                    .mapToDouble(row -> row[sink])
                                    .toArray(),
                            within(CLOSE));
        }
        assertThat(carried)
                .containsExactly(
                        graph.edges().stream().mapToDouble(Edge::amount).toArray(), within(CLOSE));
    }

    private static double[][] upstream(FlowGraph graph) {
        Tracer tracer = new Tracer(graph, WorkBudget.of("the test", ""));
        double[][] supplies = new double[graph.sources().size()][graph.sinks().size()];
        for (int source = 0; source < supplies.length; source++) {
            double[] row = supplies[source];
            tracer.traceSource(source, (sink, amount) -> row[sink] += amount);
        }
        return supplies;
    }

    /** A strong flow round a ring, random edges across it, and at each node the terminal that balances it. */
    private static FlowGraph circulating(Random random, int nodes) {
        List<Edge> edges = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            edges.add(new Edge(node, (node + 1) % nodes, random.nextDouble(200, 220)));
            edges.add(new Edge(node, (node + random.nextInt(1, nodes)) % nodes, random.nextDouble(0.1, 30)));
        }
        double[] leaving = new double[nodes];
        for (Edge edge : edges) {
            leaving[edge.from()] += edge.amount();
            leaving[edge.to()] -= edge.amount();
        }
        List<Terminal> sources = new ArrayList<>();
        List<Terminal> sinks = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            (leaving[node] > 0 ? sources : sinks).add(new Terminal(node, Math.abs(leaving[node])));
        }
        return new FlowGraph(nodes, sources, sinks, edges);
    }
}
