package org.gridsettle.market.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gridsettle.grid.work.WorkBudget;

/** One run of one OR-Tools solver. Its HiGHS is never used: it returns wrong duals with status OPTIMAL. */
final class OrTools implements AutoCloseable {
    /** For each variable, row and term: handing it to the native solver, and its part in one simplex iteration. */
    private static final long STEPS_TO_LOAD = 500;

    private static final long STEPS_PER_ITERATION = 1;

    /**
     * OR-Tools passes no iteration limit to CLP, so its iterations are charged afterwards and only a clock can stop it.
     * This is several times what a whole budget takes, so a run that it stops has as a rule overdrawn the budget too.
     */
    private static final Duration CLP_TIME_LIMIT = Duration.ofMinutes(4);

    private static final double INTEGER_GAP = 1e-6;

    /** On network programs, cutting planes and restarts cost more time than they save. Hints name integers only. */
    private static final String SCIP_SETTINGS = """
            separating/maxrounds = 0
            separating/maxroundsroot = 0
            presolving/maxrestarts = 0
            heuristics/completesol/maxunknownrate = 1
            """;

    static {
        Loader.loadNativeLibraries();
    }

    private final MPSolver solver;
    private final MPVariable[] variables;
    private final MPConstraint[] rows;

    private OrTools(String solverName, LinearProgram program) {
        solver = MPSolver.createSolver(solverName);
        variables = program.variables.stream().map(this::add).toArray(MPVariable[]::new);
        rows = program.rows.stream().map(this::add).toArray(MPConstraint[]::new);
    }

    static Optional<Solution> solveLinear(LinearProgram program, WorkBudget work) {
        work.requireRoomFor(program.numbers());
        List<String> failures = new ArrayList<>();
        for (String solverName : List.of("GLOP", "CLP")) {
            work.spend(STEPS_TO_LOAD * program.size());
            try (var run = new OrTools(solverName, program)) {
                ResultStatus status = run.solveWithin(work, STEPS_PER_ITERATION * (1 + program.size()), solverName);
                if (status == ResultStatus.INFEASIBLE) {
                    return Optional.empty();
                }
                if (status == ResultStatus.OPTIMAL) {
                    var solution = new Solution(program, run.values(), run.duals());
                    if (solution.meetsOptimalityConditions()) {
                        return Optional.of(solution);
                    }
                }
                failures.add(solverName
                        + (status == ResultStatus.OPTIMAL ? " failed the optimality check" : " ended " + status));
            }
        }
        throw new UnsolvableException("the linear program has no reliable solution: " + String.join(", ", failures));
    }

    static Optional<IntegerSolution> solveIntegers(LinearProgram program, Duration timeLimit) {
        try (var run = new OrTools("SCIP", program)) {
            run.solver.setTimeLimit(timeLimit.toMillis());
            run.solver.setSolverSpecificParametersAsString(SCIP_SETTINGS);
            run.solver.setHint(
                    program.hints.keySet().stream()
                            .map(hinted -> run.variables[hinted])
                            .toArray(MPVariable[]::new),
                    program.hints.values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray());
            var parameters = new MPSolverParameters();
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, INTEGER_GAP);
            ResultStatus status = run.solver.solve(parameters);
            parameters.delete();
            if (status == ResultStatus.INFEASIBLE) {
                return Optional.empty();
            }
            if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
                throw new UnsolvableException(
                        "the integer program found no solution in " + timeLimit.toSeconds() + " s");
            }
            return Optional.of(new IntegerSolution(
                    Arrays.stream(run.values()).boxed().toList(),
                    run.solver.objective().value(),
                    run.solver.objective().bestBound(),
                    status == ResultStatus.OPTIMAL));
        }
    }

    private ResultStatus solveWithin(WorkBudget work, long stepsPerIteration, String solverName) {
        if (solverName.equals("GLOP")) {
            // One more than the budget allows, so that a run that is cut short overdraws it.
            solver.setSolverSpecificParametersAsString(
                    "max_number_of_iterations: " + (work.stepsLeft() / stepsPerIteration + 1));
        } else {
            solver.setTimeLimit(CLP_TIME_LIMIT.toMillis());
        }
        ResultStatus status = solver.solve();
        work.spend(stepsPerIteration * Math.max(0, solver.iterations()));
        return status;
    }

    private MPVariable add(LinearProgram.Variable variable) {
        MPVariable added = solver.makeVar(variable.lower(), variable.upper(), variable.integer(), "");
        if (variable.cost() != 0) {
            solver.objective().setCoefficient(added, variable.cost());
        }
        return added;
    }

    private MPConstraint add(LinearProgram.Row row) {
        Map<Integer, Double> coefficients = new TreeMap<>();
        row.terms.forEach(term -> coefficients.merge(term.variable(), term.coefficient(), Double::sum));
        MPConstraint added = solver.makeConstraint(row.lower, row.upper);
        coefficients.forEach((variable, coefficient) -> added.setCoefficient(variables[variable], coefficient));
        return added;
    }

    private double[] values() {
        return Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray();
    }

    private double[] duals() {
        return Arrays.stream(rows).mapToDouble(MPConstraint::dualValue).toArray();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
