package org.gridsettle.pipeline.stage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StandbyUpdateListener;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.processor.TaskId;

/**
 * A file that says that each of a stage's local stores has its {@linkplain SentinelState sentinel}. A store of format 1
 * has none, nor has one whose first restoration was cut short. Whether those are stale cannot be told, so they are wiped.
 */
final class LocalStateSeal implements StateRestoreListener, StandbyUpdateListener {
    private static final long END_UNKNOWN = Long.MAX_VALUE;

    private final Path file;

    /** The stores that began empty and have not caught up yet, with the offset at which they will have. */
    private final Map<TopicPartition, Long> unfinished = new HashMap<>();

    private boolean hasRun;
    private boolean sealed;

    LocalStateSeal(Path file) {
        this.file = file;
        sealed = Files.exists(file);
    }

    synchronized boolean isSealed() {
        return sealed;
    }

    /** The stage has its tasks, each of which writes a sentinel with its first commit. */
    synchronized void onRunning() {
        hasRun = true;
        update();
    }

    @Override
    public void onRestoreStart(TopicPartition partition, String store, long startOffset, long endOffset) {
        begun(partition, startOffset);
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long batchEndOffset, long records) {}

    @Override
    public synchronized void onRestoreEnd(TopicPartition partition, String store, long records) {
        unfinished.remove(partition);
        update();
    }

    @Override
    public void onUpdateStart(TopicPartition partition, String store, long startOffset) {
        begun(partition, startOffset);
    }

    @Override
    public synchronized void onBatchLoaded(
            TopicPartition partition, String store, TaskId task, long batchEndOffset, long records, long endOffset) {
        unfinished.computeIfPresent(partition, (same, neededOffset) -> {
            long firstEndOffset = neededOffset == END_UNKNOWN && endOffset > 0 ? endOffset : neededOffset;
            return batchEndOffset >= firstEndOffset ? null : firstEndOffset;
        });
        update();
    }

    @Override
    public void onUpdateSuspended(
            TopicPartition partition, String store, long storeOffset, long endOffset, SuspendReason reason) {}

    private synchronized void begun(TopicPartition partition, long startOffset) {
        if (startOffset <= 0) {
            unfinished.put(partition, END_UNKNOWN);
            update();
        }
    }

    private void update() {
        boolean whole = unfinished.isEmpty() && (hasRun || sealed);
        try {
            if (whole && !sealed) {
                Files.write(file, new byte[0]);
            } else if (!whole && sealed) {
                Files.deleteIfExists(file);
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        sealed = whole;
    }
}
