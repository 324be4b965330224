package org.gridsettle.market.congestion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.result.Notice;

/**
 * A distributed slack: the weighted mean of each island's buses, so that no choice of slack bus decides who pays. With
 * admittance weights it is the exact limit of Llarens's device of enlarging the diagonal of the susceptance matrix
 * {@code Y}.
 *
 * <pre>
 *   w(i)   = Y(i,i) / trace(Y), or the bus's share of withdrawals
 *   β(k,i) = PTDF(k,i) − Σj w(j)·PTDF(k,j)
 *   S      = Σi w(i)·p(i)                     the system price
 * </pre>
 */
final class ReferenceBus {
    private static final int LEAST_BUSES_TO_WARN = 10;

    private final ShiftFactorRows rows;
    private final DcNetwork network;
    private final boolean byDemand;
    private final double[] weights;

    /** An island without withdrawals keeps its admittance weights. */
    ReferenceBus(ShiftFactorRows rows, EnergyRules.Reference kind, double[] withdrawnMw) {
        this.rows = rows;
        network = rows.network();
        byDemand = kind == EnergyRules.Reference.DEMAND;
        weights = rows.admittanceWeights().clone();
        if (byDemand) {
            double[] totalsMw = sumByIsland(withdrawnMw);
            for (int bus = 0; bus < weights.length; bus++) {
                double totalMw = totalsMw[network.island(bus)];
                weights[bus] = totalMw > 0 ? withdrawnMw[bus] / totalMw : weights[bus];
            }
        }
    }

    /** By island, the weighted mean of a value by bus. */
    double[] means(double[] byBus) {
        double[] weighted = new double[weights.length];
        Arrays.setAll(weighted, bus -> weights[bus] * byBus[bus]);
        return sumByIsland(weighted);
    }

    /** By branch, {@code Σ β·q}: the flows when the reference takes up each island's imbalance. */
    double[] flowsMw(double[] injectionsMw) {
        double[] imbalancesMw = sumByIsland(injectionsMw);
        double[] balanced = new double[weights.length];
        Arrays.setAll(balanced, bus -> injectionsMw[bus] - weights[bus] * imbalancesMw[network.island(bus)]);
        return network.flowChangesMw(balanced);
    }

    /** By bus, {@code Σ β·weight} over the branches. */
    double[] weightedFactors(double[] branchWeights) {
        double[] sums = network.weightedShiftFactors(branchWeights);
        double[] means = means(sums);
        Arrays.setAll(sums, bus -> sums[bus] - means[network.island(bus)]);
        return sums;
    }

    /** Visits the branches' rows of {@code β}. Another reference only adds a constant to each row within its island. */
    void visitFactors(int[] branches, ShiftFactorRows.Visitor visitor) {
        if (!byDemand) {
            rows.visit(branches, visitor);
            return;
        }
        double[] offsets = flowsMw(rows.admittanceWeights());
        int[] islands = IntStream.range(0, weights.length).map(network::island).toArray();
        double[] moved = new double[weights.length];
        rows.visit(branches, (branch, row) -> {
            int island = islands[network.from(branch)];
            for (int bus = 0; bus < row.length; bus++) {
                moved[bus] = islands[bus] == island ? ShiftFactorRows.denoised(row[bus] + offsets[branch]) : 0;
            }
            visitor.visit(branch, moved);
        });
    }

    /**
     * Warns if two buses hold most of the admittance weight, as the ends of a very short branch do. That moves
     * everyone's TIR.
     */
    List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        for (int island = 0; island < network.islandCount() && !byDemand; island++) {
            int[] buses = network.islandBuses(island);
            if (buses.length >= LEAST_BUSES_TO_WARN) {
                int first = heaviest(buses, -1);
                int second = heaviest(buses, first);
                double share = weights[first] + weights[second];
                if (share > 0.5) {
                    warnings.add(
                            Notice.warning(
                                    "buses " + network.busNumber(Math.min(first, second)) + " and "
                                            + network.busNumber(Math.max(first, second)) + " hold "
                                            + Math.round(100 * share)
                                            + "% of the reference weight, so the system price and every tir lean on them; consider 'reference: demand'"));
                }
            }
        }
        return warnings;
    }

    private int heaviest(int[] buses, int except) {
        int heaviest = -1;
        for (int bus : buses) {
            if (bus != except && (heaviest < 0 || weights[bus] > weights[heaviest])) {
                heaviest = bus;
            }
        }
        return heaviest;
    }

    private double[] sumByIsland(double[] byBus) {
        double[] sums = new double[network.islandCount()];
        for (int bus = 0; bus < byBus.length; bus++) {
            sums[network.island(bus)] += byBus[bus];
        }
        return sums;
    }
}
