package org.gridsettle.market.book;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of the most recently used values. Threads that ask for one key at once compute it once, and hold
 * up no other key. A computation that throws leaves nothing behind, so the next caller tries again.
 */
public final class Memo<K, V> {
    private static final int LEAST_KEPT = 2;

    /** A key with its hash, which can take a walk over a whole grid to compute. */
    private record Hashed<K>(K key, int hash) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Hashed<?> hashed && hash == hashed.hash && key.equals(hashed.key);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final class Slot {
        private final Hashed<K> key;
        private @Nullable V value;
        private long weight;
        private boolean failed;

        Slot(Hashed<K> key) {
            this.key = key;
        }

        /** Null if the thread that was computing it threw, and the slot is gone. */
        synchronized @Nullable V get(Supplier<V> compute) {
            if (value == null && !failed) {
                failed = true;
                try {
                    V computed = Objects.requireNonNull(compute.get());
                    weight = weigh.applyAsLong(key.key, computed);
                    value = computed;
                    failed = false;
                } finally {
                    if (failed) {
                        slots.remove(key, this);
                    }
                }
                admit(this);
            }
            return value;
        }
    }

    private final int leastKept;
    private final long mostWeight;
    private final ToLongBiFunction<K, V> weigh;
    private final Map<Hashed<K>, Slot> slots = new ConcurrentHashMap<>();

    /** Only slots that have their value: one that is still being computed cannot be evicted, and so started twice. */
    private final Set<Slot> oldestFirst = new LinkedHashSet<>();

    private long totalWeight;

    /** Keeps values up to a total weight of their keys, and always the last two. */
    public Memo(long mostWeight, ToLongFunction<K> weigh) {
        this(LEAST_KEPT, mostWeight, (key, value) -> weigh.applyAsLong(key));
    }

    /** Keeps values up to a total weight, and the last {@code leastKept} however much they weigh. */
    public Memo(int leastKept, long mostWeight, ToLongBiFunction<K, V> weigh) {
        this.leastKept = leastKept;
        this.mostWeight = mostWeight;
        this.weigh = weigh;
    }

    public V get(K key, Supplier<V> compute) {
        Hashed<K> hashed = new Hashed<>(key, key.hashCode());
        while (true) {
            Slot slot = slots.get(hashed);
            slot = slot != null ? slot : slots.computeIfAbsent(hashed, Slot::new);
            V value = slot.get(compute);
            if (value != null) {
                touch(slot);
                return value;
            }
        }
    }

    private synchronized void touch(Slot slot) {
        if (oldestFirst.remove(slot)) {
            oldestFirst.add(slot);
        }
    }

    private synchronized void admit(Slot slot) {
        oldestFirst.add(slot);
        totalWeight += slot.weight;
        for (Iterator<Slot> oldest = oldestFirst.iterator();
                totalWeight > mostWeight && oldestFirst.size() > leastKept; ) {
            Slot evicted = oldest.next();
            oldest.remove();
            totalWeight -= evicted.weight;
            slots.remove(evicted.key, evicted);
        }
    }
}
