package org.gridsettle.grid.dc;

import java.util.Arrays;
import org.gridsettle.grid.work.WorkBudget;

/**
 * Branch flows and island balances as linear functions of the net injections by bus: exact without losses, and the
 * tangent at given flows with them. Switches carry nothing here, as no rating or loss depends on them.
 */
public final class LinearFlows {
    private final DcNetwork network;
    private final AngleEquations equations;
    private final double[] baseFlowsMw;
    private final double[] deliveryFactors;
    private final double[] baseLossesMw;

    /** A branch loses {@code a·f²}, whose tangent at {@code f0} withdraws {@code a·f0·f − a·f0²/2} at each end. */
    private LinearFlows(DcNetwork network, AngleEquations equations, double[] aroundMw, double[] endLosses) {
        this.network = network;
        this.equations = equations;
        double[] injections = new double[network.busCount()];
        for (int k = 0; k < aroundMw.length; k++) {
            double forcedMw = network.forcedFlowMw(k);
            double endLossMw = endLosses[k] * (forcedMw - aroundMw[k] / 2);
            injections[network.from(k)] -= forcedMw + endLossMw;
            injections[network.to(k)] += forcedMw - endLossMw;
        }
        baseFlowsMw = equations.flowsMw(injections);
        baseLossesMw = new double[network.islandCount()];
        for (int k = 0; k < aroundMw.length; k++) {
            baseFlowsMw[k] += network.forcedFlowMw(k);
            baseLossesMw[network.island(network.from(k))] += endLosses[k] * (2 * baseFlowsMw[k] - aroundMw[k]);
        }
        deliveryFactors = equations.weightedFactors(endLosses);
        for (int bus = 0; bus < deliveryFactors.length; bus++) {
            deliveryFactors[bus] = 1 - 2 * deliveryFactors[bus];
        }
    }

    public static LinearFlows lossless(DcNetwork network) {
        double[] zeros = new double[network.branchCount()];
        return new LinearFlows(network, network.equations(), zeros, zeros);
    }

    /** With losses linearised at these flows. Throws {@link SingularMatrixException} where a branch loses all it gets. */
    public static LinearFlows withLosses(DcNetwork network, double[] aroundMw, WorkBudget work) {
        double[] endLosses = new double[aroundMw.length];
        Arrays.setAll(endLosses, k -> network.lossPerMwSquared(k) * aroundMw[k]);
        return new LinearFlows(network, new AngleEquations(network.equations(), endLosses, work), aroundMw, endLosses);
    }

    public DcNetwork network() {
        return network;
    }

    /** What one load flow, or one row of shift factors, counts for in a {@link WorkBudget}. */
    public long solveSteps() {
        return equations.solveSteps();
    }

    public double[] flowsMw(double[] injectionsMw) {
        double[] flows = flowChangesMw(injectionsMw);
        for (int k = 0; k < flows.length; k++) {
            flows[k] += baseFlowsMw[k];
        }
        return flows;
    }

    public double[] flowChangesMw(double[] injectionsMw) {
        return equations.flowsMw(injectionsMw);
    }

    /** By bus, what one MW adds to the weighted sum of flows. */
    public double[] weightedShiftFactors(double[] branchWeights) {
        return equations.weightedFactors(branchWeights);
    }

    /** By bus, what one MW adds to this branch's flow. */
    public double[] shiftFactors(int branch) {
        double[] weights = new double[baseFlowsMw.length];
        weights[branch] = 1;
        return weightedShiftFactors(weights);
    }

    /** The part of one more MW at this bus that reaches its island's slack. */
    public double deliveryFactor(int bus) {
        return deliveryFactors[bus];
    }

    /** By island, what these injections leave over after losses. It is zero when they balance. */
    public double[] surplusesMw(double[] injectionsMw) {
        double[] surpluses = new double[baseLossesMw.length];
        for (int island = 0; island < surpluses.length; island++) {
            double deliveredMw = 0;
            for (int bus : network.islands().members(island)) {
                deliveredMw += deliveryFactors[bus] * injectionsMw[bus];
            }
            surpluses[island] = deliveredMw - baseLossesMw[island];
        }
        return surpluses;
    }
}
