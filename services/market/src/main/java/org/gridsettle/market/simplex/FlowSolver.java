package org.gridsettle.market.simplex;

import java.util.Optional;
import org.gridsettle.market.lp.UnsolvableException;
import org.jspecify.annotations.Nullable;

/**
 * Solves one {@link FlowProblem}, and returns no point that fails the optimality conditions. Not thread-safe; nothing
 * outlives it, so no answer depends on another problem.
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

    /** With a toll for each MW of signed flow on each branch. */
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
