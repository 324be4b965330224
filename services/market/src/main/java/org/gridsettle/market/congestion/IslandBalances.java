package org.gridsettle.market.congestion;

import java.util.function.Supplier;
import org.gridsettle.market.result.Accruals;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.Figures;

/** Passes the energy group's money on, and keeps each island's balance so that what is left can be shared out. */
final class IslandBalances {
    private final Rents rents;
    private final Accruals accruals;
    private final double[] balances;
    private final double[] withdrawnMw;

    IslandBalances(Rents rents, Accruals accruals) {
        this.rents = rents;
        this.accruals = accruals;
        balances = new double[rents.network.islandCount()];
        withdrawnMw = new double[balances.length];
        for (int bus = 0; bus < rents.withdrawnMw.length; bus++) {
            withdrawnMw[rents.network.island(bus)] += rents.withdrawnMw[bus];
        }
    }

    void add(int island, String account, Charge charge, double amount, Supplier<String> why) {
        if (amount != 0) {
            balances[island] += amount;
            accruals.add(account, charge, amount, why);
        }
    }

    void addToPosition(int position, Charge charge, double amount, Supplier<String> why) {
        add(
                rents.islandOfPosition(position),
                rents.positions.get(position).position().account(),
                charge,
                amount,
                why);
    }

    /** What has been paid out in an island, less what has been charged. */
    double balance(int island) {
        return balances[island];
    }

    /** Shares each island's amount among its withdrawals by their MW; the operator takes it where there are none. */
    void shareAmongWithdrawals(double[] amounts, Charge charge, String what) {
        for (int j = 0; j < rents.buses.length; j++) {
            SettledPosition position = rents.positions.get(j);
            int island = rents.islandOfPosition(j);
            if (position.mw() < 0) {
                addToPosition(
                        j,
                        charge,
                        amounts[island] * -position.mw() / withdrawnMw[island],
                        () -> "share of " + Figures.of(amounts[island]) + " of " + what + ": " + position.describe()
                                + ", of " + Figures.of(withdrawnMw[island]) + " MW in all");
            }
        }
        for (int island = 0; island < amounts.length; island++) {
            if (withdrawnMw[island] == 0) {
                add(island, Amount.OPERATOR, charge, amounts[island], () -> what + ", with no withdrawals to share it");
            }
        }
    }
}
