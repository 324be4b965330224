package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.Partitions;
import org.gridsettle.schemas.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed events of topics from their start to their present end. It throws {@link ClusterException} for a
 * topic that has lost records, as what is left of it would pass for the whole.
 */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final LogOffsets offsets;
    private @Nullable TopicIds ids;

    public TopicReader(Cluster cluster) {
        this.cluster = cluster;
        this.consumer = cluster.consumer();
        this.offsets = new LogOffsets(cluster, cluster.admin());
    }

    /** Every record of the topics, in order within each partition. */
    public void read(List<Topic<?>> topics, Consumer<Incoming> visitor) {
        readPartitions(partitions(topics), visitor);
    }

    /** The records of an output topic whose key is the market, or starts with it and a slash. */
    public void readMarket(Topic<?> topic, String market, Consumer<Incoming> visitor) {
        readPartitions(partitionsOf(topic, market), record -> {
            String key = record.keyText();
            if (key.startsWith(market) && (key.length() == market.length() || key.charAt(market.length()) == '/')) {
                visitor.accept(record);
            }
        });
    }

    /** Fails as reading a market from these topics would, for a caller that must know before it writes anything. */
    public void requireWhole(List<Topic<?>> topics, String market) {
        requireWhole(topics.stream()
                .flatMap(topic -> partitionsOf(topic, market).stream())
                .toList());
    }

    List<TopicPartition> partitions(List<Topic<?>> topics) {
        return topics.stream().flatMap(topic -> partitions(topic).stream()).toList();
    }

    List<TopicPartition> partitions(Topic<?> topic) {
        List<TopicPartition> partitions =
                asking("looking for topics", () -> consumer.partitionsFor(cluster.nameOf(topic))).stream()
                        .map(info -> new TopicPartition(info.topic(), info.partition()))
                        .toList();
        if (partitions.isEmpty()) {
            throw new ClusterException(TopicSetup.missing(cluster, cluster.nameOf(topic)));
        }
        return partitions;
    }

    TopicPartition partitionOf(Topic<?> topic, String market) {
        return new TopicPartition(
                cluster.nameOf(topic), Partitions.of(market, partitions(topic).size()));
    }

    LogOffsets offsets() {
        return offsets;
    }

    /** Visits the committed records of each range, until the visitor answers false for its partition. */
    void scan(Map<TopicPartition, OffsetRange> ranges, BiPredicate<TopicPartition, Incoming> visitor) {
        Map<TopicPartition, OffsetRange> unread = new HashMap<>(ranges);
        unread.values().removeIf(OffsetRange::isEmpty);
        if (unread.isEmpty()) {
            return;
        }
        consumer.assign(Set.copyOf(unread.keySet()));
        consumer.resume(unread.keySet());
        unread.forEach((partition, range) -> consumer.seek(partition, range.from()));
        long heardNanos = System.nanoTime();
        while (!unread.isEmpty()) {
            ConsumerRecords<byte[], byte[]> records = asking("reading events", () -> consumer.poll(POLL));
            for (TopicPartition partition : List.copyOf(unread.keySet())) {
                long end = Objects.requireNonNull(unread.get(partition)).to();
                boolean wanted = true;
                for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                    wanted = wanted && record.offset() < end && visitor.test(partition, cluster.incoming(record));
                }
                if (!wanted || consumer.position(partition) >= end) {
                    unread.remove(partition);
                    consumer.pause(List.of(partition));
                }
            }
            if (!records.nextOffsets().isEmpty()) {
                heardNanos = System.nanoTime();
            } else if (!unread.isEmpty() && System.nanoTime() - heardNanos > PATIENCE.toNanos()) {
                throw ClusterException.of(cluster, "reading events", new TimeoutException());
            }
        }
    }

    private List<TopicPartition> partitionsOf(Topic<?> topic, String market) {
        return topic.spread() == Topic.Spread.BY_MARKET ? List.of(partitionOf(topic, market)) : partitions(topic);
    }

    private void readPartitions(List<TopicPartition> partitions, Consumer<Incoming> visitor) {
        requireWhole(partitions);
        scan(offsets.readable(partitions), (partition, record) -> {
            visitor.accept(record);
            return true;
        });
        // A consumer skips without a word what expires while it reads.
        requireWhole(partitions);
    }

    private void requireWhole(List<TopicPartition> partitions) {
        List<RecordLoss> losses = new ArrayList<>();
        Set<String> topics = partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet());
        StoredTopic.describe(cluster, offsets.admin(), topics)
                .forEach((name, topic) -> ids().loss(name, topic.topicId()).ifPresent(losses::add));
        offsets.starts(partitions).forEach((partition, startOffset) -> {
            if (startOffset > 0) {
                losses.add(RecordLoss.ofStart(partition, startOffset));
            }
        });
        losses.removeIf(cluster::accepts);
        if (!losses.isEmpty()) {
            throw new ClusterException(losses.stream()
                    .map(loss -> loss.description() + "; " + loss.remedy())
                    .sorted()
                    .collect(Collectors.joining(System.lineSeparator())));
        }
    }

    private TopicIds ids() {
        if (ids == null) {
            try {
                ids = TopicIds.read(cluster, this);
            } catch (ClusterException failed) {
                if (!(failed.getCause() instanceof AuthorizationException)) {
                    throw failed;
                }
                // A user whose rights date from before that topic goes on reading, with one check fewer.
                ids = TopicIds.none();
            }
        }
        return ids;
    }

    private <T> T asking(String doing, Supplier<T> question) {
        try {
            return question.get();
        } catch (KafkaException failed) {
            throw ClusterException.of(cluster, doing, failed);
        }
    }

    @Override
    public void close() {
        // Without a group there is nothing to hand over, so a fetch that is under way need not be waited for.
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        offsets.admin().close();
    }
}
