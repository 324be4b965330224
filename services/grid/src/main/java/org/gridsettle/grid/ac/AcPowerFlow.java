package org.gridsettle.grid.ac;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.work.WorkBudget;

/**
 * The AC power flow of every island that has a regulator. An island's slack is its regulated bus of type 3, else the
 * one with the highest reactive limit. It balances active power and keeps its voltage whatever that takes; any other
 * bus gives up its voltage at its reactive limits.
 */
public final class AcPowerFlow {
    private static final int MAX_LIMIT_ROUNDS = 40;

    /** The equations also have solutions at voltages where no grid runs. */
    private static final double COLLAPSED_PU = 0.5;

    private final DcNetwork network;
    private final AcSchedule schedule;
    private final double baseMva;
    private final List<PiModel> branches;
    private final SortedMap<Integer, VoltageControl> controls;
    private final int[] slacks;
    private final double[] fixedPu;
    private final double[] voltages;
    private final double[] angles;
    private final Newton newton;

    private AcPowerFlow(DcNetwork network, AcSchedule schedule, WorkBudget work) {
        this.network = network;
        this.schedule = schedule;
        baseMva = network.grid().baseMva();
        branches = PiModel.of(network);
        controls = VoltageControl.byNode(network, schedule.regulators());
        slacks = chooseSlacks();
        fixedPu = new double[2 * network.busCount()];
        voltages = new double[network.busCount()];
        for (int bus = 0; bus < voltages.length; bus++) {
            fixedPu[2 * network.node(bus)] += schedule.injectionsMw()[bus] / baseMva;
            fixedPu[2 * network.node(bus) + 1] += schedule.fixedMvar()[bus] / baseMva;
            voltages[bus] = isLiveNode(bus) ? 1 : 0;
        }
        angles = DcStart.angles(network, branches, schedule.injectionsMw(), slacks);
        newton = new Newton(network, new BusBalance(network, branches), voltages, angles, work);
    }

    public static AcFlow solve(DcNetwork network, AcSchedule schedule) throws NoConvergenceException {
        return solve(network, schedule, WorkBudget.of("the AC power flow", "use a smaller grid"));
    }

    /** As part of a larger calculation, whose budget it shares. */
    public static AcFlow solve(DcNetwork network, AcSchedule schedule, WorkBudget work) throws NoConvergenceException {
        AcPowerFlow flow = new AcPowerFlow(network, schedule, work);
        for (int round = 0; round < MAX_LIMIT_ROUNDS; round++) {
            flow.solveWithPresentControls();
            if (!flow.reviewLimits()) {
                flow.requireNoCollapse();
                return flow.result();
            }
        }
        throw new NoConvergenceException(
                "units still switch at their reactive limits after " + MAX_LIMIT_ROUNDS + " rounds");
    }

    private int[] chooseSlacks() {
        int[] chosen = new int[network.islandCount()];
        Arrays.fill(chosen, -1);
        Set<Integer> declared = IntStream.range(0, network.busCount())
                .filter(bus -> network.grid().buses().get(bus).type() == Bus.Type.SLACK)
                .mapToObj(network::node)
                .collect(Collectors.toSet());
        Comparator<Map.Entry<Integer, VoltageControl>> weakestFirst =
                Comparator.comparingDouble(control -> declared.contains(control.getKey())
                        ? Double.POSITIVE_INFINITY
                        : Math.min(Double.MAX_VALUE, control.getValue().maxMvar()));
        controls.entrySet().stream()
                .sorted(weakestFirst.reversed())
                .map(Map.Entry::getKey)
                .forEachOrdered(node -> {
                    if (chosen[network.island(node)] < 0) {
                        chosen[network.island(node)] = node;
                    }
                });
        return chosen;
    }

    private boolean isLiveNode(int bus) {
        return network.node(bus) == bus && slacks[network.island(bus)] >= 0;
    }

    private boolean isSlack(int node) {
        return slacks[network.island(node)] == node;
    }

    private void solveWithPresentControls() throws NoConvergenceException {
        boolean[] free = new boolean[fixedPu.length];
        IntStream.range(0, voltages.length).filter(this::isLiveNode).forEach(node -> {
            free[2 * node] = !isSlack(node);
            free[2 * node + 1] = true;
        });
        double[] targetsPu = fixedPu.clone();
        controls.forEach((node, control) -> {
            if (control.isHolding()) {
                free[2 * node + 1] = false;
                voltages[node] = control.setpointPu();
            } else {
                targetsPu[2 * node + 1] += control.limitedMvar() / baseMva;
            }
        });
        newton.solve(free, targetsPu);
    }

    private boolean reviewLimits() {
        boolean changed = false;
        for (Map.Entry<Integer, VoltageControl> control : controls.entrySet()) {
            int node = control.getKey();
            changed |= !isSlack(node) && control.getValue().review(regulatedMvar(node), voltages[node]);
        }
        return changed;
    }

    private double regulatedMvar(int node) {
        return (newton.reactivePu(node) - fixedPu[2 * node + 1]) * baseMva;
    }

    private void requireNoCollapse() throws NoConvergenceException {
        for (int node = 0; node < voltages.length; node++) {
            if (isLiveNode(node) && voltages[node] < COLLAPSED_PU) {
                throw new NoConvergenceException(String.format(
                        Locale.ROOT,
                        "the voltage at bus %d collapses to %.2f pu",
                        network.busNumber(node),
                        voltages[node]));
            }
        }
    }

    private AcFlow result() {
        int buses = voltages.length;
        AcFlow flow = new AcFlow(
                new double[buses],
                new double[buses],
                new double[buses],
                new double[schedule.regulators().size()],
                new double[network.branchCount()],
                new double[network.branchCount()]);
        for (int bus = 0; bus < buses; bus++) {
            double voltage = voltages[network.node(bus)];
            flow.voltagesPu()[bus] = voltage;
            flow.anglesDeg()[bus] = Math.toDegrees(angles[network.node(bus)]);
            flow.shuntMvar()[bus] = network.grid().buses().get(bus).shuntMvar() * voltage * voltage;
        }
        controls.forEach((node, control) ->
                control.share(control.isHolding() ? regulatedMvar(node) : control.limitedMvar(), flow.regulatorMvar()));
        for (PiModel branch : branches) {
            int k = branch.branch();
            double near = voltages[branch.from()] / branch.tap();
            double far = voltages[branch.to()];
            double across = angles[branch.from()] - angles[branch.to()] - branch.shiftRad();
            double inPhase = near * far * branch.b() * StrictMath.cos(across);
            double inQuadrature = near * far * branch.g() * StrictMath.sin(across);
            flow.fromMvar()[k] = baseMva * (inPhase - inQuadrature - branch.b() * near * near);
            flow.toMvar()[k] = baseMva * (inPhase + inQuadrature - branch.b() * far * far);
            flow.shuntMvar()[network.from(k)] += baseMva * branch.halfCharging() * near * near;
            flow.shuntMvar()[network.to(k)] += baseMva * branch.halfCharging() * far * far;
        }
        return flow;
    }
}
