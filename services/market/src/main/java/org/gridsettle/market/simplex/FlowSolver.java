package org.gridsettle.market.simplex;

import java.util.Optional;
import org.gridsettle.market.lp.UnsolvableException;
import org.jspecify.annotations.Nullable;

/**
 * Solves one {@link FlowProblem} by the dual simplex method or, where that gives up, by OR-Tools. It returns nothing
 * that fails the optimality conditions. Not thread-safe; it keeps no state from other problems, so they cannot change
 * its answer.
 */
public final class FlowSolver {
    private final FlowProblem problem;
    private @Nullable DualSimplex simplex;

    public FlowSolver(FlowProblem problem) {
        this.problem = problem;
    }

    FlowProblem problem() {
        return problem;
    }

    /** Empty when infeasible. Throws {@link UnsolvableException} when no method finds an answer that passes. */
    public Optional<FlowSolution> solve() {
        return solve(new double[problem.flowCurves.length]);
    }

    /** With an added cost (toll) for each MW of signed flow on each branch. */
    Optional<FlowSolution> solve(double[] tolls) {
        try {
            simplex = simplex == null ? new DualSimplex(problem) : simplex;
            return simplex.solve(tolls);
        } catch (UnsolvableException gaveUp) {
            simplex = null;
            return FallbackSolver.solve(problem, tolls).map(problem::checked);
        }
    }
}
