package org.gridsettle.market.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridsettle.market.lp.UnsolvableException;

/** The values that determinants have in one interval. */
final class Determinants {
    private final Map<Determinant<?>, Object> values = new HashMap<>();

    <T> void put(Determinant<T> determinant, T value) {
        values.put(determinant, value);
    }

    void putAll(Determinants others) {
        values.putAll(others.values);
    }

    /** @throws UnsolvableException if the rule that gives it has failed or did not apply */
    @SuppressWarnings("unchecked") // Each value is filed under a determinant of its type.
    <T> T get(Determinant<T> determinant) {
        Object value = values.get(determinant);
        if (value == null) {
            throw new UnsolvableException("it needs " + determinant.name() + ", which the interval lacks");
        }
        return (T) value;
    }

    /** A table that no rule has given is empty. */
    <T> List<T> rows(Determinant<List<T>> table) {
        return values.containsKey(table) ? get(table) : List.of();
    }
}
