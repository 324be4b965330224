package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Waits until everything published so far is settled.
 *
 * <p>A stage takes its topics in no fixed order, so a marker could overtake older inputs. It is therefore sent only
 * once the stages have committed past them, and comes back when all that they caused is committed too.
 */
public final class Barrier {
    private static final Duration POLL = Duration.ofMillis(25);

    /** Is told how the wait goes, many times a second. It may throw to give up. */
    public interface Watcher {
        void waiting(long inputRecords, long intervals);

        /** Comes before each {@link #waiting} while an open transaction is in the way. It completes "waiting for ...". */
        default void blockedBy(String transaction) {}
    }

    private final Cluster cluster;
    private final Watcher watcher;

    public Barrier(Cluster cluster, Watcher watcher) {
        this.cluster = cluster;
        this.watcher = watcher;
    }

    /** A barrier that throws {@link ClusterException} once its waits have taken this long. */
    public static Barrier within(Cluster cluster, Duration timeout) {
        return within(cluster, timeout, note -> {});
    }

    /** The same, telling once of each open transaction that keeps it waiting. */
    public static Barrier within(Cluster cluster, Duration timeout, Consumer<String> notes) {
        return new Barrier(cluster, new Deadline(timeout, notes));
    }

    /** Gives the market's progress at the moment when all was settled. */
    public ProgressEvent await(String market) {
        return await(market, null);
    }

    /** The same, moving the market's clock to {@code closeAt}, if given, once its inputs are all in. */
    public ProgressEvent await(String market, @Nullable Instant closeAt) {
        try (TopicReader reader = new TopicReader(cluster);
                Backlog backlog = new Backlog(cluster);
                KafkaConsumer<byte[], byte[]> progress = cluster.consumer();
                Publisher publisher = new Publisher(cluster)) {
            TopicPartition partition = reader.partitionOf(Topics.PROGRESS, market);
            progress.assign(List.of(partition));
            progress.seek(
                    partition, reader.offsets().stableEnds(List.of(partition)).getOrDefault(partition, 0L));
            awaitInputs(backlog);
            String marker = UUID.randomUUID().toString();
            if (closeAt != null) {
                publisher.tick(market, closeAt);
            }
            publisher.mark(market, marker);
            publisher.flush();
            ProgressEvent settled = awaitMarker(progress, market, marker);
            awaitResults(reader, market);
            return settled;
        }
    }

    private void awaitInputs(Backlog backlog) {
        Backlog.Ends ends = backlog.inputEnds();
        for (List<PartitionLag> lags = backlog.before(ends); !lags.isEmpty(); lags = backlog.before(ends)) {
            lags.stream()
                    .flatMap(lag -> lag.openTransaction().stream())
                    .findFirst()
                    .ifPresent(watcher::blockedBy);
            watcher.waiting(lags.stream().mapToLong(PartitionLag::records).sum(), 0);
            ClusterException.pause(POLL);
        }
    }

    /** A commit reaches its partitions one by one, so the marker can be seen a moment before the results beside it. */
    private void awaitResults(TopicReader reader, String market) {
        List<TopicPartition> partitions =
                List.of(reader.partitionOf(Topics.SETTLEMENTS, market), reader.partitionOf(Topics.REPORTS, market));
        Map<TopicPartition, Long> ends = reader.offsets().ends(partitions);
        while (true) {
            Optional<String> open = reader.offsets().stableEnds(partitions).entrySet().stream()
                    .filter(stable -> stable.getValue() < ends.getOrDefault(stable.getKey(), 0L))
                    .map(stable -> PartitionLag.openTransaction(stable.getKey(), stable.getValue()))
                    .findFirst();
            if (open.isEmpty()) {
                return;
            }
            watcher.blockedBy(open.get());
            watcher.waiting(0, 0);
            ClusterException.pause(POLL);
        }
    }

    private ProgressEvent awaitMarker(KafkaConsumer<byte[], byte[]> progress, String market, String marker) {
        long intervals = 0;
        while (true) {
            watcher.waiting(0, intervals);
            for (ConsumerRecord<byte[], byte[]> record : progress.poll(POLL)) {
                ProgressEvent event = cluster.serdes().of(Topics.PROGRESS).decode(record.value());
                if (marker.equals(event.getMarker())) {
                    return event;
                }
                if (event.getMarket().equals(market)) {
                    intervals = event.getPendingIntervals();
                }
            }
        }
    }
}
