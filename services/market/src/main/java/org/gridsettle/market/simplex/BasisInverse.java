package org.gridsettle.market.simplex;

import java.util.Arrays;

/** The dense inverse of a square matrix that grows, shrinks and changes one row or column at a time. */
final class BasisInverse {
    /** By column, so that the most frequent operations are loops that the JIT vectorises. */
    private double[][] columns = new double[0][];

    private int size;

    int size() {
        return size;
    }

    double[] row(int index) {
        double[] row = new double[size];
        for (int c = 0; c < size; c++) {
            row[c] = columns[c][index];
        }
        return row;
    }

    double[] times(double[] column) {
        double[] product = new double[size];
        for (int c = 0; c < size; c++) {
            addTo(product, column[c], columns[c], size);
        }
        return product;
    }

    double[] leftTimes(double[] row) {
        double[] product = new double[size];
        for (int c = 0; c < size; c++) {
            product[c] = dot(row, columns[c], size);
        }
        return product;
    }

    /** The matrix gains a last row, and a last column that is zero but for its corner. */
    void append(double[] row, double corner) {
        if (size == columns.length) {
            int capacity = size + size / 4 + 8;
            double[][] old = columns;
            columns = new double[capacity][];
            Arrays.setAll(columns, c -> c < size ? Arrays.copyOf(old[c], capacity) : new double[capacity]);
        }
        for (int c = 0; c < size; c++) {
            columns[c][size] = -dot(row, columns[c], size) / corner;
        }
        Arrays.fill(columns[size], 0);
        columns[size][size] = 1 / corner;
        size++;
    }

    /** One column of the matrix is replaced by another, given as {@link #times} that column. */
    void replaceColumn(int index, double[] solved) {
        for (int c = 0; c < size; c++) {
            double ratio = columns[c][index] / solved[index];
            addTo(columns[c], -ratio, solved, size);
            columns[c][index] = ratio;
        }
    }

    /** The matrix loses a row and a column. Its last row and last column take their places. */
    void remove(int row, int column) {
        double[] pivots = columns[row];
        columns[row] = columns[size - 1];
        columns[size - 1] = pivots;
        for (int c = 0; c < size - 1; c++) {
            addTo(columns[c], -columns[c][column] / pivots[column], pivots, size);
            columns[c][column] = columns[c][size - 1];
        }
        size--;
    }

    private static void addTo(double[] target, double factor, double[] source, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                target[i] += factor * source[i];
            }
        }
    }

    /** In four running sums, because the JIT may not reorder a single one and would wait on each addition. */
    static double dot(double[] one, double[] other, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += one[i] * other[i];
            second += one[i + 1] * other[i + 1];
            third += one[i + 2] * other[i + 2];
            fourth += one[i + 3] * other[i + 3];
        }
        for (; i < length; i++) {
            first += one[i] * other[i];
        }
        return (first + second) + (third + fourth);
    }
}
