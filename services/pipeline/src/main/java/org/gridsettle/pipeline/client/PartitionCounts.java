package org.gridsettle.pipeline.client;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.KafkaFuture;
import org.gridsettle.schemas.Topic;

/** Finds a pipeline's layout, and holds each topic's number of partitions against it. */
record PartitionCounts(Cluster cluster, Admin admin, Layout layout) {
    /**
     * A changelog fixes the count of its kind, and so does a topic with records, whose keys cannot move. An empty topic
     * fixes nothing, as a consumer may have auto-created it; but partitions can only be added.
     */
    static PartitionCounts of(Cluster cluster, Admin admin, List<StoredTopic> stored, Layout wanted) {
        return new PartitionCounts(
                cluster,
                admin,
                new Layout(
                        count(stored, Topic.Spread.BY_METER, wanted.meterPartitions()),
                        count(stored, Topic.Spread.BY_MARKET, wanted.marketPartitions())));
    }

    /** Empty if the topic has the layout's count. */
    Optional<TopicProblem> check(StoredTopic topic) {
        int needed = layout.partitions(topic.spec().spread());
        if (topic.partitions() == needed) {
            return Optional.empty();
        }
        String command = "run: " + cluster.tool("kafka-topics.sh") + " --topic " + topic.name();
        String remedy;
        if (topic.isUsed()) {
            remedy =
                    "its records cannot move, so copy the input topics by key to a pipeline under a new --topic-prefix";
        } else if (topic.partitions() < needed) {
            remedy = command + " --alter --partitions " + needed;
        } else {
            remedy = "it is empty, so stop the client that auto-creates it and " + command + " --delete";
        }
        return Optional.of(new TopicProblem(
                topic.name(),
                true,
                "topic " + topic.name() + " has " + topic.partitions() + " partitions, and this pipeline needs "
                        + needed + "; " + remedy));
    }

    /** Adds partitions to an unused topic, where Kafka permits. False if it did not. */
    boolean repair(StoredTopic topic, Consumer<String> notes) {
        int needed = layout.partitions(topic.spec().spread());
        if (topic.partitions() >= needed || topic.isUsed()) {
            return false;
        }
        KafkaFuture<Void> added = admin.createPartitions(Map.of(topic.name(), NewPartitions.increaseTo(needed)))
                .all();
        if (ClusterException.refusal(cluster, "adding partitions to topic " + topic.name(), added)
                .isPresent()) {
            return false;
        }
        notes.accept("repaired topic " + topic.name() + ": its partitions were " + topic.partitions() + " and are now "
                + needed);
        return true;
    }

    private static int count(List<StoredTopic> stored, Topic.Spread spread, int wanted) {
        List<StoredTopic> ofKind =
                stored.stream().filter(topic -> topic.spec().spread() == spread).toList();
        return Stream.concat(
                        ofKind.stream().filter(topic -> topic.spec().purpose() == TopicSpec.Purpose.CHANGELOG),
                        ofKind.stream().filter(StoredTopic::isUsed))
                .map(StoredTopic::partitions)
                .findFirst()
                .orElseGet(
                        () -> ofKind.stream().mapToInt(StoredTopic::partitions).reduce(wanted, Math::max));
    }
}
