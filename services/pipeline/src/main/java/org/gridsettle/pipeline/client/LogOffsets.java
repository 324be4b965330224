package org.gridsettle.pipeline.client;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Asks the brokers where partitions start and end, and how far a stage has committed them. */
record LogOffsets(Cluster cluster, Admin admin) {
    /** The log start offsets. One past zero means that records were deleted: compaction does not move it. */
    Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The high watermarks: every record that Kafka has acknowledged lies before them. */
    Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
    }

    /** The last stable offsets: as far as committed records can be read. An open transaction holds them back. */
    Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> partitions) {
        return list(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    /** From the log start offsets to the last stable offsets. */
    Map<TopicPartition, OffsetRange> readable(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetRange> ranges = new HashMap<>();
        Map<TopicPartition, Long> ends = stableEnds(partitions);
        starts(partitions)
                .forEach((partition, start) ->
                        ranges.put(partition, new OffsetRange(start, ends.getOrDefault(partition, 0L))));
        return ranges;
    }

    /** Gives 0 for a partition that the stage has never committed, or whose offset has expired. */
    Map<TopicPartition, Long> committed(Stage stage, Collection<TopicPartition> partitions) {
        String group = cluster.groupOf(stage);
        Map<TopicPartition, OffsetAndMetadata> stored = ClusterException.await(
                cluster,
                "asking how far group " + group + " is",
                admin.listConsumerGroupOffsets(
                                Map.of(group, new ListConsumerGroupOffsetsSpec().topicPartitions(partitions)))
                        .partitionsToOffsetAndMetadata(group));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata offset = stored.get(partition);
            offsets.put(partition, offset == null ? 0 : offset.offset());
        }
        return offsets;
    }

    private Map<TopicPartition, Long> list(
            Collection<TopicPartition> partitions, OffsetSpec spec, IsolationLevel isolation) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        if (!partitions.isEmpty()) {
            Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
            partitions.forEach(partition -> asked.put(partition, spec));
            ClusterException.await(
                            cluster,
                            "looking up the offsets of topics",
                            admin.listOffsets(asked, new ListOffsetsOptions(isolation))
                                    .all())
                    .forEach((partition, found) -> offsets.put(partition, found.offset()));
        }
        return offsets;
    }
}
