package org.gridsettle.market.input;

import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One optional setting of a market: its key in {@code market.yaml}, its default, and the values that it may take. Each
 * is a constant beside the record component that holds it.
 *
 * @param <R> that record
 * @param defaultValue never changes once released, as stored settings leave it out
 */
public record Setting<R, T>(
        String key, Form form, Class<T> type, T defaultValue, Function<R, T> accessor, BiConsumer<Checks, T> check) {
    private static final long MOST_DURATION_SEC = 31 * 86_400;

    /** How a value is written. */
    public enum Form {
        NUMBER,
        OPTIONAL_NUMBER,
        FLAG,
        CHOICE,
        DURATION,
        MONTHS
    }

    static <R> Setting<R, Double> number(
            String key, double defaultValue, Function<R, Double> accessor, double least, double most) {
        return new Setting<>(
                key,
                Form.NUMBER,
                Double.class,
                defaultValue,
                accessor,
                (checks, value) -> checks.between(key, value, least, most));
    }

    static <R> Setting<R, Double> positive(String key, double defaultValue, Function<R, Double> accessor, double most) {
        return new Setting<>(
                key,
                Form.NUMBER,
                Double.class,
                defaultValue,
                accessor,
                (checks, value) -> checks.positive(key, value, most));
    }

    /** A number that is unset by default. */
    static <R> Setting<R, OptionalDouble> optionalNumber(
            String key, Function<R, @Nullable Double> accessor, double least, double most) {
        return new Setting<>(
                key,
                Form.OPTIONAL_NUMBER,
                OptionalDouble.class,
                OptionalDouble.empty(),
                rules -> {
                    Double value = accessor.apply(rules);
                    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
                },
                (checks, value) -> value.ifPresent(number -> checks.between(key, number, least, most)));
    }

    /** A switch that is off by default. */
    static <R> Setting<R, Boolean> flag(String key, Function<R, Boolean> accessor) {
        return new Setting<>(key, Form.FLAG, Boolean.class, false, accessor, (checks, value) -> {});
    }

    static <R, E extends Enum<E>> Setting<R, E> choice(String key, E defaultValue, Function<R, E> accessor) {
        return new Setting<>(
                key, Form.CHOICE, defaultValue.getDeclaringClass(), defaultValue, accessor, (checks, value) -> {});
    }

    /** A length of time in seconds, of up to 31 days. */
    static <R> Setting<R, Long> duration(String key, long defaultSec, Function<R, Long> accessor) {
        return new Setting<>(
                key,
                Form.DURATION,
                Long.class,
                defaultSec,
                accessor,
                (checks, value) -> checks.between(key + " in seconds", value.doubleValue(), 0, MOST_DURATION_SEC));
    }

    void checkIn(SettingValues values, Checks checks) {
        check.accept(checks, values.get(this));
    }
}
