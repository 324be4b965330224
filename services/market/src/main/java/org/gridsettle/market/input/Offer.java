package org.gridsettle.market.input;

import java.util.List;

/** What one unit sells. A block of negative MW is demand of that unit's account, which the unit may supply itself. */
public record Offer(String account, String unit, int bus, List<Block> blocks) implements Input {
    @Override
    public String key() {
        return unit;
    }

    @Override
    public void checkKey(Checks checks) {
        checks.name("unit", unit);
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.position(account, bus);
        checks.blocks(blocks, -Limits.MW);
    }
}
