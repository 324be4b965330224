package org.gridsettle.market.input;

/**
 * What an input says about its key for a period. For each instant, the latest-issued version that covers it holds.
 *
 * @param withdrawn the key has no value in the period; only the key of {@code content} counts
 */
public record Version<T extends Input>(T content, Period period, long issuedAtMs, boolean withdrawn, Origin origin) {
    public static <T extends Input> Version<T> of(T content, Period period, long issuedAtMs) {
        return new Version<>(content, period, issuedAtMs, false, Origin.UNKNOWN);
    }
}
