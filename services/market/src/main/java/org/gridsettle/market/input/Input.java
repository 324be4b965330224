package org.gridsettle.market.input;

/**
 * The content of a versioned input. Each kind is a public record, whose components in order break ties in {@link
 * Precedence}. Readings have a denser form of their own, {@link ReadingRun}.
 */
public interface Input {
    /** Versions of one type with equal keys compete. */
    String key();

    /** Checks the fields that make up the key. A withdrawal has only these. */
    default void checkKey(Checks checks) {}

    /** Checks the other fields, and what this kind of input requires of its period. */
    default void checkContent(Period period, Checks checks) {}
}
