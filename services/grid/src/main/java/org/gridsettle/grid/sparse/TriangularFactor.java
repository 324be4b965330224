package org.gridsettle.grid.sparse;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The entries of a triangular factor off its diagonal, as one flat list in the order of substitution. Most columns
 * of a grid hold two or three entries, and a loop for each would spend its time on mispredicted branches.
 */
final class TriangularFactor {
    private static final int LONG_COLUMN = 12;

    private final int[] targets;
    private final int[] sources;
    private final double[] factors;

    /** Where each long column starts and ends in the list. */
    private final int[] longColumns;

    /** Divides each column by its diagonal entry. A lower factor is taken forwards, an upper one backwards. */
    TriangularFactor(DMatrixSparseCSC factor, boolean lower) {
        int size = factor.numCols;
        int count = factor.col_idx[size] - size;
        targets = new int[count];
        sources = new int[count];
        factors = new double[count];
        int next = 0;
        IntStream.Builder runs = IntStream.builder();
        for (int step = 0; step < size; step++) {
            int column = lower ? step : size - 1 - step;
            int length = factor.col_idx[column + 1] - factor.col_idx[column] - 1;
            if (length >= LONG_COLUMN) {
                runs.add(next).add(next + length);
            }
            double diagonal = factor.unsafe_get(column, column);
            for (int e = factor.col_idx[column]; e < factor.col_idx[column + 1]; e++) {
                if (factor.nz_rows[e] != column) {
                    targets[next] = factor.nz_rows[e];
                    sources[next] = column;
                    factors[next++] = factor.nz_values[e] / diagonal;
                }
            }
        }
        longColumns = runs.build().toArray();
    }

    int entries() {
        return factors.length;
    }

    void substitute(double[] x) {
        int e = 0;
        for (int run = 0; run < longColumns.length; run += 2) {
            for (; e < longColumns[run]; e++) {
                x[targets[e]] -= factors[e] * x[sources[e]];
            }
            int end = longColumns[run + 1];
            double source = x[sources[e]];
            for (e = source == 0 ? end : e; e < end; e++) {
                x[targets[e]] -= factors[e] * source;
            }
        }
        for (; e < factors.length; e++) {
            x[targets[e]] -= factors[e] * x[sources[e]];
        }
    }

    void substituteTransposed(double[] x) {
        for (int e = factors.length - 1; e >= 0; e--) {
            x[sources[e]] -= factors[e] * x[targets[e]];
        }
    }

    /** Many right-hand sides side by side. Rows known to be all zero are skipped. */
    void substitute(double[][] x, boolean[] nonZero) {
        for (int e = 0; e < factors.length; e++) {
            if (nonZero[sources[e]]) {
                nonZero[targets[e]] = true;
                subtract(x[targets[e]], factors[e], x[sources[e]]);
            }
        }
    }

    private static void subtract(double[] target, double factor, double[] source) {
        for (int lane = 0; lane < target.length; lane++) {
            target[lane] -= factor * source[lane];
        }
    }
}
