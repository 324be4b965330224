package org.gridsettle.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LargeValuesTest {
    private final MemoryState state = new MemoryState();
    private final LargeValues values = new LargeValues(state, Bounds.USUAL);
    private final byte[] key = {5};

    @Test
    void valuesOfAnySizeReplaceEachOtherWhole() {
        Random random = new Random(1);
        for (int size : new int[] {3_000_000, 1 << 20, 1 << 19, 0, 1 << 21, 10}) {
            byte[] value = new byte[size];
            random.nextBytes(value);
            values.put(key, value);
            assertThat(Arrays.equals(values.get(key), value))
                    .as("%d bytes", size)
                    .isTrue();
        }
        values.put(key, null);
        assertThat(state.entries()).isEmpty();
    }

    @Test
    void visitsEachKeyOnceWhileTheyAreDeleted() {
        for (int i = 0; i < 600; i++) {
            values.put(new byte[] {1, (byte) (i >> 8), (byte) i}, new byte[i == 255 ? 2_000_000 : 1]);
        }
        AtomicInteger visits = new AtomicInteger();

        values.forEachKey(new byte[] {1}, new byte[] {2}, found -> {
            visits.incrementAndGet();
            values.put(found, null);
        });

        assertThat(visits).hasValue(600);
        assertThat(state.entries()).isEmpty();
    }
}
