package org.gridsettle.grid.tracing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.gridsettle.grid.ac.AcFlow;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.work.WorkBudget;

/** Which machine supplies which load with reactive power, and what it loses on the way to each. */
public final class ReactiveTrace {
    /** A machine's output; negative when it absorbs. {@code bus} is an index in the grid's buses. */
    public record Output(int bus, double mvar) {}

    /** A bus's demand; negative Mvar make it a source. */
    public record Load(int bus, double mw, double mvar) {}

    /** What one machine gives to the load at a bus, and that load's share of the branch losses that it covers. */
    public record Supply(int bus, double mvar, double lossMvar) {}

    private record Claim(int bus, double weight) {}

    /** Covers boxing a share and filing it by bus or branch. */
    private static final long STEPS_PER_SHARE = 50;

    /** A claim takes the memory of this many numbers. */
    private static final long NUMBERS_PER_CLAIM = 4;

    private final WorkBudget work;
    private final ReactiveGraph graph;
    private final Tracer tracer;
    private final int[] sourceOfMachine;
    private final Map<Integer, Integer> busOfSink = new HashMap<>();
    private final List<List<Claim>> claimsByEdge = new ArrayList<>();
    private final double[] weightByEdge;
    private long claims;

    /** The machines and loads must be all that the flow had besides branches and shunts. */
    public ReactiveTrace(DcNetwork network, AcFlow flow, List<Output> machines, List<Load> loads, WorkBudget work) {
        this.work = work;
        graph = new ReactiveGraph(network, flow);
        sourceOfMachine = new int[machines.size()];
        for (int i = 0; i < sourceOfMachine.length; i++) {
            Output machine = machines.get(i);
            int terminal = graph.inject(machine.bus(), machine.mvar());
            sourceOfMachine[i] = machine.mvar() > 0 ? terminal : -1;
        }
        Map<Integer, Load> loadOfSink = new TreeMap<>();
        for (Load load : loads) {
            int terminal = graph.inject(load.bus(), -load.mvar());
            if (terminal >= 0 && load.mvar() > 0) {
                loadOfSink.put(terminal, load);
                busOfSink.put(terminal, load.bus());
            }
        }
        FlowGraph flows = graph.build();
        tracer = new Tracer(flows, work);
        weightByEdge = new double[flows.edges().size()];
        flows.edges().forEach(edge -> claimsByEdge.add(new ArrayList<>()));
        loadOfSink.forEach(this::claimLosses);
    }

    /** By ascending bus. The rest of the machine's output goes to shunts, to machines and to losses that no load causes. */
    public List<Supply> suppliesOf(int machine) {
        if (sourceOfMachine[machine] < 0) {
            return List.of();
        }
        SortedMap<Integer, Supply> byBus = new TreeMap<>();
        Consumer<Supply> add = part -> byBus.merge(
                part.bus(),
                part,
                (one, other) -> new Supply(one.bus(), one.mvar() + other.mvar(), one.lossMvar() + other.lossMvar()));
        tracer.traceSource(sourceOfMachine[machine], (sink, mvar) -> {
            Integer bus = busOfSink.get(sink);
            int edge = graph.edgeLosing(sink);
            work.spend(STEPS_PER_SHARE * (edge < 0 ? 1 : claimsByEdge.get(edge).size()));
            if (bus != null) {
                add.accept(new Supply(bus, mvar, 0));
            } else if (edge >= 0) {
                claimsByEdge
                        .get(edge)
                        .forEach(claim ->
                                add.accept(new Supply(claim.bus(), 0, mvar * claim.weight() / weightByEdge[edge])));
            }
        });
        return List.copyOf(byBus.values());
    }

    /** A load's weight in a branch's loss is {@code (Q_k,l / sin φ_l)²}: the square of the current that it draws there. */
    private void claimLosses(int sink, Load load) {
        double sinPhi = load.mvar() / StrictMath.hypot(load.mw(), load.mvar());
        tracer.traceSink(sink, (source, mvar) -> {}, (edge, mvar) -> {
            work.spend(STEPS_PER_SHARE);
            work.requireRoomFor(NUMBERS_PER_CLAIM * ++claims);
            double weight = (mvar / sinPhi) * (mvar / sinPhi);
            claimsByEdge.get(edge).add(new Claim(load.bus(), weight));
            weightByEdge[edge] += weight;
        });
    }
}
