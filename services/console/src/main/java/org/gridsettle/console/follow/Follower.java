package org.gridsettle.console.follow;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.gridsettle.console.follow.Brokers.Extent;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.DatabaseException;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.console.store.Offsets.Checkpoint;
import org.gridsettle.console.store.Offsets.Partition;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the read model up with the topics on a thread of its own, and resumes from the stored offsets after any failure. */
public final class Follower implements Following, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration BATCH_EVERY = Duration.ofMillis(250);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration CHECK = Duration.ofMillis(50);
    private static final Duration LOG_STARTS_EVERY = Duration.ofSeconds(5);

    /** What a run reads. Dead letters decide which settings hold. */
    private static final List<Topic<?>> RUN_TOPICS = List.of(
            Topics.SETTINGS, Topics.DEAD_LETTERS, Topics.SETTLEMENTS, Topics.REPORTS, Topics.PROGRESS, Topics.WAITING);

    private final Cluster cluster;
    private final Database database;
    private final Brokers brokers;
    private final CachedValue<OptionalLong> lag =
            new CachedValue<>(Duration.ofSeconds(2), OptionalLong.empty(), this::measureLag);
    private final BackgroundThread thread = new BackgroundThread("gridsettle-read-model", this::run);
    private volatile Optional<String> problem = Optional.of("the read model is starting");

    private Follower(Cluster cluster, Database database) {
        this.cluster = cluster;
        this.database = database;
        this.brokers = new Brokers(cluster);
    }

    public static Follower start(Cluster cluster, Database database) {
        Follower follower = new Follower(cluster, database);
        follower.thread.start();
        return follower;
    }

    @Override
    public Optional<String> problem() {
        return problem;
    }

    @Override
    public OptionalLong lagRecords() {
        return lag.get();
    }

    @Override
    public Predicate<Sql> catchUp(String market, Duration timeout) {
        long untilNanos = System.nanoTime() + timeout.toNanos();
        try {
            Map<Partition, Extent> extents = brokers.extents(RUN_TOPICS);
            Predicate<Sql> isCaughtUp = sql -> unread(sql, extents, checkpoint -> checkpoint.nextOffsetOf(market)) == 0;
            boolean isWaiting = true;
            while (isWaiting && !database.read(isCaughtUp::test)) {
                isWaiting = System.nanoTime() - untilNanos < 0 && !thread.closesWithin(CHECK);
            }
            return isCaughtUp;
        } catch (KafkaException unreachable) {
            return sql -> false;
        }
    }

    @Override
    public void close() {
        thread.close();
        brokers.close();
    }

    private void run() {
        do {
            try (KafkaConsumer<byte[], byte[]> head = cluster.gaplessConsumer();
                    KafkaConsumer<byte[], byte[]> backlog = cluster.gaplessConsumer()) {
                follow(new ReadSession(cluster, head, backlog, database, Clock.systemUTC(), this::extents));
            } catch (RuntimeException failure) {
                Optional<String> now = Optional.of("the read model has stopped: " + failure.getMessage());
                if (!now.equals(problem) && !thread.isClosing()) {
                    LOG.warn("The read model has stopped, and tries again", failure);
                }
                problem = now;
            }
        } while (!thread.closesWithin(RETRY));
    }

    private void follow(ReadSession session) {
        long checkedNanos = System.nanoTime();
        while (!thread.isClosing() && session.advance(BATCH_EVERY)) {
            problem = Optional.empty();
            if (System.nanoTime() - checkedNanos > LOG_STARTS_EVERY.toNanos()) {
                try {
                    session.checkLogStarts(extents());
                } catch (KafkaException unreachable) {
                    LOG.debug("The topics' start offsets are not known just now", unreachable);
                }
                checkedNanos = System.nanoTime();
            }
        }
        if (!thread.isClosing()) {
            // Another console writes to the same database, so the read model is being followed.
            problem = Optional.empty();
        }
    }

    private Map<Partition, Extent> extents() {
        return brokers.extents(PartitionReader.TOPICS);
    }

    private OptionalLong measureLag() {
        try {
            Map<Partition, Extent> extents = extents();
            return OptionalLong.of(database.read(sql -> unread(sql, extents, Checkpoint::completeOffset)));
        } catch (KafkaException | DatabaseException unknown) {
            return OptionalLong.empty();
        }
    }

    private static long unread(Sql sql, Map<Partition, Extent> extents, ToLongFunction<Checkpoint> readUpTo) {
        Map<Partition, Checkpoint> stored = Offsets.stored(sql);
        long records = 0;
        for (Map.Entry<Partition, Extent> entry : extents.entrySet()) {
            Checkpoint checkpoint = stored.get(entry.getKey());
            Extent extent = entry.getValue();
            long read = checkpoint != null && checkpoint.topicId().equals(extent.topicId())
                    ? readUpTo.applyAsLong(checkpoint)
                    : 0;
            records += Math.max(0, extent.endOffset() - read);
        }
        return records;
    }
}
