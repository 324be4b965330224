package org.gridsettle.grid.dc;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.BranchId;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.grid.sparse.SingularMatrixException;
import org.jspecify.annotations.Nullable;

/**
 * MATPOWER's DC model of a grid, factorised once. Immutable and thread-safe.
 *
 * <p>Buses and branches are addressed by their index in the grid's lists, those out of service included. Buses joined
 * by closed switches form one <em>node</em>. Each island's first bus is its slack, which takes up any imbalance.
 */
public final class DcNetwork {

    private final Grid grid;
    private final Map<Integer, Integer> busIndexes = new HashMap<>();
    private final Map<BranchId, Integer> branchIndexes = new HashMap<>();
    private final List<BranchId> branchIds;
    private final int[] from;
    private final int[] to;
    private final boolean[] inService;
    private final double[] susceptancePu;
    private final Partition nodes;
    private final Partition islands;
    private final AngleEquations equations;
    private final @Nullable AngleEquations switches;
    private final double[] shiftFlowsMw;

    private DcNetwork(Grid grid) {
        this.grid = grid;
        int busCount = grid.buses().size();
        int branchCount = grid.branches().size();
        for (int bus = 0; bus < busCount; bus++) {
            busIndexes.put(grid.buses().get(bus).number(), bus);
        }
        branchIds = grid.branchIds();
        from = new int[branchCount];
        to = new int[branchCount];
        inService = new boolean[branchCount];
        susceptancePu = new double[branchCount];
        for (int k = 0; k < branchCount; k++) {
            Branch branch = grid.branches().get(k);
            branchIndexes.put(branchIds.get(k), k);
            from[k] = busIndex(branch.fromBus());
            to[k] = busIndex(branch.toBus());
            if (from[k] < 0 || to[k] < 0) {
                throw new IllegalArgumentException(
                        "branch " + branchIds.get(k) + " ends at a bus that is not in the grid");
            }
            inService[k] = branch.inService() && busInService(from[k]) && busInService(to[k]);
            if (inService[k] && branch.reactancePu() != 0) {
                susceptancePu[k] = 1 / (branch.reactancePu() * (branch.tap() == 0 ? 1 : branch.tap()));
            }
        }
        nodes = new Partition(busCount, from, to, this::isSwitch);
        islands = new Partition(busCount, from, to, this::inService);
        try {
            equations = new AngleEquations(busCount, nodes, islands, from, to, susceptancePu);
        } catch (SingularMatrixException e) {
            throw new SingularMatrixException(
                    "the grid's reactances cancel out or are too far apart, so its flows are undefined");
        }
        switches = nodes.count() == busCount ? null : switchEquations();
        shiftFlowsMw = circulation();
    }

    /** Throws {@link SingularMatrixException} when negative reactances cancel the others exactly. */
    public static DcNetwork of(Grid grid) {
        return new DcNetwork(grid);
    }

    public Grid grid() {
        return grid;
    }

    public int busCount() {
        return grid.buses().size();
    }

    public int branchCount() {
        return from.length;
    }

    /** The index of the bus with this number, or -1. */
    public int busIndex(int number) {
        return busIndexes.getOrDefault(number, -1);
    }

    public int busNumber(int bus) {
        return grid.buses().get(bus).number();
    }

    /** The index of this branch, or -1. */
    public int branchIndex(BranchId id) {
        return branchIndexes.getOrDefault(id, -1);
    }

    public BranchId branchId(int branch) {
        return branchIds.get(branch);
    }

    /** The index of the bus from which positive flow leaves. */
    public int from(int branch) {
        return from[branch];
    }

    public int to(int branch) {
        return to[branch];
    }

    /** False for a bus of type 4, which is an island of its own. */
    public boolean busInService(int bus) {
        return grid.buses().get(bus).type() != Bus.Type.ISOLATED;
    }

    /** Whether the branch and both of its ends are in service. */
    public boolean inService(int branch) {
        return inService[branch];
    }

    public boolean isSwitch(int branch) {
        return inService[branch] && susceptancePu[branch] == 0;
    }

    /** The rating to enforce: infinite without one, out of service, and for a switch, whose ends are one node. */
    public double limitMw(int branch) {
        double ratingMw = grid.branches().get(branch).ratingMw();
        return susceptancePu[branch] == 0 || ratingMw == 0 ? Double.POSITIVE_INFINITY : ratingMw;
    }

    /** Times the square of the flow, the branch's loss in MW: {@code r / baseMVA}, and zero for a switch. */
    public double lossPerMwSquared(int branch) {
        return susceptancePu[branch] == 0 ? 0 : grid.branches().get(branch).resistancePu() / grid.baseMva();
    }

    public int islandCount() {
        return islands.count();
    }

    public int island(int bus) {
        return islands.groupOf(bus);
    }

    /** The indexes of an island's buses, ascending. */
    public int[] islandBuses(int island) {
        return islands.members(island).clone();
    }

    /** The first of the buses that closed switches join to this one, which stands for them all. */
    public int node(int bus) {
        return nodes.firstWith(bus);
    }

