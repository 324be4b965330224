package org.gridsettle.market.congestion;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.market.input.EnergyRules;

/**
 * The refund step of {@link Tir}: a branch's charges go back pro rata to the positions that paid towards it.
 *
 * <pre>
 *   refund(k,j) = u(k) · Σi charge(k,i) · max(0, charge(k,j)) / Σi max(0, charge(k,i))
 * </pre>
 *
 * Capped, as in Llarens's text, only branches whose charges sum to more than zero refund; uncapped, as in the paper's
 * tables, all with a payer do. This is the one step that needs every shift factor, so it works on sums by bus: all
 * injections at a bus get the same per MWh, and so do all withdrawals.
 */
final class Refunds {
    /**
     * Beyond this the branches are split between threads. The number of pieces is fixed, so that rounding does not
     * depend on the cores.
     */
    private static final long MOST_FACTORS_ON_ONE_THREAD = 20_000_000;

    private static final int PIECES = 8;

    /** By bus, what some branches refund on each MWh. */
    private static final class Rates {
        final double[] injections;
        final double[] withdrawals;

        Rates(int busCount) {
            injections = new double[busCount];
            withdrawals = new double[busCount];
        }
    }

    private final Rents rents;
    private final double[] refundedShares;
    private final List<Rates> rates;

    /** {@code unheld} is, by branch, the share on which nobody holds a right. */
    Refunds(Rents rents, double[] unheld, EnergyRules.Tir method) {
        this.rents = rents;
        refundedShares = new double[unheld.length];
        boolean capped = method == EnergyRules.Tir.CAPPED;
        int[] branches = IntStream.range(0, unheld.length)
                .filter(k -> unheld[k] > 0 && (capped ? rents.chargesPerHour(k) > 0 : rents.priceRisePerMwh(k) != 0))
                .toArray();
        int pieces = (long) branches.length * rents.network.busCount() > MOST_FACTORS_ON_ONE_THREAD ? PIECES : 1;
        rates = IntStream.range(0, pieces)
                .parallel()
                .mapToObj(i -> refund(
                        Arrays.copyOfRange(branches, i * branches.length / pieces, (i + 1) * branches.length / pieces),
                        unheld))
                .toList();
    }

    private Rates refund(int[] branches, double[] unheld) {
        Rates piece = new Rates(rents.network.busCount());
        rents.reference.visitFactors(branches, (branch, factors) -> {
            double rise = rents.priceRisePerMwh(branch);
            // Payers send power towards the dearer end: injections where β·rise > 0, and withdrawals elsewhere.
            double paid = Math.abs(rise)
                    * (rise > 0
                            ? payingMw(factors, rents.injectedMw, rents.withdrawnMw)
                            : payingMw(factors, rents.withdrawnMw, rents.injectedMw));
            if (paid > 0) {
                refundedShares[branch] = unheld[branch] * rents.chargesPerHour(branch) / paid;
                addParts(
                        factors,
                        refundedShares[branch] * Math.abs(rise) / 2,
                        rise > 0 ? piece.injections : piece.withdrawals,
                        rise > 0 ? piece.withdrawals : piece.injections);
            }
        });
        return piece;
    }

    /** Whether the branch's charges went back to its payers. If not, they are part of the shortfall. */
    boolean covers(int branch) {
        return refundedShares[branch] != 0;
    }

    /** The part of what they paid towards a branch that its payers get back. */
    double refundedShare(int branch) {
        return refundedShares[branch];
    }

    double perHour(int position) {
        double mw = rents.positions.get(position).mw();
        double perMwh = 0;
        for (Rates piece : rates) {
            perMwh += (mw > 0 ? piece.injections : piece.withdrawals)[rents.buses[position]];
        }
        return Math.abs(mw) * perMwh;
    }

    /** By branch, the MW on which an account's positions pay towards it. */
    double[] payingMwOf(String account) {
        double[] payingMw = new double[refundedShares.length];
        for (int j = 0; j < rents.buses.length; j++) {
            SettledPosition position = rents.positions.get(j);
            if (position.position().account().equals(account)) {
                double[] oneMw = new double[rents.network.busCount()];
                oneMw[rents.buses[j]] = 1;
                double[] factors = rents.reference.flowsMw(oneMw);
                for (int k = 0; k < factors.length; k++) {
                    double sentMw = ShiftFactorRows.denoised(factors[k]) * position.mw();
                    payingMw[k] += sentMw * rents.priceRisePerMwh(k) > 0 ? Math.abs(sentMw) : 0;
                }
            }
        }
        return payingMw;
    }

    // |β| + β and |β| − β are exactly twice the positive and the negative part, and need no branch in the loop.

    private static double payingMw(double[] factors, double[] wherePositiveMw, double[] whereNegativeMw) {
        double positive = 0;
        double negative = 0;
        for (int bus = 0; bus < factors.length; bus++) {
            double size = Math.abs(factors[bus]);
            positive += (size + factors[bus]) * wherePositiveMw[bus];
            negative += (size - factors[bus]) * whereNegativeMw[bus];
        }
        return (positive + negative) / 2;
    }

    private static void addParts(double[] factors, double halfScale, double[] positiveSums, double[] negativeSums) {
        for (int bus = 0; bus < factors.length; bus++) {
            double factor = factors[bus];
            positiveSums[bus] += halfScale * (Math.abs(factor) + factor);
            negativeSums[bus] += halfScale * (Math.abs(factor) - factor);
        }
    }
}
