package org.gridsettle.market.input;

import org.gridsettle.grid.model.Grid;

/** The market's grid. */
public record Topology(Grid grid) implements Input {
    @Override
    public String key() {
        return "";
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        GridChecks.check(grid, checks);
    }
}
