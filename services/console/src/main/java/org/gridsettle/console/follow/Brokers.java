package org.gridsettle.console.follow;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.console.store.Offsets.Partition;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.schemas.Topic;

/** Asks the cluster where its topics start and end. A question that goes unanswered for ten seconds throws. */
public final class Brokers implements AutoCloseable {
    /** The committed records of a partition lie from {@code startOffset} to before {@code endOffset}. */
    public record Extent(String topicId, long startOffset, long endOffset) {}

    private static final long PATIENCE_SEC = 10;

    private final Cluster cluster;
    private final Admin admin;

    public Brokers(Cluster cluster) {
        this.cluster = cluster;
        this.admin = cluster.admin();
    }

    /** The offsets of every partition of these topics. */
    public Map<Partition, Extent> extents(List<Topic<?>> topics) {
        Map<TopicPartition, String> ids = new HashMap<>();
        await(admin.describeTopics(topics.stream().map(cluster::nameOf).toList())
                        .allTopicNames())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(part -> ids.put(
                                new TopicPartition(name, part.partition()),
                                topic.topicId().toString())));
        Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(ids.keySet(), OffsetSpec.earliest());
        Map<Partition, Extent> extents = new HashMap<>();
        offsets(ids.keySet(), OffsetSpec.latest())
                .forEach((part, end) -> extents.put(
                        new Partition(part.topic(), part.partition()),
                        new Extent(
                                Objects.requireNonNull(ids.get(part)),
                                Objects.requireNonNull(starts.get(part)).offset(),
                                end.offset())));
        return extents;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(Set<TopicPartition> partitions, OffsetSpec spec) {
        return await(admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(part -> part, part -> spec)),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all());
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get(PATIENCE_SEC, TimeUnit.SECONDS);
        } catch (ExecutionException refused) {
            throw new KafkaException(
                    "Kafka refused: "
                            + Objects.requireNonNullElse(refused.getCause(), refused)
                                    .getMessage(),
                    refused);
        } catch (TimeoutException silent) {
            throw new KafkaException("Kafka does not answer", silent);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new KafkaException("stopped while waiting for Kafka", stopped);
        }
    }
}
