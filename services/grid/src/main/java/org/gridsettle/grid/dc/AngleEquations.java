package org.gridsettle.grid.dc;

import java.util.Arrays;
import org.gridsettle.grid.sparse.Ordering;
import org.gridsettle.grid.sparse.SparseLu;
import org.gridsettle.grid.sparse.SparseMatrix;
import org.gridsettle.grid.work.WorkBudget;

/**
 * The balance of each node in terms of voltage angles, factorised. The first node of each island is the slack: its
 * angle is zero and it takes up what the others leave. Angles are scaled so that susceptance times angle is MW.
 */
final class AngleEquations {
    private final int[] from;
    private final int[] to;
    private final double[] susceptancePu;

    /** Each bus's equation. Slack buses point one past the last, at a spare place whose angle is zero. */
    private final int[] rows;

    private final int size;
    private final boolean symmetric;
    private final Ordering ordering;
    private final SparseLu factors;

    AngleEquations(int busCount, Partition nodes, Partition islands, int[] from, int[] to, double[] susceptancePu) {
        this.from = from;
        this.to = to;
        this.susceptancePu = susceptancePu;
        size = nodes.count() - islands.count();
        symmetric = true;
        rows = new int[busCount];
        int next = 0;
        for (int bus = 0; bus < busCount; bus++) {
            if (nodes.firstWith(bus) != bus) {
                rows[bus] = rows[nodes.firstWith(bus)];
            } else {
                rows[bus] = islands.firstWith(bus) == bus ? size : next++;
            }
        }
        SparseMatrix matrix = matrix(new double[from.length]);
        WorkBudget work = WorkBudget.of(
                "factorising the grid",
                "it is meshed far more densely than a real one, so check which buses its branches join");
        ordering = Ordering.minimumDegree(matrix, work);
        factors = SparseLu.of(matrix, ordering, work);
    }

    /** The same network, with each branch also withdrawing {@code endLosses} times its flow at each end. */
    AngleEquations(AngleEquations lossless, double[] endLosses, WorkBudget work) {
        from = lossless.from;
        to = lossless.to;
        susceptancePu = lossless.susceptancePu;
        rows = lossless.rows;
        size = lossless.size;
        symmetric = false;
        ordering = lossless.ordering;
        factors = SparseLu.of(matrix(endLosses), ordering, work);
    }

    long solveSteps() {
        return factors.solveSteps() + 2L * (rows.length + from.length);
    }

    int factorEntries() {
        return factors.entries();
    }

    /** One row larger than the equations, so that the slack buses' place exists; it is cut off from the rest. */
    private SparseMatrix matrix(double[] endLosses) {
        var matrix = new SparseMatrix(size + 1);
        matrix.add(size, size, 1);
        for (int k = 0; k < from.length; k++) {
            int sending = rows[from[k]];
            int receiving = rows[to[k]];
            if (susceptancePu[k] != 0 && sending != receiving) {
                addFlow(matrix, sending, k, endLosses[k] + 1);
                addFlow(matrix, receiving, k, endLosses[k] - 1);
            }
        }
        return matrix;
    }

    private void addFlow(SparseMatrix matrix, int row, int branch, double share) {
        if (row != size && rows[from[branch]] != size) {
            matrix.add(row, rows[from[branch]], share * susceptancePu[branch]);
        }
        if (row != size && rows[to[branch]] != size) {
            matrix.add(row, rows[to[branch]], -share * susceptancePu[branch]);
        }
    }

    double[] flowsMw(double[] injectionsMw) {
        double[] balances = new double[size + 1];
        for (int bus = 0; bus < rows.length; bus++) {
            balances[rows[bus]] += injectionsMw[bus];
        }
        balances[size] = 0;
        double[] angles = factors.solve(balances);
        double[] flows = new double[from.length];
        for (int k = 0; k < flows.length; k++) {
            flows[k] = susceptancePu[k] * (angles[rows[from[k]]] - angles[rows[to[k]]]);
        }
        return flows;
    }

    /** The transpose of {@link #flowsMw}: by bus, what one MW adds to the weighted sum of flows. */
    double[] weightedFactors(double[] branchWeights) {
        double[] sums = new double[size + 1];
        for (int k = 0; k < from.length; k++) {
            if (branchWeights[k] != 0) {
                sums[rows[from[k]]] += branchWeights[k] * susceptancePu[k];
                sums[rows[to[k]]] -= branchWeights[k] * susceptancePu[k];
            }
        }
        sums[size] = 0;
        double[] byRow = symmetric ? factors.solve(sums) : factors.solveTransposed(sums);
        double[] byBus = new double[rows.length];
        for (int bus = 0; bus < rows.length; bus++) {
            byBus[bus] = byRow[rows[bus]];
        }
        return byBus;
    }

    /** Shift factors as {@code [bus][lane]}, a lane for each branch given. Lossless only: it relies on symmetry. */
    double[][] factorBlock(int[] branches) {
        double[][] sums = new double[size + 1][branches.length];
        for (int lane = 0; lane < branches.length; lane++) {
            int k = branches[lane];
            sums[rows[from[k]]][lane] += susceptancePu[k];
            sums[rows[to[k]]][lane] -= susceptancePu[k];
        }
        Arrays.fill(sums[size], 0);
        double[][] byRow = factors.solveColumns(sums);
        double[][] byBus = new double[rows.length][];
        boolean[] taken = new boolean[size + 1];
        for (int bus = 0; bus < rows.length; bus++) {
            byBus[bus] = taken[rows[bus]] ? byRow[rows[bus]].clone() : byRow[rows[bus]];
            taken[rows[bus]] = true;
        }
        return byBus;
    }
}
