package org.gridsettle.pipeline.settlement;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.gridsettle.market.metering.ByteReader;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.pipeline.stage.LargeValues;
import org.gridsettle.pipeline.stage.StageContext;

/**
 * An append-only log for each of many times, so that adding to one costs the same however much it holds.
 *
 * <p>Input comes meter by meter or account by account, and is needed time by time. A single entry for each time would be
 * read and written again for every few additions. Keys are a letter, the market, a zero, the time and a chunk's number.
 */
final class TimeLog {
    private static final int UNSTORED_BYTES = 8 << 20;

    /** What a time's buffer counts for beyond its bytes. */
    private static final int BUFFER_OVERHEAD_BYTES = 100;

    private final LargeValues values;
    private final byte[] prefix;
    private final LongSupplier chunkNumbers;
    private final int mostUnstoredBytes;
    private final Map<Long, ByteWriter> unstored = new HashMap<>();
    private final RangeDeletion deletion;
    private long unstoredBytes;

    /** {@code chunkNumbers} must count up, also across restarts. */
    TimeLog(StageContext context, char letter, String market, LongSupplier chunkNumbers) {
        this.values = context.values();
        this.prefix = StateTable.prefix(letter, market);
        this.chunkNumbers = chunkNumbers;
        this.mostUnstoredBytes = context.bound(UNSTORED_BYTES);
        this.deletion = new RangeDeletion(context, key(0, 0));
    }

    /** The writer must write whole entries: a chunk may end after it. */
    void append(long timeSec, Consumer<ByteWriter> writer) {
        ByteWriter buffer = unstored.computeIfAbsent(timeSec, unused -> new ByteWriter());
        int before = buffer.size();
        writer.accept(buffer);
        unstoredBytes += buffer.size() - before + (before == 0 ? BUFFER_OVERHEAD_BYTES : 0);
        if (unstoredBytes > mostUnstoredBytes) {
            flush();
        }
    }

    /** Hands each entry to the reader, which must read it whole, oldest first. Gives the number of stored chunks. */
    int read(long timeSec, Consumer<ByteReader> entryReader) {
        List<byte[]> keys = chunkKeys(timeSec);
        keys.forEach(key -> readAll(new ByteReader(Objects.requireNonNull(values.get(key))), entryReader));
        ByteWriter buffer = unstored.get(timeSec);
        if (buffer != null) {
            readAll(buffer.reader(), entryReader);
        }
        return keys.size();
    }

    /** Puts one chunk in place of all that a time has. */
    void replace(long timeSec, ByteWriter entries) {
        unstored.remove(timeSec);
        chunkKeys(timeSec).forEach(key -> values.put(key, null));
        // Also if it is empty: a search passes over deleted keys until it meets one that is not.
        values.put(key(timeSec, chunkNumbers.getAsLong()), entries.toByteArray());
    }

    /** Deletes a few chunks of the times before an instant. True if more are left. */
    boolean dropSomeBefore(long timeSec) {
        flush();
        return deletion.dropSomeBefore(key(Math.max(0, timeSec), 0));
    }

    void flush() {
        unstored.forEach((timeSec, buffer) -> values.put(key(timeSec, chunkNumbers.getAsLong()), buffer.toByteArray()));
        unstored.clear();
        unstoredBytes = 0;
    }

    private List<byte[]> chunkKeys(long timeSec) {
        List<byte[]> keys = new ArrayList<>();
        values.forEachKey(key(timeSec, 0), key(timeSec + 1, 0), keys::add);
        return keys;
    }

    private static void readAll(ByteReader chunk, Consumer<ByteReader> entryReader) {
        while (chunk.hasMore()) {
            entryReader.accept(chunk);
        }
    }

    private byte[] key(long timeSec, long chunk) {
        return ByteBuffer.allocate(prefix.length + 2 * Long.BYTES)
                .put(prefix)
                .putLong(timeSec)
                .putLong(chunk)
                .array();
    }
}
