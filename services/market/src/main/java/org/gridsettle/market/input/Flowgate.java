package org.gridsettle.market.input;

import org.gridsettle.grid.model.BranchId;

/** A merchant branch's bid for each MWh that it carries. */
public record Flowgate(String account, BranchId branch, double pricePerMwh) implements Input {
    @Override
    public String key() {
        return branch.toString();
    }

    @Override
    public void checkKey(Checks checks) {
        checks.branch(branch);
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.name("account", account);
        checks.between("price", pricePerMwh, 0, Limits.PRICE);
    }
}
