package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.dc.LinearFlows;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.market.simplex.CostCurve;
import org.gridsettle.market.simplex.FlowProblem;
import org.gridsettle.market.simplex.FlowSolution;
import org.gridsettle.market.simplex.FlowSolver;
import org.gridsettle.market.simplex.Resource;

/**
 * Measures how far withdrawals are from being deliverable. The program may overload branches and unbalance islands at a
 * cost, so it always has a solution, and its duals say what stands in the way.
 */
final class Deliverability {
    /** Well above what one MW can relieve branches by, so that the least overload is found among balanced dispatches. */
    private static final double IMBALANCE_WEIGHT = 100;

    private static final double PERTURBATION = 1e-11;
    private static final double GOLDEN_RATIO = 1.618033988749895;
    private static final double FAR_MW = 100 * Limits.MW;

    /** For each bus and branch, the work of writing the program. */
    private static final long STEPS_PER_ELEMENT = 50;

    /**
     * The dispatch that comes closest. Arrays are by bus, but for the flows.
     *
     * @param shortfallMw its overloads and weighted imbalances, a convex function of the withdrawals and supply bounds
     * @param slopes what one more MW withdrawn, or one less supplied, adds to the shortfall
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Attempt(double shortfallMw, double[] slopes, double[] supplyMw, double[] flowsMw) {}

    private final DcNetwork network;
    private final FlowLimits limits;
    private final List<DcTransfer> links;
    private final LinearFlows flows;
    private final List<Resource> slacks;
    private final double toleranceMw;
    private final WorkBudget work;

    Deliverability(Participants participants, FlowLimits limits) {
        this.network = participants.network();
        this.limits = limits;
        work = participants.work();
        links = DcTransfer.allOf(network);
        flows = LinearFlows.lossless(network);
        slacks = slacks(participants);
        toleranceMw = 1e-7 + 1e-11 * participants.totalOfferedMw();
    }

    /** A shortfall up to this is rounding. */
    double toleranceMw() {
        return toleranceMw;
    }

    Attempt attempt(double[] withdrawalsMw, double[] mostMw) {
        return attempt(withdrawalsMw, new double[mostMw.length], mostMw);
    }

    /** With each bus's supply between two bounds. */
    Attempt attempt(double[] withdrawalsMw, double[] leastMw, double[] mostMw) {
        work.spend(network.solveSteps() + STEPS_PER_ELEMENT * (network.busCount() + network.branchCount()));
        double[] evenMw = evenSupplyMw(withdrawalsMw, leastMw, mostMw);
        double[] flowsMw = network.flowsMw(minus(evenMw, withdrawalsMw));
        boolean balanced = Arrays.stream(byIsland(minus(evenMw, withdrawalsMw)))
                .allMatch(mw -> IMBALANCE_WEIGHT * Math.abs(mw) <= toleranceMw);
        if (balanced && limits.hold(flowsMw)) {
            return new Attempt(0, new double[evenMw.length], evenMw, flowsMw);
        }
        return solve(withdrawalsMw, leastMw, evenMw, mostMw);
    }

    /** The flows when each island uses all of its offers to the same share. */
    double[] evenFlowsMw(double[] withdrawalsMw, double[] offeredMw) {
        return network.flowsMw(
                minus(evenSupplyMw(withdrawalsMw, new double[offeredMw.length], offeredMw), withdrawalsMw));
    }

    private double[] evenSupplyMw(double[] withdrawalsMw, double[] leastMw, double[] mostMw) {
        double[] neededMw = byIsland(minus(withdrawalsMw, leastMw));
        double[] roomMw = byIsland(minus(mostMw, leastMw));
        double[] supplyMw = leastMw.clone();
        for (int bus = 0; bus < supplyMw.length; bus++) {
            int island = network.island(bus);
            if (roomMw[island] > 0 && neededMw[island] > 0) {
                supplyMw[bus] += (mostMw[bus] - leastMw[bus]) * Math.min(1, neededMw[island] / roomMw[island]);
            }
        }
        return supplyMw;
    }

