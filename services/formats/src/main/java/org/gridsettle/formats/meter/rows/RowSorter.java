package org.gridsettle.formats.meter.rows;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Origin;

/**
 * Brings each meter's rows together, in whatever order a file has them, so that one meter at a time can be seen
 * whole. It is an external sort: memory holds a batch per writer, a block per reader and a few words per meter.
 */
public final class RowSorter implements Closeable {
    public static final int BATCH_ROWS = 1 << 17;

    private static final int ROWS_PER_METER = 5_000_000;
    private static final int SERIES = 100_000;
    private static final int BATCHES_IN_MEMORY = 16;

    private final int batchRows;
    private final Numbering<String> meters = new Numbering<>();
    private final Numbering<RowSeries> series = new Numbering<>();
    private final List<Part> parts = new ArrayList<>();
    private final List<SortedBatch> batches = new ArrayList<>();
    private final SpillFile spill = new SpillFile();
    private int[] rowsByMeter = new int[0];
    private int[] wordsByMeter = new int[0];
    private int nextMeter;

    /** A state to which the sorter can return. */
    public final class Checkpoint {
        private final int batchCount = batches.size();
        private final int meterCount = meters.size();
        private final int[] rowCounts = rowsByMeter.clone();
        private final int[] wordCounts = wordsByMeter.clone();

        private Checkpoint() {}
    }

    /** All stretches of a few meters, meter after meter. */
    static final class Block {
        long[] words = new long[0];
        int size;
    }

    public RowSorter(int batchRows) {
        this.batchRows = batchRows;
    }

    public synchronized Checkpoint checkpoint() {
        return new Checkpoint();
    }

    /** Forgets all rows written since. The writers of those rows must not be used again. */
    public synchronized void returnTo(Checkpoint checkpoint) {
        batches.subList(checkpoint.batchCount, batches.size()).clear();
        meters.keepFirst(checkpoint.meterCount);
        rowsByMeter = checkpoint.rowCounts.clone();
        wordsByMeter = checkpoint.wordCounts.clone();
    }

    public synchronized boolean isEmpty() {
        return batches.isEmpty();
    }

    /** A writer whose rows count as later than those of all earlier writers. */
    public synchronized RowWriter newWriter(String source) {
        Part part = new Part(source, parts.size());
        parts.add(part);
        return new RowWriter(this, part, batchRows);
    }

    int meterNumber(String name) {
        return meters.numberOf(name);
    }

    int seriesNumber(RowSeries one, Part part) {
        int number = series.numberOf(one);
        if (number >= SERIES) {
            throw new UnusableInputException(part.source() + " names more than " + SERIES + " different registers");
        }
        return number;
    }

    /** Adds a batch to its meters' sizes. */
    synchronized void count(PackedRowsBuilder batch, Part part) {
        if (rowsByMeter.length < batch.meters()) {
            rowsByMeter = Arrays.copyOf(rowsByMeter, 2 * batch.meters());
            wordsByMeter = Arrays.copyOf(wordsByMeter, 2 * batch.meters());
        }
        for (int stretch = 0; stretch < batch.stretches(); stretch++) {
            int meter = batch.meter(stretch);
            int count = PackedRows.count(batch.head(stretch, PackedRows.SHAPE));
            rowsByMeter[meter] += count;
            wordsByMeter[meter] += PackedRows.HEAD_WORDS + count;
            if (rowsByMeter[meter] > ROWS_PER_METER) {
                throw new UnusableInputException(part.source() + " has more than " + ROWS_PER_METER
                        + " readings of meter " + Excerpt.quoted(meterNames().get(meter)) + "; split the file");
            }
        }
    }

    synchronized boolean hasRoomInMemory() {
        return batches.size() < BATCHES_IN_MEMORY;
    }

    SpillFile spill() {
        return spill;
    }

    synchronized void take(SortedBatch batch) {
        batches.add(batch);
    }

    List<String> meterNames() {
        return meters.values();
    }

    List<RowSeries> allSeries() {
        return series.values();
    }

    synchronized Origin origin(long place) {
        return parts.get((int) (place >>> Part.LINE_BITS)).origin(place & ((1L << Part.LINE_BITS) - 1));
    }

    /** Once every writer has finished: fills the block with the next few meters; false if none is left. */
    synchronized boolean nextBlock(Block block) throws IOException {
        if (nextMeter == 0) {
            batches.sort(Comparator.comparingLong(SortedBatch::firstPlace));
        }
        block.size = 0;
        while (nextMeter < wordsByMeter.length && block.size <= batchRows / 2) {
            int words = wordsByMeter[nextMeter];
            // From here on the entry is the meter's next free word in the block.
            wordsByMeter[nextMeter++] = block.size;
            block.size += words;
        }
        if (block.words.length < block.size) {
            block.words = new long[block.size + block.size / 8];
        }
        for (SortedBatch batch : batches) {
            batch.drain(nextMeter, wordsByMeter, block.words, spill);
        }
        return block.size > 0;
    }

    @Override
    public void close() throws IOException {
        spill.close();
    }
}
