package org.gridsettle.market.input;

/** The operator's declaration that subscription limits bind. */
public record Scarcity() implements Input {
    @Override
    public String key() {
        return "";
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.require(period.isBounded(), "scarcity needs both 'from' and 'to'");
    }
}
