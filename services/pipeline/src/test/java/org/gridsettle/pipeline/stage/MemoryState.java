package org.gridsettle.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** State on the heap, which can go back to its last commit as a real store does after a crash. */
public final class MemoryState implements StateBytes {
    private final TreeMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    private final TreeMap<byte[], byte[]> undo = new TreeMap<>(Arrays::compareUnsigned);

    private final List<Entry> changelog = new ArrayList<>();
    private int committedRecords;

    /** Read and written so far. */
    public long bytesMoved;

    @Override
    public byte[] get(byte[] key) {
        byte[] value = entries.get(key);
        bytesMoved += key.length + (value == null ? 0 : value.length);
        return value;
    }

    @Override
    public void put(byte[] key, byte[] value) {
        assertThat(value == null ? 0 : value.length).isLessThanOrEqualTo(MAX_VALUE_BYTES);
        byte[] before = value == null ? entries.remove(key) : entries.put(key, value);
        changelog.add(new Entry(key, value));
        bytesMoved += key.length + (value == null ? 0 : value.length);
        if (!undo.containsKey(key)) {
            undo.put(key, before);
        }
    }

    @Override
    public List<Entry> scan(byte[] fromKey, byte[] toKey, int limit) {
        List<Entry> found = new ArrayList<>();
        for (Map.Entry<byte[], byte[]> entry : entries.subMap(fromKey, toKey).entrySet()) {
            if (found.size() == limit) {
                break;
            }
            bytesMoved += entry.getKey().length + entry.getValue().length;
            found.add(new Entry(entry.getKey(), entry.getValue()));
        }
        return found;
    }

    /** The number of committed changelog records. */
    public int offset() {
        return committedRecords;
    }

    /**
     * The state of an instance that left at one offset of the changelog and has now caught up, after Kafka has compacted
     * the log up to another and removed its deletions.
     */
    public MemoryState caughtUp(int leftAtOffset, int cleanedToOffset) {
        TreeMap<byte[], Integer> lastCleaned = new TreeMap<>(Arrays::compareUnsigned);
        for (int offset = 0; offset < cleanedToOffset; offset++) {
            lastCleaned.put(changelog.get(offset).key(), offset);
        }
        MemoryState copy = new MemoryState();
        for (int offset = 0; offset < committedRecords; offset++) {
            Entry record = changelog.get(offset);
            boolean removed =
                    offset < cleanedToOffset && (record.value() == null || lastCleaned.get(record.key()) > offset);
            if (offset < leftAtOffset || !removed) {
                copy.entries.compute(record.key(), (same, before) -> record.value());
            }
        }
        copy.changelog.addAll(changelog.subList(0, committedRecords));
        copy.commit();
        return copy;
    }

    public void commit() {
        committedRecords = changelog.size();
        undo.clear();
    }

    public void abort() {
        changelog.subList(committedRecords, changelog.size()).clear();
        undo.forEach((key, before) -> entries.compute(key, (same, now) -> before));
        undo.clear();
    }

    public NavigableMap<byte[], byte[]> entries() {
        return Collections.unmodifiableNavigableMap(entries);
    }
}
