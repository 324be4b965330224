package org.gridsettle.market.input;

import org.jspecify.annotations.Nullable;

/** The reactive power reserve that the operator buys. */
public record ReactiveNeed(
        double mvar, @Nullable Double weight, @Nullable Double utilization) implements Input {
    @Override
    public String key() {
        return "";
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.between("mvar", mvar, 0, Limits.MW);
        checks.optional("weight", weight, 0, 1);
        checks.optional("utilization", utilization, 0, 1);
    }
}
