package org.gridsettle.pipeline.stage;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * State that can tell whether it has missed a deletion.
 *
 * <p>An instance that returns catches up from the changelog, but Kafka removes the record of a deletion after a while,
 * and the deleted entry then lives on locally. KIP-1259 guards against that by a folder's age. Here the state holds one
 * sentinel entry, which is replaced before and after the deletions of each transaction. Kafka removes those records in
 * order, so a copy that has missed any deletion has missed that of its sentinel, and ends up with two.
 */
final class SentinelState implements StateBytes {
    /** The tasks' own keys start with letters. */
    private static final byte PREFIX = '#';

    private static final byte[] VALUE = {1};

    private final StateBytes state;
    private long number;
    private boolean hasDeleted;

    /** Throws {@link StaleStateException}. */
    SentinelState(StateBytes state) {
        this.state = state;
        List<Entry> sentinels = state.scan(new byte[] {PREFIX}, new byte[] {PREFIX + 1}, 2);
        if (sentinels.size() > 1) {
            throw new StaleStateException();
        }
        number = sentinels.isEmpty()
                ? 0
                : ByteBuffer.wrap(sentinels.get(0).key()).getLong(1);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return state.get(key);
    }

    @Override
    public void put(byte[] key, byte @Nullable [] value) {
        if (value == null && !hasDeleted) {
            hasDeleted = true;
            replaceSentinel();
        }
        state.put(key, value);
    }

    @Override
    public List<Entry> scan(byte[] fromKey, byte[] toKey, int limit) {
        return state.scan(fromKey, toKey, limit);
    }

    /** The last write of every transaction. */
    void beforeCommit() {
        if (hasDeleted || number == 0) {
            replaceSentinel();
        }
        hasDeleted = false;
    }

    /** In this order, a copy that stops between the two is never left without one. */
    private void replaceSentinel() {
        state.put(key(number + 1), VALUE);
        state.put(key(number++), null);
    }

    private static byte[] key(long number) {
        return ByteBuffer.allocate(1 + Long.BYTES).put(PREFIX).putLong(number).array();
    }
}
