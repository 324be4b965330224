package org.gridsettle.market.input;

import org.gridsettle.grid.model.BranchId;

/** A transmission right: an account's share of a branch's congestion rent. */
public record Right(String account, BranchId branch, double share) implements Input {
    @Override
    public String key() {
        return branch + "/" + account;
    }

    @Override
    public void checkKey(Checks checks) {
        checks.name("account", account);
        checks.branch(branch);
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.between("share", share, 0, 1);
    }
}
