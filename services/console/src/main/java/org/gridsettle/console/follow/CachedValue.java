package org.gridsettle.console.follow;

import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Caches a slow measurement for a time. While one caller measures again, the others get the previous value. */
final class CachedValue<T> {
    private final Duration life;
    private final Supplier<T> measure;
    private final Lock measuring = new ReentrantLock();
    private long staleAtNanos = System.nanoTime();
    private volatile T value;

    CachedValue(Duration life, T atFirst, Supplier<T> measure) {
        this.life = life;
        this.value = atFirst;
        this.measure = measure;
    }

    T get() {
        if (measuring.tryLock()) {
            try {
                if (System.nanoTime() - staleAtNanos >= 0) {
                    value = measure.get();
                    staleAtNanos = System.nanoTime() + life.toNanos();
                }
            } finally {
                measuring.unlock();
            }
        }
        return value;
    }
}
