package org.gridsettle.market.result;

/** How good the readings behind an amount are, best first. */
public enum Quality {
    ACTUAL(0),
    ESTIMATED(1),
    MISSING(2);

    private static final Quality[] ALL = values();

    private final int code;

    Quality(int code) {
        this.code = code;
    }

    /** Throws {@link IllegalArgumentException} if no quality has the code, as when a later release stored it. */
    public static Quality ofCode(int code) {
        for (Quality quality : ALL) {
            if (quality.code == code) {
                return quality;
            }
        }
        throw new IllegalArgumentException("no quality has the code " + code);
    }

    /** The number in stored amounts. It is never changed or reused. */
    public int code() {
        return code;
    }

    public Quality worst(Quality other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
