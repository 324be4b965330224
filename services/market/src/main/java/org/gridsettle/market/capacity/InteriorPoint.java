package org.gridsettle.market.capacity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.capacity.ConvexProgram.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link ConvexProgram} whose slopes are of the order of one, by Mehrotra's predictor and corrector. Variables
 * are held as parts of their ranges, so that a house is solved as exactly as a city.
 */
final class InteriorPoint {
    private static final int ITERATIONS = 150;
    private static final long STEPS_PER_VARIABLE = 100;

    /** Bounds the weight of a costless variable inside its range, which would swamp the normal equations. */
    private static final double DAMPING = 1e-8;

    /** The corrector is fast but can cycle on curved costs, so plain steps take over after this many. */
    private static final int CORRECTOR_ITERATIONS = 30;

    private static final double CORRECTOR_STEP = 0.995;
    private static final double PLAIN_STEP = 0.9;
    private static final double PLAIN_CENTRING = 0.2;

    @SuppressWarnings("ArrayRecordComponent")
    private record Direction(double[] used, double[] floorDuals, double[] ceilingDuals, double[] rowDuals) {}

    private final ConvexProgram program;
    private final Variable[] variables;
    private final int count;
    private final WorkBudget work;
    private final long stepsPerIteration;
    private final double[] used;
    /** One less {@link #used}, kept apart because the difference would lose its digits. */
    private final double[] unused;

    private final double[] floorDuals;
    private final double[] ceilingDuals;
    private final double[] rowDuals;
    private final double[] reducedCosts;
    private final double[] stiffness;
    private double[] rowResiduals;

    /** {@code costSteps} is the work of evaluating every cost once. */
    InteriorPoint(ConvexProgram program, WorkBudget work, long costSteps) {
        this.work = work;
        this.program = program;
        variables = program.variables.toArray(Variable[]::new);
        count = variables.length;
        stepsPerIteration = STEPS_PER_VARIABLE * count + costSteps;
        used = Arrays.stream(variables)
                .mapToDouble(variable -> 1 / (2 + variable.slope().applyAsDouble(variable.range() / 2)))
                .toArray();
        unused = Arrays.stream(used).map(part -> 1 - part).toArray();
        floorDuals = Arrays.stream(used).map(part -> 1 / part).toArray();
        ceilingDuals = Arrays.stream(unused).map(part -> 1 / part).toArray();
        rowDuals = new double[program.targets.length];
        rowResiduals = new double[rowDuals.length];
        reducedCosts = new double[count];
        stiffness = new double[count];
    }

