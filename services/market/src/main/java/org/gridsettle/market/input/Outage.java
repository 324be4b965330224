package org.gridsettle.market.input;

import org.gridsettle.grid.model.BranchId;
import org.jspecify.annotations.Nullable;

/** A branch at another rating or, without one, out of service. */
public record Outage(BranchId branch, @Nullable Double ratingMw) implements Input {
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
        checks.optional("rating_mw", ratingMw, 0, Limits.MW);
    }
}
