package org.gridsettle.grid.tracing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gridsettle.grid.ac.AcFlow;
import org.gridsettle.grid.ac.AcPowerFlow;
import org.gridsettle.grid.ac.AcSchedule;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Generator;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.grid.tracing.ReactiveTrace.Load;
import org.gridsettle.grid.tracing.ReactiveTrace.Output;
import org.gridsettle.grid.tracing.ReactiveTrace.Supply;
import org.gridsettle.grid.work.WorkBudget;
import org.junit.jupiter.api.Test;

class ReactiveTraceTest {
    private static final double MVAR = 1e-5;

    private final DcNetwork chain = DcNetwork.of(Grid.of(
            List.of(Bus.of(1), Bus.of(2), Bus.of(3)), List.of(Branch.line(1, 2, 0.1, 0), Branch.line(2, 3, 0.1, 0))));

    @Test
    void aLossIsSharedByTheSquareOfEachLoadsCurrent() {
        // The first line loses 5 and carries 31: 15 for a load of 25 MVA, 15 for one of 39 MVA, 1 for the second's
        // loss.
        AcFlow flow = flow(new double[] {36, 16}, new double[] {-31, -15});

        List<Supply> supplies = new ReactiveTrace(
                        chain,
                        flow,
                        List.of(new Output(0, 36)),
                        List.of(new Load(1, 20, 15), new Load(2, 36, 15)),
                        WorkBudget.of("the test", ""))
                .suppliesOf(0);

        double nearShare = 25.0 * 25 / (25 * 25 + 39 * 39);
        assertThat(supplies).extracting(Supply::bus).containsExactly(1, 2);
        assertThat(supplies).allSatisfy(supply -> assertThat(supply.mvar()).isCloseTo(15, within(MVAR)));
        assertThat(supplies.get(0).lossMvar()).isCloseTo(5 * nearShare, within(MVAR));
        assertThat(supplies.get(1).lossMvar()).isCloseTo(5 * (1 - nearShare) + 1, within(MVAR));
    }

    @Test
    void nothingCrossesABranchThatBothEndsFeed() {
        AcFlow flow = flow(new double[] {2, -11}, new double[] {1, 12});

        ReactiveTrace trace = new ReactiveTrace(
                chain,
                flow,
                List.of(new Output(0, 2), new Output(2, 12)),
                List.of(new Load(1, 20, 10)),
                WorkBudget.of("the test", ""));

        assertThat(trace.suppliesOf(0)).isEmpty();
        assertThat(trace.suppliesOf(1))
                .singleElement()
                .satisfies(supply -> assertThat(supply.mvar()).isCloseTo(10, within(MVAR)));
    }

    /** Unequal taps round a ring drive reactive power in a circle; charging and a series capacitor add sources. */
    @Property(seed = "2", tries = 60)
    void theGraphOfASolvedFlowBalancesAtEveryBus(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        int size = 8;
        List<Bus> buses = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        for (int bus = 1; bus <= size; bus++) {
            Bus.Type type = bus == 1 ? Bus.Type.SLACK : bus == 5 ? Bus.Type.PV : Bus.Type.PQ;
            buses.add(new Bus(
                    bus, type, random.nextDouble(10), random.nextDouble(-2, 4), 0, random.nextDouble(-2, 2), 1, 0));
            double reactancePu = bus == 3 ? 0 : bus == 6 ? -0.02 : random.nextDouble(0.05, 0.1);
            branches.add(new Branch(
                    bus,
                    bus % size + 1,
                    0.005,
                    reactancePu,
                    0.02,
                    0,
                    random.nextDouble(0.96, 0.98),
                    random.nextDouble(-1, 1),
                    true));
        }
        List<Generator> generators =
                List.of(new Generator(1, 0, 0, -99, 99, 1, true), new Generator(5, 20, 0, -5, 5, 1, true));
        DcNetwork network = DcNetwork.of(new Grid(100, buses, branches, List.of(), generators));
        AcFlow flow = AcPowerFlow.solve(network, AcSchedule.ofCase(network));

        ReactiveGraph builder = new ReactiveGraph(network, flow);
        builder.inject(0, flow.regulatorMvar()[0]);
        builder.inject(4, flow.regulatorMvar()[1]);
        buses.forEach(bus -> builder.inject(bus.number() - 1, -bus.demandMvar()));
        FlowGraph graph = builder.build();

        assertThat(graph.edges())
                .as("edges leaving each bus of the ring")
                .extracting(FlowGraph.Edge::from)
                .doesNotHaveDuplicates()
                .hasSize(size - 1);
        double[] drawn = new double[graph.sinks().size()];
        Tracer tracer = new Tracer(graph, WorkBudget.of("the test", ""));
        IntStream.range(0, graph.sources().size())
                .forEach(source -> tracer.traceSource(source, (sink, mvar) -> drawn[sink] += mvar));
        assertThat(drawn)
                .containsExactly(
                        graph.sinks().stream()
                                .mapToDouble(FlowGraph.Terminal::amount)
                                .toArray(),
                        within(MVAR));
    }

    private static AcFlow flow(double[] fromMvar, double[] toMvar) {
        return new AcFlow(new double[] {1, 1, 1}, new double[3], new double[3], new double[0], fromMvar, toMvar);
    }
}
