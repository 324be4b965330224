package org.gridsettle.console.follow;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.console.follow.Brokers.Extent;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.store.Batch;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.console.store.Offsets.Checkpoint;
import org.gridsettle.console.store.Offsets.Partition;
import org.gridsettle.console.store.Retention;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the topics into the database in bounded batches, from the stored offsets until something fails or another writer moves them. */
final class ReadSession {
    private static final Logger LOG = LoggerFactory.getLogger(ReadSession.class);
    private static final long HEAD_BYTES = 4 << 20;
    private static final long BACKLOG_BYTES = 2 << 20;
    private static final Duration BACKLOG_POLL = Duration.ofMillis(50);
    private static final Duration SILENT_BROKER = Duration.ofSeconds(5);
    private static final Duration RETENTION_EVERY = Duration.ofMinutes(1);

    /** Inputs serve only to explain amounts, so while results wait too they get one batch in this many. */
    private static final int BATCHES_PER_INPUT_TURN = 8;

    private record Deferred(FollowedPartition partition, String market) {}

    private final Cluster cluster;
    private final Consumer<byte[], byte[]> head;
    private final Consumer<byte[], byte[]> backlog;
    private final Database database;
    private final Clock clock;
    private final Map<TopicPartition, FollowedPartition> followed = new LinkedHashMap<>();
    private Map<Partition, Checkpoint> stored;
    private Instant retentionDue = Instant.MIN;
    private long inputTurns;
    private long resultTurns;

    /** {@code head} stays at the ends of all partitions, and {@code backlog} reads what {@link FollowedPartition} defers. */
    ReadSession(
            Cluster cluster,
            Consumer<byte[], byte[]> head,
            Consumer<byte[], byte[]> backlog,
            Database database,
            Clock clock,
            Supplier<Map<Partition, Extent>> askExtents) {
        this.cluster = cluster;
        this.head = head;
        this.backlog = backlog;
        this.database = database;
        this.clock = clock;
        // Offsets first, then extents: a stored offset then lies past its end only if Kafka was restored from a backup.
        Map<Partition, Checkpoint> found = database.read(Offsets::stored);
        Map<Partition, Extent> extents = askExtents.get();
        boolean isForeign =
                !found.entrySet().stream().allMatch(entry -> belongsTo(entry.getValue(), extents.get(entry.getKey())));
        requireSameLedger(found, extents);
        stored = isForeign ? Map.of() : found;
        for (Topic<?> topic : PartitionReader.TOPICS) {
            extents.forEach((partition, extent) -> {
                if (partition.topic().equals(cluster.nameOf(topic))) {
                    FollowedPartition one =
                            new FollowedPartition(cluster, topic, partition, extent, stored.get(partition));
                    followed.put(one.topicPartition(), one);
                }
            });
        }
        // Only now that the topics are known to hold the whole ledger.
        if (isForeign) {
            LOG.warn("The read model was made from other topics, and is rebuilt; its runs are kept");
            database.write(Offsets::rewind);
        }
        head.assign(followed.keySet());
        followed.forEach(
                (partition, one) -> head.seek(partition, one.checkpoint().nextOffset()));
    }

    /**
     * Reads for about the given time, and commits the rows with their offsets. False, with nothing written, if another
     * console or a rebuild has moved the offsets meanwhile: this session is then over.
     */
    boolean advance(Duration time) {
        Batch batch = new Batch();
        readHeads(batch, time);
        nextBacklog().ifPresent(deferred -> readBacklog(deferred, batch, time));
        followed.values().forEach(FollowedPartition::mergeCaughtUp);
        boolean isOurs = commit(batch);
        if (isOurs) {
            applyRetention();
        }
        return isOurs;
    }

    /** Throws if Kafka has deleted ledger records that are not stored yet. */
    void checkLogStarts(Map<Partition, Extent> extents) {
        for (FollowedPartition one : followed.values()) {
            Extent extent = extents.get(one.partition());
            if (extent != null) {
                one.checkLogStart(extent, one.checkpoint().completeOffset());
            }
        }
    }

