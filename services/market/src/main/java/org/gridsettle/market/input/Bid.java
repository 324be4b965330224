package org.gridsettle.market.input;

import java.util.List;

/** What one account buys at one bus. */
public record Bid(String account, int bus, List<Block> blocks) implements Input {
    @Override
    public String key() {
        return bus + "/" + account;
    }

    @Override
    public void checkKey(Checks checks) {
        checks.position(account, bus);
    }

    @Override
    public void checkContent(Period period, Checks checks) {
        checks.blocks(blocks, 0);
    }
}
