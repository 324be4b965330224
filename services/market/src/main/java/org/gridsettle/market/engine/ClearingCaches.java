package org.gridsettle.market.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.gridsettle.market.book.Memo;

/**
 * One engine's caches of costly steps. A step is a pure function of its key, so an exception is kept like a value, and
 * a month of intervals does not repeat a clearing that fails. An {@link Error} depends on the JVM, and is not kept.
 */
final class ClearingCaches {
    /**
     * A live interval and one under revision, each of which may lie across two capacity periods or grids. So many are
     * kept whatever their size: a bound in bytes alone would clear a large period again for every interval.
     */
    static final int LEAST_KEPT = 4;

    /** Every entry counts as this much at least, which keeps a small market's caches small. */
    private static final long LEAST_BYTES = 32_000;

    /** One cache, as its rule declares it: a bound, and rough sizes of a key and of a value, all in bytes. */
    record Kind<K, V>(int mostBytes, ToLongFunction<K> keyBytes, ToLongFunction<V> valueBytes) {}

    private record Outcome<V>(Supplier<V> valueOrThrow, long bytes) {}

    private final IntUnaryOperator bounds;
    private final Map<Kind<?, ?>, Memo<?, ?>> memos = new ConcurrentHashMap<>();

    ClearingCaches(IntUnaryOperator bounds) {
        this.bounds = bounds;
    }

    <K, V> V get(Kind<K, V> kind, K key, Supplier<V> compute) {
        return memo(kind).get(key, () -> outcome(kind, compute)).valueOrThrow.get();
    }

    private static <K, V> Outcome<V> outcome(Kind<K, V> kind, Supplier<V> compute) {
        try {
            V value = compute.get();
            return new Outcome<>(() -> value, kind.valueBytes.applyAsLong(value));
        } catch (RuntimeException failure) {
            return new Outcome<>(
                    () -> {
                        throw failure;
                    },
                    0);
        }
    }

    @SuppressWarnings("unchecked") // Each memo is filed under the kind that made it.
    private <K, V> Memo<K, Outcome<V>> memo(Kind<K, V> kind) {
        return (Memo<K, Outcome<V>>) memos.computeIfAbsent(
                kind,
                absent -> new Memo<K, Outcome<V>>(
                        bounds.applyAsInt(LEAST_KEPT),
                        bounds.applyAsInt(kind.mostBytes),
                        (key, outcome) -> Math.max(LEAST_BYTES, kind.keyBytes.applyAsLong(key) + outcome.bytes)));
    }
}
