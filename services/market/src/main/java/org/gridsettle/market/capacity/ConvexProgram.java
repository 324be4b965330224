package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Minimises a sum of convex costs of single bounded variables under a few dense equations. Many variables share one
 * column of coefficients, as all at one bus do. OR-Tools has no exact solver for a curved objective, and cutting ten
 * thousand curves into steps fine enough for prices would make the linear program far too large.
 */
final class ConvexProgram {
    /** A variable from zero to {@code range}, with the first and second derivative of its cost. */
    record Variable(int column, double range, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {}

    final double[] targets;
    final List<double[]> columns = new ArrayList<>();
    final List<Variable> variables = new ArrayList<>();

    private long normalMatrixProducts;

    /** One equation for each target. */
    ConvexProgram(double[] targets) {
        this.targets = targets.clone();
    }

    int column(double[] coefficients) {
        for (int row = 0; row < coefficients.length; row++) {
            normalMatrixProducts += coefficients[row] == 0 ? 0 : row + 1;
        }
        columns.add(coefficients);
        return columns.size() - 1;
    }

    int curved(int column, double range, DoubleUnaryOperator slope, DoubleUnaryOperator curvature) {
        variables.add(new Variable(column, range, slope, curvature));
        return variables.size() - 1;
    }

    int straight(int column, double range, double slope) {
        return curved(column, range, value -> slope, value -> 0);
    }

    /** Adds a constant times a column to the left side of the equations. */
    void fixed(int column, double value) {
        double[] coefficients = columns.get(column);
        Arrays.setAll(targets, row -> targets[row] - value * coefficients[row]);
    }

    /** The work of forming and factorising the normal equations, whose inner loops run several products at once. */
    long stepsPerNewtonStep() {
        long rows = targets.length;
        return normalMatrixProducts / 4 + rows * rows * rows / 8 + 5 * rows * (rows + columns.size());
    }

    /** By row, the sum of the columns so weighted. */
    double[] combine(double[] columnWeights) {
        double[] sums = new double[targets.length];
        for (int c = 0; c < columnWeights.length; c++) {
            addScaled(sums, columnWeights[c], columns.get(c), sums.length);
        }
        return sums;
    }

    /** By column, its product with the rows' duals. */
    double[] price(double[] duals) {
        double[] prices = new double[columns.size()];
        for (int c = 0; c < prices.length; c++) {
            double[] column = columns.get(c);
            double sum = 0;
            for (int row = 0; row < duals.length; row++) {
                sum += column[row] * duals[row];
            }
            prices[c] = sum;
        }
        return prices;
    }

    /** The lower triangle of {@code Σ weight·column·columnᵀ}. */
    double[][] normalMatrix(double[] columnWeights) {
        double[][] matrix = new double[targets.length][targets.length];
        for (int c = 0; c < columnWeights.length; c++) {
            double[] column = columns.get(c);
            for (int row = 0; row < column.length; row++) {
                addScaled(matrix[row], columnWeights[c] * column[row], column, row + 1);
            }
        }
        return matrix;
    }

    private static void addScaled(double[] sums, double weight, double[] terms, int length) {
        if (weight != 0) {
            for (int i = 0; i < length; i++) {
                sums[i] += weight * terms[i];
            }
        }
    }
}