    /** Goes on until the mean complementarity is at most {@code gap} and the equations hold. False if they never do. */
    boolean advanceTo(double gap) {
        double scale = 1 + Arrays.stream(program.targets).map(Math::abs).max().orElse(0);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            work.spend(stepsPerIteration);
            double dualError = linearise();
            double rowError = Arrays.stream(rowResiduals).map(Math::abs).max().orElse(0) / scale;
            if (gap(null, 0) <= gap && Math.max(dualError / 100, rowError) <= 100 * gap) {
                return true;
            }
            if (!step(gap / 2, iteration >= CORRECTOR_ITERATIONS)) {
                return false;
            }
        }
        return false;
    }

    double value(int variable) {
        return variables[variable].range() * Math.min(1, used[variable]);
    }

    double[] columnPrices() {
        return program.price(rowDuals);
    }

    /** Gives the largest relative error in the optimality conditions of the variables. */
    private double linearise() {
        double[] prices = columnPrices();
        double[] columnSums = new double[prices.length];
        double error = 0;
        for (int j = 0; j < count; j++) {
            Variable variable = variables[j];
            double value = value(j);
            double slope = variable.slope().applyAsDouble(value);
            columnSums[variable.column()] += value;
            reducedCosts[j] = slope - prices[variable.column()];
            stiffness[j] = DAMPING
                    + Math.max(0, variable.curvature().applyAsDouble(value)) * variable.range()
                    + floorDuals[j] / used[j]
                    + ceilingDuals[j] / unused[j];
            double size = 1 + slope + floorDuals[j] + ceilingDuals[j];
            error = Math.max(error, Math.abs(reducedCosts[j] - floorDuals[j] + ceilingDuals[j]) / size);
        }
        double[] reached = program.combine(columnSums);
        rowResiduals = IntStream.range(0, reached.length)
                .mapToDouble(row -> program.targets[row] - reached[row])
                .toArray();
        return error;
    }

    private boolean step(double leastGap, boolean plain) {
        LinearSolverDense<DMatrixRMaj> normal = factorise();
        if (normal == null) {
            return false;
        }
        Direction direction = plain
                ? direction(normal, Math.max(leastGap, PLAIN_CENTRING * gap(null, 0)), null)
                : corrected(normal, leastGap);
        double length = (plain ? PLAIN_STEP : CORRECTOR_STEP) * longestStep(direction);
        for (int j = 0; j < count; j++) {
            used[j] += length * direction.used[j];
            unused[j] -= length * direction.used[j];
            floorDuals[j] += length * direction.floorDuals[j];
            ceilingDuals[j] += length * direction.ceilingDuals[j];
        }
        Arrays.setAll(rowDuals, row -> rowDuals[row] + length * direction.rowDuals[row]);
        return length > 0;
    }

    private Direction corrected(LinearSolverDense<DMatrixRMaj> normal, double leastGap) {
        Direction predictor = direction(normal, 0, null);
        double gap = gap(null, 0);
        double progress = gap(predictor, longestStep(predictor)) / gap;
        return direction(normal, Math.max(leastGap, gap * progress * progress * progress), predictor);
    }

    /** Parallel branches give equal rows, so the diagonal is raised just as far as the factorisation needs. */
    private @Nullable LinearSolverDense<DMatrixRMaj> factorise() {
        work.spend(program.stepsPerNewtonStep());
        double[] weights = new double[program.columns.size()];
        for (int j = 0; j < count; j++) {
            weights[variables[j].column()] += variables[j].range() / stiffness[j];
        }
        double[][] lower = program.normalMatrix(weights);
        for (double lift = 1e-15; lift < 1e-6; lift *= 100) {
            var matrix = new DMatrixRMaj(lower.length, lower.length);
            for (int row = 0; row < lower.length; row++) {
                for (int other = 0; other < row; other++) {
                    matrix.set(row, other, lower[row][other]);
                    matrix.set(other, row, lower[row][other]);
                }
                matrix.set(row, row, lower[row][row] * (1 + lift));
            }
            LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(lower.length);
            if (solver.setA(matrix)) {
                return solver;
            }
        }
        return null;
    }

    /** Newton's step towards a complementarity of {@code target}, less the second-order error of a predictor. */
    private Direction direction(LinearSolverDense<DMatrixRMaj> normal, double target, @Nullable Direction predictor) {
        double[] floorTargets = new double[count];
        double[] ceilingTargets = new double[count];
        double[] forces = new double[count];
        double[] columnForces = new double[program.columns.size()];
        for (int j = 0; j < count; j++) {
            floorTargets[j] = target - (predictor == null ? 0 : predictor.used[j] * predictor.floorDuals[j]);
            ceilingTargets[j] = target + (predictor == null ? 0 : predictor.used[j] * predictor.ceilingDuals[j]);
            forces[j] = reducedCosts[j] - floorTargets[j] / used[j] + ceilingTargets[j] / unused[j];
            columnForces[variables[j].column()] += variables[j].range() * forces[j] / stiffness[j];
        }
        double[] rightSide = program.combine(columnForces);
        Arrays.setAll(rightSide, row -> rightSide[row] + rowResiduals[row]);
        var dualChanges = new DMatrixRMaj(rightSide.length, 1);
        normal.solve(DMatrixRMaj.wrap(rightSide.length, 1, rightSide), dualChanges);
        double[] priceChanges = program.price(dualChanges.data);
        var direction = new Direction(new double[count], new double[count], new double[count], dualChanges.data);
        for (int j = 0; j < count; j++) {
            double change = (priceChanges[variables[j].column()] - forces[j]) / stiffness[j];
            direction.used[j] = change;
            direction.floorDuals[j] = (floorTargets[j] - floorDuals[j] * change) / used[j] - floorDuals[j];
            direction.ceilingDuals[j] = (ceilingTargets[j] + ceilingDuals[j] * change) / unused[j] - ceilingDuals[j];
        }
        return direction;
    }

    private double longestStep(Direction direction) {
        double fastestFall = 1;
        for (int j = 0; j < count; j++) {
            fastestFall = Math.max(fastestFall, Math.max(-direction.used[j] / used[j], direction.used[j] / unused[j]));
            fastestFall = Math.max(fastestFall, -direction.floorDuals[j] / floorDuals[j]);
            fastestFall = Math.max(fastestFall, -direction.ceilingDuals[j] / ceilingDuals[j]);
        }
        return 1 / fastestFall;
    }

    /** The mean complementarity after a step of this length. */
    private double gap(@Nullable Direction direction, double length) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += direction == null
                    ? used[j] * floorDuals[j] + unused[j] * ceilingDuals[j]
                    : (used[j] + length * direction.used[j]) * (floorDuals[j] + length * direction.floorDuals[j])
                            + (unused[j] - length * direction.used[j])
                                    * (ceilingDuals[j] + length * direction.ceilingDuals[j]);
        }
        return sum / (2 * count);
    }
}
