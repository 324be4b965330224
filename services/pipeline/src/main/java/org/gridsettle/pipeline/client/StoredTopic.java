package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A topic as the brokers hold it, with the start and end offsets of its partitions. */
record StoredTopic(TopicSpec spec, TopicDescription description, Map<TopicPartition, OffsetRange> logs) {
    private static final int FIRST_ANSWER_MS = 20_000;

    /** Those of the pipeline's topics that exist, in the catalogue's order. */
    static List<StoredTopic> all(Cluster cluster, Admin admin) {
        List<TopicSpec> specs = TopicSpec.all(cluster);
        Map<String, TopicDescription> described =
                describe(cluster, admin, specs.stream().map(TopicSpec::name).toList());
        List<TopicPartition> partitions =
                described.values().stream().flatMap(StoredTopic::partitionsOf).toList();
        LogOffsets offsets = new LogOffsets(cluster, admin);
        Map<TopicPartition, Long> starts = offsets.starts(partitions);
        Map<TopicPartition, Long> ends = offsets.ends(partitions);
        List<StoredTopic> stored = new ArrayList<>();
        for (TopicSpec spec : specs) {
            TopicDescription description = described.get(spec.name());
            if (description != null) {
                Map<TopicPartition, OffsetRange> logs = new LinkedHashMap<>();
                partitionsOf(description)
                        .forEach(partition -> logs.put(
                                partition,
                                new OffsetRange(starts.getOrDefault(partition, 0L), ends.getOrDefault(partition, 0L))));
                stored.add(new StoredTopic(spec, description, logs));
            }
        }
        return stored;
    }

    /** Leaves out the topics that do not exist. */
    static Map<String, TopicDescription> describe(Cluster cluster, Admin admin, Collection<String> names) {
        Map<String, TopicDescription> described = new HashMap<>();
        admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(FIRST_ANSWER_MS))
                .topicNameValues()
                .forEach((name, answer) -> ClusterException.awaitUnless(
                                UnknownTopicOrPartitionException.class, cluster, "looking for topic " + name, answer)
                        .ifPresent(description -> described.put(name, description)));
        return described;
    }

    String name() {
        return spec.name();
    }

    int partitions() {
        return description.partitions().size();
    }

    /** Of the partition that has the fewest. */
    int replicas() {
        return description.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    /** True if it holds records, or ever did. */
    boolean isUsed() {
        return logs.values().stream().anyMatch(log -> log.to() > 0);
    }

    private static Stream<TopicPartition> partitionsOf(TopicDescription topic) {
        return topic.partitions().stream().map(partition -> new TopicPartition(topic.name(), partition.partition()));
    }
}
