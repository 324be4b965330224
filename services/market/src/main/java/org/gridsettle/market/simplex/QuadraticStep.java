package org.gridsettle.market.simplex;

import java.util.Arrays;
import org.gridsettle.market.lp.UnsolvableException;

/**
 * A {@link FlowProblem} with a cost {@code ½·curvatures·(flow − centre)²} on each branch, which is what keeps two units
 * from swapping whole blocks. Solved by simplicial decomposition: the linear problem, tolled with the gradient, offers
 * a vertex; the best mixture of the vertices so far gives the next gradient. At the end the mixture is itself optimal
 * for the tolled problem, whose duals are therefore its own.
 */
public final class QuadraticStep {
    private static final int MOST_VERTICES = 2_000;
    private static final double RELATIVE_GAP = 1e-13;

    private QuadraticStep() {}

    /** Starts from any optimum of the solver's linear problem. */
    public static FlowSolution solve(FlowSolver solver, FlowSolution start, double[] centreMw, double[] curvatures) {
        var master = new RestrictedMaster(solver.problem().work);
        FlowSolution vertex = start;
        double cost = 0;
        double[] roots = Arrays.stream(curvatures).map(Math::sqrt).toArray();
        for (int round = 0; round < MOST_VERTICES; round++) {
            if (!master.add(vertex, cost, scaledDifference(roots, vertex.flowsMw(), centreMw))) {
                break;
            }
            double[] flowsMw = master.mixed(FlowSolution::flowsMw);
            double[] tolls = scaledDifference(curvatures, flowsMw, centreMw);
            vertex = solver.solve(tolls)
                    .orElseThrow(() -> new UnsolvableException("the dispatch is on the edge of infeasibility"));
            cost = solver.problem().costBetween(start, vertex);
            double gain = master.cost() - cost;
            for (int k = 0; k < tolls.length; k++) {
                gain += tolls[k] * (flowsMw[k] - vertex.flowsMw()[k]);
            }
            if (gain <= RELATIVE_GAP * (1_000 + Math.abs(cost))) {
                break;
            }
        }
        return new FlowSolution(
                master.mixed(FlowSolution::dispatchedMw),
                master.mixed(FlowSolution::flowsMw),
                vertex.busPrices(),
                vertex.flowPrices());
    }

    private static double[] scaledDifference(double[] scales, double[] values, double[] origins) {
        double[] scaled = new double[scales.length];
        Arrays.setAll(scaled, k -> scales[k] * (values[k] - origins[k]));
        return scaled;
    }
}
