package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.schemas.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records that the stages have yet to commit. Not thread-safe.
 *
 * <p>Subtracting offsets is not enough. A stage never commits past aborted records, transaction markers or deleted
 * records at a partition's end, as it never sees them. So the gap is read, as the stage would read it.
 */
public final class Backlog implements AutoCloseable {
    /** How many records of a partition are read to count them. */
    public static final int COUNTED_RECORDS = 1_000;

    /** The ends of partitions at one moment: all that Kafka had acknowledged by then lies before them. */
    public record Ends(Map<Stage, Map<TopicPartition, Long>> byStage) {}

    /** The readable records of a range of offsets. */
    private static final class Count {
        final OffsetRange range;
        long records;

        @Nullable
        Incoming first;

        Count(OffsetRange range) {
            this.range = range;
        }

        /** False once enough has been read. */
        boolean add(Incoming record) {
            first = first == null ? record : first;
            if (++records < COUNTED_RECORDS) {
                return true;
            }
            records += range.to() - record.offset() - 1;
            return false;
        }
    }

    private final TopicReader reader;
    private final LogOffsets offsets;

    /** The last count of each partition, which holds until the stage commits or the partition grows. */
    private final Map<TopicPartition, Count> counts = new HashMap<>();

    public Backlog(Cluster cluster) {
        this.reader = new TopicReader(cluster);
        this.offsets = reader.offsets();
    }

    /**
     * A stage's lag now, on its inputs and on the internal topic that it reads. Partitions without any are left out.
     * The stages write the internal topics in transactions, so an open one there is usual.
     */
    public List<PartitionLag> of(Stage stage) {
        List<Topic<?>> topics = new ArrayList<>(stage.inputs());
        topics.add(stage.inbox());
        return before(stage, offsets.ends(reader.partitions(topics)));
    }

    /** The present ends of all public input topics. */
    public Ends inputEnds() {
        Map<Stage, Map<TopicPartition, Long>> ends = new EnumMap<>(Stage.class);
        for (Stage stage : Stage.values()) {
            ends.put(stage, offsets.ends(reader.partitions(stage.inputs())));
        }
        return new Ends(ends);
    }

    /** What is still uncommitted of the records before the ends; empty once the stages have taken them all. */
    public List<PartitionLag> before(Ends ends) {
        List<PartitionLag> lags = new ArrayList<>();
        ends.byStage().forEach((stage, ofStage) -> lags.addAll(before(stage, ofStage)));
        return lags;
    }

    private List<PartitionLag> before(Stage stage, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> committed = offsets.committed(stage, ends.keySet());
        List<TopicPartition> behind = ends.keySet().stream()
                .filter(partition -> committed.getOrDefault(partition, 0L) < ends.getOrDefault(partition, 0L))
                .sorted(Comparator.comparing(TopicPartition::topic).thenComparing(TopicPartition::partition))
                .toList();
        Map<TopicPartition, Long> starts = offsets.starts(behind);
        Map<TopicPartition, Long> stableEnds = offsets.stableEnds(behind);
        Map<TopicPartition, OffsetRange> readable = new HashMap<>();
        for (TopicPartition partition : behind) {
            readable.put(
                    partition,
                    new OffsetRange(
                            Math.max(committed.getOrDefault(partition, 0L), starts.getOrDefault(partition, 0L)),
                            Math.min(ends.getOrDefault(partition, 0L), stableEnds.getOrDefault(partition, 0L))));
        }
        count(readable);

        List<PartitionLag> lags = new ArrayList<>();
        for (TopicPartition partition : behind) {
            Count count = Objects.requireNonNull(counts.get(partition));
            boolean open = count.range.to() < ends.getOrDefault(partition, 0L);
            if (count.records > 0 || open) {
                lags.add(new PartitionLag(
                        partition,
                        committed.getOrDefault(partition, 0L),
                        count.records,
                        count.first,
                        open ? OptionalLong.of(count.range.to()) : OptionalLong.empty()));
            }
        }
        return lags;
    }

    private void count(Map<TopicPartition, OffsetRange> ranges) {
        Map<TopicPartition, OffsetRange> changed = new HashMap<>();
        Map<TopicPartition, Count> fresh = new HashMap<>();
        ranges.forEach((partition, range) -> {
            Count known = counts.get(partition);
            if (known == null || !known.range.equals(range)) {
                changed.put(partition, range);
                fresh.put(partition, new Count(range));
            }
        });
        reader.scan(
                changed,
                (partition, record) ->
                        Objects.requireNonNull(fresh.get(partition)).add(record));
        counts.putAll(fresh);
    }

    @Override
    public void close() {
        reader.close();
    }
}
