package org.gridsettle.formats.meter.rows;

import java.util.Arrays;

/** Packs the rows of one batch as they come. Each joins its meter's latest stretch ({@link PackedRows}) if it fits. */
final class PackedRowsBuilder {
    /** A meter's import and export often alternate, so it may have two stretches open. */
    private static final int OPEN_PER_METER = 2;

    /** A head, and the index of the stretch's last value. */
    private static final int WORDS = PackedRows.HEAD_WORDS + 1;

    private static final int LAST_VALUE = PackedRows.HEAD_WORDS;
    private static final int FIRST_CAPACITY = 256;

    // The first head is no stretch and has a key that no row has, so that zero can mean none.
    private long[] heads = Arrays.copyOf(new long[] {-1}, FIRST_CAPACITY * WORDS);
    private int[] openHead = new int[FIRST_CAPACITY];
    private long[] values = new long[FIRST_CAPACITY];
    private int[] valueBefore = new int[FIRST_CAPACITY];
    private int stretches;
    private int rows;
    private int meters;
    private int lowestMeter = Integer.MAX_VALUE;

    int rows() {
        return rows;
    }

    int stretches() {
        return stretches;
    }

    /** One more than the highest meter so far, in any batch. */
    int meters() {
        return meters;
    }

    long head(int stretch, int word) {
        return heads[(stretch + 1) * WORDS + word];
    }

    int meter(int stretch) {
        return PackedRows.meter(head(stretch, PackedRows.KEY));
    }

    /** A counting sort, which keeps each meter's stretches in the order of their lines. */
    int[] inOrderOfMeter() {
        int[] next = new int[meters - lowestMeter + 1];
        for (int stretch = 0; stretch < stretches; stretch++) {
            next[meter(stretch) - lowestMeter + 1]++;
        }
        for (int i = 1; i < next.length; i++) {
            next[i] += next[i - 1];
        }
        int[] order = new int[stretches];
        for (int stretch = 0; stretch < stretches; stretch++) {
            order[next[meter(stretch) - lowestMeter]++] = stretch;
        }
        return order;
    }

    void add(long key, long period, long place, long stampMs, long value) {
        int slot = slot(key);
        if (slot >= openHead.length || rows == values.length) {
            grow(slot);
        }
        int at = openHead[slot];
        if (!extend(at, key, period, place, stampMs)) {
            at = open(key, period, place, stampMs);
            openHead[slot] = at;
        }
        values[rows] = value;
        valueBefore[rows] = (int) heads[at + LAST_VALUE];
        heads[at + LAST_VALUE] = rows++;
    }

    private static int slot(long key) {
        return PackedRows.meter(key) * OPEN_PER_METER + (PackedRows.series(key) & (OPEN_PER_METER - 1));
    }

    private boolean extend(int at, long key, long period, long place, long stampMs) {
        long shape = heads[at + PackedRows.SHAPE];
        int count = PackedRows.count(shape);
        long seconds = period - heads[at + PackedRows.PERIOD];
        long lines = place - heads[at + PackedRows.PLACE];
        if (heads[at + PackedRows.KEY] != key
                || heads[at + PackedRows.STAMP] != stampMs
                || count == PackedRows.MAX_COUNT) {
            return false;
        }
        boolean fits = count == 1
                ? seconds > 0 && seconds <= PackedRows.MAX_STEP && lines >= 0 && lines <= PackedRows.MAX_STEP
                : seconds == count * PackedRows.stepSec(shape) && lines == count * PackedRows.stepLines(shape);
        if (fits) {
            heads[at + PackedRows.SHAPE] = count == 1 ? PackedRows.shape(2, seconds, lines) : shape + 1;
        }
        return fits;
    }

    private int open(long key, long period, long place, long stampMs) {
        int at = ++stretches * WORDS;
        if (at == heads.length) {
            heads = Arrays.copyOf(heads, 2 * at);
        }
        heads[at + PackedRows.KEY] = key;
        heads[at + PackedRows.PERIOD] = period;
        heads[at + PackedRows.PLACE] = place;
        heads[at + PackedRows.STAMP] = stampMs;
        heads[at + PackedRows.SHAPE] = PackedRows.shape(1, 0, 0);
        meters = Math.max(meters, PackedRows.meter(key) + 1);
        lowestMeter = Math.min(lowestMeter, PackedRows.meter(key));
        return at;
    }

    private void grow(int slot) {
        if (slot >= openHead.length) {
            openHead = Arrays.copyOf(openHead, 2 * slot);
        }
        if (rows == values.length) {
            values = Arrays.copyOf(values, 2 * rows);
            valueBefore = Arrays.copyOf(valueBefore, 2 * rows);
        }
    }

    /** Closes a stretch and writes it with its values; gives the position after them. */
    int moveTo(int stretch, long[] words, int start) {
        int at = (stretch + 1) * WORDS;
        System.arraycopy(heads, at, words, start, PackedRows.HEAD_WORDS);
        int end = PackedRows.next(words, start);
        int value = (int) heads[at + LAST_VALUE];
        for (int word = end - 1; word >= start + PackedRows.HEAD_WORDS; word--) {
            words[word] = values[value];
            value = valueBefore[value];
        }
        openHead[slot(heads[at + PackedRows.KEY])] = 0;
        return end;
    }

    /** Once every stretch has been moved. */
    void clear() {
        stretches = 0;
        rows = 0;
        lowestMeter = Integer.MAX_VALUE;
    }
}
