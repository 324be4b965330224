package org.gridsettle.grid.ac;

import java.util.Arrays;
import java.util.Locale;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.sparse.Ordering;
import org.gridsettle.grid.sparse.SingularMatrixException;
import org.gridsettle.grid.sparse.SparseLu;
import org.gridsettle.grid.sparse.SparseMatrix;
import org.gridsettle.grid.work.WorkBudget;
import org.jspecify.annotations.Nullable;

/**
 * Newton–Raphson in polar form. Unknown {@code 2i} is the angle of bus {@code i} and {@code 2i + 1} its voltage; one that
 * is held has a unit row, which keeps the numbering when buses reach their limits.
 */
final class Newton {
    private static final int MAX_ITERATIONS = 30;
    private static final int MAX_ITERATIONS_WITHOUT_PROGRESS = 5;
    private static final double TOLERANCE_PU = 1e-9;

    /** Rounding in a branch of almost no impedance can keep the mismatch above the tolerance; this much is accepted. */
    private static final double STALLED_TOLERANCE_PU = 1e-6;

    private static final double MAX_VOLTAGE_STEP_PU = 0.2;
    private static final long STEPS_PER_BRANCH = 1_000;

    private final DcNetwork network;
    private final BusBalance balance;
    private final double[] voltages;
    private final double[] angles;
    private final double[] p;
    private final double[] q;
    private final WorkBudget work;
    private @Nullable Ordering ordering;

    /** Works on the two arrays in place. */
    Newton(DcNetwork network, BusBalance balance, double[] voltages, double[] angles, WorkBudget work) {
        this.work = work;
        this.network = network;
        this.balance = balance;
        this.voltages = voltages;
        this.angles = angles;
        p = new double[voltages.length];
        q = new double[voltages.length];
    }

    /** The reactive power that leaves a bus at the last solution. */
    double reactivePu(int bus) {
        return q[bus];
    }

    /** Moves the free unknowns until the power that belongs to each equals its target. */
    void solve(boolean[] free, double[] targetsPu) throws NoConvergenceException {
        // The pattern depends on which unknowns are free.
        ordering = null;
        double leastPu = Double.POSITIVE_INFINITY;
        int leastAt = 0;
        int sinceProgress = 0;
        for (int iteration = 0;
                iteration <= MAX_ITERATIONS && sinceProgress < MAX_ITERATIONS_WITHOUT_PROGRESS;
                iteration++) {
            work.spend(STEPS_PER_BRANCH * network.branchCount());
            SparseMatrix jacobian = linearise(free);
            double[] mismatches = new double[free.length];
            Arrays.setAll(mismatches, i -> free[i] ? targetsPu[i] - (i % 2 == 0 ? p : q)[i / 2] : 0);
            int worst = largest(mismatches);
            double worstPu = Math.abs(mismatches[worst]);
            if (worstPu < TOLERANCE_PU || (worstPu < STALLED_TOLERANCE_PU && worstPu > leastPu / 2)) {
                return;
            }
            if (!Double.isFinite(worstPu)) {
                break;
            }
            sinceProgress++;
            if (worstPu < leastPu) {
                leastPu = worstPu;
                leastAt = worst;
                sinceProgress = 0;
            }
            step(jacobian, mismatches);
        }
        throw new NoConvergenceException(
                !Double.isFinite(leastPu)
                        ? "its equations overflow"
                        : String.format(
                                Locale.ROOT,
                                "at best, bus %d is out of balance by %.3f %s",
                                network.busNumber(leastAt / 2),
                                leastPu * network.grid().baseMva(),
                                leastAt % 2 == 0 ? "MW" : "Mvar"));
    }

    private SparseMatrix linearise(boolean[] free) {
        SparseMatrix jacobian = new SparseMatrix(free.length);
        for (int i = 0; i < free.length; i++) {
            jacobian.add(i, i, free[i] ? 0 : 1);
        }
        balance.evaluate(voltages, angles, p, q, (bus, by, pByAngle, qByAngle, pByVoltage, qByVoltage) -> {
            addIfFree(jacobian, free, 2 * bus, 2 * by, pByAngle);
            addIfFree(jacobian, free, 2 * bus + 1, 2 * by, qByAngle);
            addIfFree(jacobian, free, 2 * bus, 2 * by + 1, pByVoltage);
            addIfFree(jacobian, free, 2 * bus + 1, 2 * by + 1, qByVoltage);
        });
        return jacobian;
    }

    private static void addIfFree(SparseMatrix jacobian, boolean[] free, int row, int column, double value) {
        if (free[row] && free[column]) {
            jacobian.add(row, column, value);
        }
    }

    private void step(SparseMatrix jacobian, double[] mismatches) throws NoConvergenceException {
        if (ordering == null) {
            ordering = Ordering.minimumDegree(jacobian, work);
        }
        double[] step;
        try {
            step = SparseLu.of(jacobian, ordering, work).solve(mismatches);
        } catch (SingularMatrixException e) {
            throw new NoConvergenceException("its Jacobian is singular");
        }
        double largestPu = MAX_VOLTAGE_STEP_PU;
        for (int bus = 0; bus < voltages.length; bus++) {
            largestPu = Math.max(largestPu, Math.abs(step[2 * bus + 1]));
        }
        double length = MAX_VOLTAGE_STEP_PU / largestPu;
        for (int bus = 0; bus < voltages.length; bus++) {
            angles[bus] += length * step[2 * bus];
            voltages[bus] += length * step[2 * bus + 1];
        }
    }

    /** The index of the largest magnitude, or of a NaN. */
    private static int largest(double[] values) {
        int largest = 0;
        for (int i = 1; i < values.length; i++) {
            if (Double.compare(Math.abs(values[i]), Math.abs(values[largest])) > 0) {
                largest = i;
            }
        }
        return largest;
    }
}