    /** By bus, {@code Y_ii / trace(Y)} of its island. Where the trace is zero, an island's buses weigh the same. */
    public double[] admittanceWeights() {
        double[] weights = new double[busCount()];
        double[] traces = new double[islandCount()];
        double[] magnitudes = new double[islandCount()];
        for (int k = 0; k < from.length; k++) {
            if (node(from[k]) != node(to[k])) {
                weights[from[k]] += susceptancePu[k];
                weights[to[k]] += susceptancePu[k];
                traces[island(from[k])] += 2 * susceptancePu[k];
                magnitudes[island(from[k])] += Math.abs(susceptancePu[k]);
            }
        }
        for (int bus = 0; bus < weights.length; bus++) {
            int island = island(bus);
            boolean vanishes = Math.abs(traces[island]) <= 1e-12 * magnitudes[island];
            weights[bus] = vanishes ? 1.0 / islands.members(island).length : weights[bus] / traces[island];
        }
        return weights;
    }

    /** The flow of every branch and switch for net injections by bus, with what phase shifters drive. */
    public double[] flowsMw(double[] injectionsMw) {
        double[] flows = flowChangesMw(injectionsMw);
        for (int k = 0; k < flows.length; k++) {
            flows[k] += shiftFlowsMw[k];
        }
        return flows;
    }

    /** The flows that these injections alone cause: the shift factors times the injections. */
    public double[] flowChangesMw(double[] injectionsMw) {
        return withSwitchFlows(equations.flowsMw(injectionsMw), injectionsMw);
    }

    /** By bus, the sum over branches of weight times shift factor, in one solve. Switches count for nothing. */
    public double[] weightedShiftFactors(double[] branchWeights) {
        return equations.weightedFactors(branchWeights);
    }

    /** By bus, the branch's flow for one MW sent to the slack (its PTDF row); zeros for a switch. */
    public double[] shiftFactors(int branch) {

        double[] weights = new double[branchCount()];
        weights[branch] = 1;
        return weightedShiftFactors(weights);
    }

    /** What one load flow, or one row of shift factors, counts for in a work budget. */
    public long solveSteps() {
        return equations.solveSteps();
    }

    /** Roughly the memory that it holds, for caches. */
    public long bytes() {
        return 200L * (busCount() + branchCount()) + 16L * equations.factorEntries();
    }

    /**
     * Shift factors without a slack, as a new {@code [bus][lane]} array with a lane for each branch given: the PTDF less
     * its weighted mean, and zero outside the branch's island and for a switch. The weights sum to 1 in each island.
     * Some 64 branches a call are fastest, and let a caller visit every factor without holding them all.
     */
    public double[][] slackFreeFactors(int[] branches, double[] busWeights) {
        double[][] block = equations.factorBlock(branches);
        double[] meanFlows = equations.flowsMw(busWeights);
        Map<Integer, double[]> meansByIsland = new TreeMap<>();
        for (int lane = 0; lane < branches.length; lane++) {
            int island = island(from[branches[lane]]);
            meansByIsland.computeIfAbsent(island, key -> new double[branches.length])[lane] = meanFlows[branches[lane]];
        }
        meansByIsland.forEach((island, means) -> {
            for (int bus : islands.members(island)) {
                subtract(block[bus], means);
            }
        });
        return block;
    }

    /** What a phase shifter carries while the angles at its ends are equal. */
    double forcedFlowMw(int branch) {
        return -susceptancePu[branch]
                * Math.toRadians(grid.branches().get(branch).shiftDeg())
                * grid.baseMva();
    }

    Partition islands() {
        return islands;
    }

    AngleEquations equations() {
        return equations;
    }

    private static void subtract(double[] row, double[] means) {
        for (int lane = 0; lane < row.length; lane++) {
            row[lane] -= means[lane];
        }
    }

    /** Switches in a loop share as equal, vanishing reactances would. */
    private AngleEquations switchEquations() {
        double[] closed = new double[branchCount()];
        Arrays.setAll(closed, k -> isSwitch(k) ? 1 : 0);
        return new AngleEquations(busCount(), Partition.singles(busCount()), nodes, from, to, closed);
    }

    private double[] withSwitchFlows(double[] flowsMw, double[] injectionsMw) {
        if (switches != null) {
            double[] left = injectionsMw.clone();
            for (int k = 0; k < from.length; k++) {
                left[from[k]] -= flowsMw[k];
                left[to[k]] += flowsMw[k];
            }
            double[] switchFlows = switches.flowsMw(left);
            for (int k = 0; k < from.length; k++) {
                flowsMw[k] += switchFlows[k];
            }
        }
        return flowsMw;
    }

    /** The flows at zero injection: {@code f = b·(θ_from − θ_to − shift)}. */
    private double[] circulation() {
        double[] forcedMw = new double[branchCount()];
        double[] injections = new double[busCount()];
        for (int k = 0; k < forcedMw.length; k++) {
            forcedMw[k] = forcedFlowMw(k);
            injections[from[k]] -= forcedMw[k];
            injections[to[k]] += forcedMw[k];
        }
        double[] flows = equations.flowsMw(injections);
        Arrays.setAll(flows, k -> flows[k] + forcedMw[k]);
        return withSwitchFlows(flows, new double[busCount()]);
    }
}
