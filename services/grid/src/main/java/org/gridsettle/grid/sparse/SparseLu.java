package org.gridsettle.grid.sparse;

import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.gridsettle.grid.work.WorkBudget;

/**
 * The LU factors of a sparse matrix, with row pivoting, so the matrix need not be symmetric or positive definite.
 * Immutable: EJML's own solver keeps work arrays, which threads could not share.
 */
public final class SparseLu {
    /** A pivot this small beside its column is what rounding left of a zero. */
    private static final double SINGULAR_PIVOT = 1e-14;

    private static final int STEPS_PER_MULTIPLICATION = 3;
    private static final int STEPS_PER_ROW = 500;

    private final int[] rowPlace;
    private final int[] columnPlace;
    private final double[] pivotInverses;
    private final TriangularFactor lower;
    private final TriangularFactor upper;

    private SparseLu(SparseMatrix matrix, Ordering ordering, WorkBudget work) {
        int size = matrix.size();
        work.spend(STEPS_PER_MULTIPLICATION * ordering.eliminationSteps() + (long) STEPS_PER_ROW * size);
        columnPlace = ordering.places();
        rowPlace = new int[size];
        pivotInverses = new double[size];
        DMatrixSparseCSC ordered = matrix.compressed(columnPlace);
        var decomposition = new LuUpLooking_DSCC(null);
        if (!decomposition.decompose(ordered)) {
            throw new SingularMatrixException("the matrix is singular");
        }
        // Row exchanges can fill the factors beyond what the ordering foresaw.
        work.spend(STEPS_PER_MULTIPLICATION
                * Math.max(0, multiplications(decomposition.getL()) - ordering.eliminationSteps()));
        int[] pivotRows = decomposition.getPinv();
        for (int i = 0; i < size; i++) {
            rowPlace[i] = pivotRows[columnPlace[i]];
            double pivot = decomposition.getU().unsafe_get(i, i);
            if (!Double.isFinite(pivot) || Math.abs(pivot) <= SINGULAR_PIVOT * largestInColumn(ordered, i)) {
                throw new SingularMatrixException("the matrix is singular to working precision");
            }
            pivotInverses[i] = 1 / pivot;
        }
        lower = new TriangularFactor(decomposition.getL(), true);
        upper = new TriangularFactor(decomposition.getU(), false);
    }

    /** Factorises in minimum-degree order, or throws {@link SingularMatrixException}. */
    public static SparseLu of(SparseMatrix matrix, WorkBudget work) {
        return of(matrix, Ordering.minimumDegree(matrix, work), work);
    }

    /** Factorises in an order found earlier for a matrix of the same size and much the same pattern. */
    public static SparseLu of(SparseMatrix matrix, Ordering ordering, WorkBudget work) {
        return new SparseLu(matrix, ordering, work);
    }

    /** The {@code x} of {@code A x = b}. */
    public double[] solve(double[] b) {
        double[] x = scattered(b, rowPlace);
        lower.substitute(x);
        upper.substitute(x);
        divideByPivots(x);
        return gathered(x, columnPlace);
    }

    /** The {@code x} of {@code Aᵀ x = b}. */
    public double[] solveTransposed(double[] b) {
        double[] x = scattered(b, columnPlace);
        divideByPivots(x);
        upper.substituteTransposed(x);
        lower.substituteTransposed(x);
        return gathered(x, rowPlace);
    }

    /**
     * Solves for every column of {@code b} at once, several times faster than one by one. The rows of {@code b} are
     * overwritten and become rows of the result.
     */
    public double[][] solveColumns(double[][] b) {
        double[][] x = new double[b.length][];
        boolean[] nonZero = new boolean[b.length];
        for (int i = 0; i < b.length; i++) {
            x[rowPlace[i]] = b[i];
            nonZero[rowPlace[i]] = !allZero(b[i]);
        }
        lower.substitute(x, nonZero);
        upper.substitute(x, nonZero);
        double[][] solution = new double[b.length][];
        for (int i = 0; i < b.length; i++) {
            solution[i] = scaled(x[columnPlace[i]], pivotInverses[columnPlace[i]]);
        }
        return solution;
    }

    /** How many numbers the factors hold. */
    public int entries() {
        return lower.entries() + upper.entries() + pivotInverses.length;
    }

    /** What one {@link #solve} counts for in a {@link WorkBudget}. */
    public long solveSteps() {
        return entries() + 4L * pivotInverses.length;
    }

    private static long multiplications(DMatrixSparseCSC lower) {
        long sum = 0;
        for (int column = 0; column < lower.numCols; column++) {
            long belowDiagonal = lower.col_idx[column + 1] - lower.col_idx[column] - 1L;
            sum += belowDiagonal * belowDiagonal;
        }
        return sum;
    }

    private void divideByPivots(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= pivotInverses[i];
        }
    }

    private static boolean allZero(double[] row) {
        for (double value : row) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    private static double[] scaled(double[] row, double factor) {
        for (int lane = 0; lane < row.length; lane++) {
            row[lane] *= factor;
        }
        return row;
    }

    private static double[] scattered(double[] values, int[] place) {
        double[] moved = new double[place.length];
        for (int i = 0; i < place.length; i++) {
            moved[place[i]] = values[i];
        }
        return moved;
    }

    private static double[] gathered(double[] values, int[] place) {
        double[] moved = new double[place.length];
        for (int i = 0; i < place.length; i++) {
            moved[i] = values[place[i]];
        }
        return moved;
    }

    private static double largestInColumn(DMatrixSparseCSC matrix, int column) {
        double largest = 0;
        for (int e = matrix.col_idx[column]; e < matrix.col_idx[column + 1]; e++) {
            largest = Math.max(largest, Math.abs(matrix.nz_values[e]));
        }
        return largest;
    }
}
