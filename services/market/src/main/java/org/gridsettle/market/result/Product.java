package org.gridsettle.market.result;

/** What is traded in a market of its own. Each is cleared and charged by one rule, and can fail by itself. */
public enum Product {
    ENERGY("energy"),
    CAPACITY("capacity"),
    REACTIVE_POWER("reactive power");

    private final String words;

    Product(String words) {
        this.words = words;
    }

    /** Stored notices start with these words to say which product failed, so they never change. */
    public String words() {
        return words;
    }
}
