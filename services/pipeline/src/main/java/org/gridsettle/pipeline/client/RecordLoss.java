package org.gridsettle.pipeline.client;

import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * Records that a topic should hold, and no longer does.
 *
 * @param name what an operator gives to {@code --accept-loss}; a further loss has another
 */
record RecordLoss(String name, String description) {
    static RecordLoss ofStart(TopicPartition partition, long startOffset) {
        return new RecordLoss(
                partition + "@" + startOffset,
                "topic " + partition.topic() + " has lost the records at offsets 0 to " + (startOffset - 1)
                        + " of partition " + partition.partition());
    }

    static RecordLoss ofTopic(String topic, Uuid newId) {
        return new RecordLoss(
                topic + "@" + newId,
                "topic " + topic + " was deleted and made again, and has lost all its earlier records");
    }

    String remedy() {
        return "restore Kafka from a backup, or go on without them with --accept-loss " + name;
    }
}