    private void readHeads(Batch batch, Duration time) {
        boolean isBacklogWaiting = !backlogs().isEmpty();
        long untilNanos = System.nanoTime() + time.toNanos();
        long bytes = 0;
        boolean isDrained = false;
        for (long leftNanos = time.toNanos();
                leftNanos > 0 && bytes < HEAD_BYTES && !isDrained;
                leftNanos = untilNanos - System.nanoTime()) {
            ConsumerRecords<byte[], byte[]> records =
                    head.poll(Duration.ofNanos(isBacklogWaiting ? 0 : leftNanos).plusMillis(5));
            for (TopicPartition partition : records.partitions()) {
                FollowedPartition one = Objects.requireNonNull(followed.get(partition));
                for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                    bytes += one.readHead(cluster.incoming(record), batch);
                }
            }
            isDrained = isBacklogWaiting && records.isEmpty();
        }
        followed.forEach((partition, one) ->
                one.endHead(head.position(partition), head.currentLag(partition).orElse(0)));
    }

    private List<Deferred> backlogs() {
        return followed.values().stream()
                .flatMap(one -> one.marketsWithBacklog().stream().map(market -> new Deferred(one, market)))
                .toList();
    }

    private Optional<Deferred> nextBacklog() {
        List<Deferred> inputs = new ArrayList<>();
        List<Deferred> results = new ArrayList<>();
        backlogs().forEach(deferred -> (deferred.partition().isInput() ? inputs : results).add(deferred));
        boolean isInputTurn = results.isEmpty() || (inputTurns + resultTurns + 1) % BATCHES_PER_INPUT_TURN == 0;
        if (isInputTurn && !inputs.isEmpty()) {
            return Optional.of(inputs.get((int) (inputTurns++ % inputs.size())));
        }
        return results.isEmpty() ? Optional.empty() : Optional.of(results.get((int) (resultTurns++ % results.size())));
    }

    private void readBacklog(Deferred deferred, Batch batch, Duration time) {
        FollowedPartition one = deferred.partition();
        String market = deferred.market();
        TopicPartition partition = one.topicPartition();
        long firstOffset = one.backlogOffset(market);
        // Seeking discards what the consumer has fetched ahead.
        if (!backlog.assignment().contains(partition) || backlog.position(partition) != firstOffset) {
            backlog.assign(Set.of(partition));
            backlog.seek(partition, firstOffset);
        }
        long startNanos = System.nanoTime();
        long bytes = 0;
        Duration limit;
        do {
            for (ConsumerRecord<byte[], byte[]> record : backlog.poll(BACKLOG_POLL)) {
                bytes += one.readBacklog(market, cluster.incoming(record), batch);
                if (bytes >= BACKLOG_BYTES) {
                    return;
                }
            }
            one.backlogReached(market, backlog.position(partition));
            limit = one.backlogOffset(market) > firstOffset ? time : SILENT_BROKER;
        } while (one.hasBacklog(market) && System.nanoTime() - startNanos < limit.toNanos());
    }

    private boolean commit(Batch batch) {
        Map<Partition, Checkpoint> expected = stored;
        Map<Partition, Checkpoint> reached = followed.values().stream()
                .collect(Collectors.toMap(FollowedPartition::partition, FollowedPartition::checkpoint));
        stored = reached;
        if (reached.equals(expected)) {
            return database.read(Offsets::stored).equals(expected);
        }
        return database.write(sql -> {
            if (!Offsets.stored(sql).equals(expected)) {
                return false;
            }
            batch.writeTo(sql, clock.instant().getEpochSecond());
            reached.forEach((partition, checkpoint) -> {
                if (!checkpoint.equals(expected.get(partition))) {
                    Offsets.store(sql, partition, checkpoint);
                }
            });
            return true;
        });
    }

    private void applyRetention() {
        Instant now = clock.instant();
        if (!now.isBefore(retentionDue)) {
            long wallSec = now.getEpochSecond();
            boolean hasMore = database.read(sql -> Retention.isDue(sql, wallSec))
                    && database.write(sql -> Retention.dropSome(sql, wallSec));
            retentionDue = hasMore ? now : now.plus(RETENTION_EVERY);
        }
    }

    /** A new ledger topic beside the old inputs is a loss, not a new pipeline, and the read model may be the last copy. */
    private void requireSameLedger(Map<Partition, Checkpoint> found, Map<Partition, Extent> extents) {
        Predicate<Topic<?>> isNew = topic -> {
            Partition first = new Partition(cluster.nameOf(topic), 0);
            Checkpoint checkpoint = found.get(first);
            Extent extent = extents.get(first);
            return checkpoint != null && extent != null && !checkpoint.topicId().equals(extent.topicId());
        };
        if (isNew.test(Topics.SETTLEMENTS) && !isNew.test(Topics.SETTINGS)) {
            throw new IllegalStateException(
                    "topic " + cluster.nameOf(Topics.SETTLEMENTS) + " was deleted and made again;"
                            + " restore Kafka from a backup, or give up the ledger that the read model holds with 'gridsettle rebuild'");
        }
    }

    private static boolean belongsTo(Checkpoint checkpoint, @Nullable Extent extent) {
        return extent != null
                && extent.topicId().equals(checkpoint.topicId())
                && checkpoint.nextOffset() <= extent.endOffset();
    }
}
