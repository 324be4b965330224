package org.gridsettle.market.reactive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridsettle.grid.ac.AcFlow;
import org.gridsettle.grid.ac.AcPowerFlow;
import org.gridsettle.grid.ac.AcSchedule;
import org.gridsettle.grid.ac.NoConvergenceException;
import org.gridsettle.grid.ac.Regulator;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.tracing.ReactiveTrace;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.result.TracedSupply;

/** The AC flow of an interval's dispatch, traced from each machine to the loads. */
final class BaseCase {
    private final DcNetwork network;
    private final List<ReactiveTrace.Output> outputs = new ArrayList<>();
    private final ReactiveTrace trace;

    BaseCase(OperatingPoint point, List<Machine> known, WorkBudget work) throws NoConvergenceException {
        network = point.network();
        List<Machine> machines = withSlacks(point, known);
        AcFlow flow = solve(schedule(point, machines), work);
        int regulator = 0;
        for (Machine machine : machines) {
            int bus = machine.range().bus();
            double mvar = machine.regulates() ? flow.regulatorMvar()[regulator++] : machine.fixedMvar();
            outputs.add(new ReactiveTrace.Output(bus, flow.voltagesPu()[bus] > 0 ? mvar : 0));
        }
        List<ReactiveTrace.Load> loads = IntStream.range(0, network.busCount())
                .filter(bus -> flow.voltagesPu()[bus] > 0)
                .mapToObj(bus -> new ReactiveTrace.Load(bus, point.demandMw()[bus], point.demandMvar(bus)))
                .toList();
        trace = new ReactiveTrace(network, flow, outputs, loads, work);
    }

    /** All that a machine's trace reaches, which is its output: loads, losses, shunts and machines that absorb. */
    double deliveredMvar(int machine) {
        return Math.max(0, outputs.get(machine).mvar());
    }

    /** By ascending bus number. */
    List<TracedSupply> supplies(int machine, String unit) {
        return trace.suppliesOf(machine).stream()
                .filter(supply -> supply.mvar() + supply.lossMvar() >= ReactiveMarket.LEAST_MVAR)
                .map(supply ->
                        new TracedSupply(unit, network.busNumber(supply.bus()), supply.mvar(), supply.lossMvar()))
                .sorted(Comparator.comparingInt(TracedSupply::loadBus))
                .toList();
    }

    private AcFlow solve(AcSchedule schedule, WorkBudget work) throws NoConvergenceException {
        try {
            return AcPowerFlow.solve(network, schedule, work);
        } catch (NoConvergenceException withOneSlack) {
            // A lossless dispatch leaves every loss to the slack, and on a large grid its lines cannot carry that.
            return AcPowerFlow.solve(network, schedule.withLossesShared(network), work);
        }
    }

    private static AcSchedule schedule(OperatingPoint point, List<Machine> machines) {
        double[] injectionsMw = new double[point.network().busCount()];
        double[] fixedMvar = new double[injectionsMw.length];
        Arrays.setAll(injectionsMw, point::injectionMw);
        Arrays.setAll(fixedMvar, bus -> -point.demandMvar(bus));
        List<Regulator> regulators = new ArrayList<>();
        for (Machine machine : machines) {
            if (machine.regulates()) {
                regulators.add(machine.range());
            } else {
                fixedMvar[machine.range().bus()] += machine.fixedMvar();
            }
        }
        return new AcSchedule(injectionsMw, fixedMvar, regulators);
    }

    /** Where power is generated with no known machine to hold the voltage, the generator there does, without limits. */
    private static List<Machine> withSlacks(OperatingPoint point, List<Machine> known) {
        DcNetwork network = point.network();
        BitSet heldNodes = new BitSet();
        BitSet heldIslands = new BitSet();
        known.stream().filter(Machine::regulates).forEach(machine -> {
            heldNodes.set(network.node(machine.range().bus()));
            heldIslands.set(network.island(machine.range().bus()));
        });
        Predicate<Integer> declared = bus -> network.grid().buses().get(bus).type() == Bus.Type.SLACK;
        ToDoubleFunction<Integer> suppliedMw = bus -> point.generationMw()[bus] + point.transfersMw()[bus];
        List<Integer> candidates = IntStream.range(0, network.busCount())
                .boxed()
                .filter(bus -> suppliedMw.applyAsDouble(bus) > 0 && !heldNodes.get(network.node(bus)))
                .sorted(Comparator.comparing(declared::test)
                        .thenComparingDouble(suppliedMw)
                        .reversed())
                .toList();
        List<Machine> machines = new ArrayList<>(known);
        for (int bus : candidates) {
            if (declared.test(bus) || !heldIslands.get(network.island(bus))) {
                heldIslands.set(network.island(bus));
                double voltagePu =
                        Machines.setpointPu(network.grid().buses().get(bus).voltagePu());
                machines.add(new Machine(Regulator.unlimited(bus, voltagePu), true, 0));
            }
        }
        return machines;
    }
}
