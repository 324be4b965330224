package org.gridsettle.market.congestion;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gridsettle.grid.dc.DcNetwork;
import org.jspecify.annotations.Nullable;

/**
 * A network's shift factors against the admittance reference, a row of buses for each branch. Rows are kept up to a
 * bound, and the rest are solved again on each visit. Thread-safe.
 */
public final class ShiftFactorRows {
    /** Smaller shift factors and price differences are rounding noise, which must not pick who pays. */
    static final double NOISE = 1e-9;

    /** 96 MB, which holds every row of a 2,900-bus grid, and is given back when memory runs short. */
    private static final int KEPT_FACTORS = 12_000_000;

    private static final int ROWS_PER_SOLVE = 64;

    /** A solve is turned into rows in tiles that fit the first-level cache. */
    private static final int BUSES_PER_TILE = 32;

    /** Must neither change nor keep the row. */
    interface Visitor {
        void visit(int branch, double[] factorsByBus);
    }

    private final DcNetwork network;
    private final double[] weights;
    private final int keptRows;
    private SoftReference<AtomicReferenceArray<double @Nullable []>> kept = new SoftReference<>(null);

    public ShiftFactorRows(DcNetwork network) {
        this(network, KEPT_FACTORS);
    }

    ShiftFactorRows(DcNetwork network, int keptFactors) {
        this.network = network;
        weights = network.admittanceWeights();
        keptRows = Math.min(network.branchCount(), keptFactors / network.busCount());
    }

    public DcNetwork network() {
        return network;
    }

    /** Roughly the memory that it holds once all kept rows are solved, for caches. */
    public long bytes() {
        return network.bytes() + 8L * keptRows * network.busCount();
    }

    double[] admittanceWeights() {
        return weights;
    }

    /** Visits the branches in the order given. */
    void visit(int[] branches, Visitor visitor) {
        AtomicReferenceArray<double @Nullable []> rows = kept();
        double[][] spare = new double[ROWS_PER_SOLVE][];
        for (int first = 0; first < branches.length; first += ROWS_PER_SOLVE) {
            int[] batch = Arrays.copyOfRange(branches, first, Math.min(branches.length, first + ROWS_PER_SOLVE));
            int[] missing = Arrays.stream(batch)
                    .filter(k -> k >= keptRows || rows.get(k) == null)
                    .toArray();
            double[][] solved = solve(missing, spare);
            int next = 0;
            for (int branch : batch) {
                boolean isNew = next < missing.length && missing[next] == branch;
                double[] row = isNew ? solved[next++] : Objects.requireNonNull(rows.get(branch));
                if (isNew && branch < keptRows) {
                    rows.set(branch, row);
                }
                visitor.visit(branch, row);
            }
        }
    }

    private double[][] solve(int[] branches, double[][] spare) {
        double[][] rows = new double[branches.length][];
        if (branches.length == 0) {
            return rows;
        }
        for (int lane = 0; lane < rows.length; lane++) {
            if (branches[lane] >= keptRows && spare[lane] == null) {
                spare[lane] = new double[weights.length];
            }
            rows[lane] = branches[lane] < keptRows ? new double[weights.length] : spare[lane];
        }
        double[][] byBus = network.slackFreeFactors(branches, weights);
        for (int first = 0; first < byBus.length; first += BUSES_PER_TILE) {
            int end = Math.min(byBus.length, first + BUSES_PER_TILE);
            for (int lane = 0; lane < rows.length; lane++) {
                double[] row = rows[lane];
                for (int bus = first; bus < end; bus++) {
                    row[bus] = denoised(byBus[bus][lane]);
                }
            }
        }
        return rows;
    }

    static double denoised(double value) {
        return Math.abs(value) < NOISE ? 0 : value;
    }

    private synchronized AtomicReferenceArray<double @Nullable []> kept() {
        AtomicReferenceArray<double @Nullable []> rows = kept.get();
        if (rows == null) {
            rows = new AtomicReferenceArray<>(keptRows);
            kept = new SoftReference<>(rows);
        }
        return rows;
    }
}