    private Attempt solve(double[] withdrawalsMw, double[] leastMw, double[] evenMw, double[] mostMw) {
        // The first resources are what these buses supply above their least.
        int[] free = IntStream.range(0, leastMw.length)
                .filter(bus -> leastMw[bus] < mostMw[bus])
                .toArray();
        List<Resource> resources = new ArrayList<>();
        for (int bus : free) {
            double roomMw = mostMw[bus] - leastMw[bus];
            resources.add(Resource.at(
                    bus, drawnTo(0, Math.min(roomMw, evenMw[bus] - leastMw[bus]), roomMw, resources.size())));
        }
        links.forEach(link -> resources.add(
                new Resource(link.to(), link.from(), drawnTo(link.minMw(), 0, link.maxMw(), resources.size()))));
        int firstSlack = resources.size();
        resources.addAll(slacks);
        CostCurve[] flowCurves = IntStream.range(0, network.branchCount())
                .mapToObj(this::overloadCurve)
                .toArray(CostCurve[]::new);
        FlowSolution point = new FlowSolver(
                        new FlowProblem(flows, minus(leastMw, withdrawalsMw), resources, flowCurves, work))
                .solve()
                .orElseThrow(
                        () -> new UnsolvableException("the solver could not test whether capacity is deliverable"));

        double[] supplyMw = leastMw.clone();
        for (int j = 0; j < free.length; j++) {
            supplyMw[free[j]] = Math.min(mostMw[free[j]], leastMw[free[j]] + Math.max(0, point.dispatchedMw()[j]));
        }
        // Weighing by the duals leaves out what the solver took for rounding, which its slopes know nothing of.
        double shortfallMw = 0;
        for (int j = firstSlack; j < resources.size(); j++) {
            shortfallMw += point.busPrices()[resources.get(j).bus()] * point.dispatchedMw()[j];
        }
        for (int k = 0; k < flowCurves.length; k++) {
            if (Math.abs(point.flowPrices()[k]) > 0.5) {
                shortfallMw += Math.abs(point.flowsMw()[k]) - limits.limitMw(k);
            }
        }
        return new Attempt(Math.max(0, shortfallMw), point.busPrices(), supplyMw, point.flowsMw());
    }

    /** Free of cost, but perturbed to one quantity, and each resource by another amount, so that the solver meets no ties. */
    private static CostCurve drawnTo(double leastMw, double preferredMw, double mostMw, int resource) {
        double perturbation = PERTURBATION * (1 + resource * GOLDEN_RATIO % 1);
        return new CostCurve(
                new double[] {leastMw, preferredMw, mostMw}, new double[2], new double[] {-perturbation, perturbation});
    }

    private CostCurve overloadCurve(int branch) {
        double limitMw = limits.limitMw(branch);
        return limitMw >= FAR_MW
                ? CostCurve.FREE
                : CostCurve.of(new double[] {-FAR_MW, -limitMw, limitMw, FAR_MW}, -1, 0, 1);
    }

    /** One for each island that takes part, able to make up any imbalance at its first bus. */
    private List<Resource> slacks(Participants participants) {
        double reachMw = 1 + participants.totalOfferedMw() + participants.at(0).totalMw();
        CostCurve curve = CostCurve.of(new double[] {-reachMw, 0, reachMw}, -IMBALANCE_WEIGHT, IMBALANCE_WEIGHT);
        return Arrays.stream(participants.activeIslands())
                .mapToObj(island -> Resource.at(network.islandBuses(island)[0], curve))
                .toList();
    }

    private double[] byIsland(double[] byBus) {
        double[] sums = new double[network.islandCount()];
        for (int bus = 0; bus < byBus.length; bus++) {
            sums[network.island(bus)] += byBus[bus];
        }
        return sums;
    }

    private static double[] minus(double[] left, double[] right) {
        double[] difference = new double[left.length];
        Arrays.setAll(difference, i -> left[i] - right[i]);
        return difference;
    }
}
