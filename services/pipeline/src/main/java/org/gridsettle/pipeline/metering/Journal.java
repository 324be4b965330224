package org.gridsettle.pipeline.metering;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.metering.ByteReader;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.market.metering.PackedRuns;
import org.gridsettle.pipeline.stage.Bounds;
import org.gridsettle.pipeline.stage.LargeValues;

/**
 * The changes to one market's meters in the order in which they happened, stored in few large chunks. Replaying a change
 * that a meter's own entries already hold does no harm, but for a reading whose stamp has since been corrected.
 */
final class Journal {
    /** Takes the changes that are replayed. */
    interface Replay {
        void created(int number, String name);

        void head(int number, ByteReader head);

        void readings(int number, ReadingRun run);

        void restamped(int number);
    }

    private static final int CHUNK_BYTES = 256 << 10;

    /** What a chunk counts for beyond its bytes, so that many small ones are cleared in time too. */
    private static final int CHUNK_OVERHEAD_BYTES = 256;

    private static final int CREATED = 0;
    private static final int HEAD = 1;
    private static final int READINGS = 2;
    private static final int RESTAMPED = 3;
    private static final int KIND_BITS = 2;

    private final LargeValues state;
    private final StateKeys keys;
    private final int mostChunkBytes;
    private final Deque<Integer> chunkBytes = new ArrayDeque<>();
    private ByteWriter changes = new ByteWriter();
    private PackedRuns runs = new PackedRuns();
    private long nextSequence;
    private long storedBytes;

    Journal(LargeValues state, StateKeys keys, Bounds bounds) {
        this.mostChunkBytes = bounds.of(CHUNK_BYTES);
        this.state = state;
        this.keys = keys;
    }

    void replay(Replay replay) {
        state.forEachKey(keys.journal(0), keys.journal(Long.MAX_VALUE), key -> {
            byte[] chunk = Objects.requireNonNull(state.get(key));
            nextSequence = StateKeys.sequenceOf(key) + 1;
            count(chunk);
            ByteReader parts = StateKeys.open(chunk);
            ByteReader in = new ByteReader(parts.bytes());
            Iterator<ReadingRun> chunkRuns =
                    PackedRuns.unpack("", new ByteReader(parts.bytes())).iterator();
            while (in.hasMore()) {
                long change = in.unsigned();
                int number = (int) (change >>> KIND_BITS);
                switch ((int) change & ((1 << KIND_BITS) - 1)) {
                    case CREATED -> replay.created(number, in.text());
                    case HEAD -> replay.head(number, in);
                    case RESTAMPED -> replay.restamped(number);
                    default -> replay.readings(number, chunkRuns.next());
                }
            }
        });
    }

    void created(MeterState meter) {
        start(meter, CREATED);
        changes.text(meter.name);
    }

    void head(MeterState meter) {
        start(meter, HEAD);
        meter.writeHead(changes);
    }

    void readings(MeterState meter, ReadingRun run) {
        start(meter, READINGS);
        runs.add(run);
    }

    /** The meter's entries hold all its earlier readings, some under another stamp, so those must not be replayed. */
    void restamped(MeterState meter) {
        start(meter, RESTAMPED);
    }

    void flush() {
        if (changes.size() > 0) {
            ByteWriter value = StateKeys.newValue();
            value.bytes(changes.toByteArray());
            value.bytes(runs.toByteArray());
            byte[] chunk = value.toByteArray();
            state.put(keys.journal(nextSequence++), chunk);
            count(chunk);
            changes = new ByteWriter();
            runs = new PackedRuns();
        }
    }

    long storedBytes() {
        return storedBytes;
    }

    int chunks() {
        return chunkBytes.size();
    }

    void dropOldestChunk() {
        state.put(keys.journal(nextSequence - chunkBytes.size()), null);
        storedBytes -= chunkBytes.removeFirst();
    }

    private void start(MeterState meter, int kind) {
        if (changes.size() + runs.size() >= mostChunkBytes) {
            flush();
        }
        meter.journalled = true;
        changes.unsigned((long) meter.number << KIND_BITS | kind);
    }

    private void count(byte[] chunk) {
        chunkBytes.addLast(chunk.length + CHUNK_OVERHEAD_BYTES);
        storedBytes += chunk.length + CHUNK_OVERHEAD_BYTES;
    }
}
