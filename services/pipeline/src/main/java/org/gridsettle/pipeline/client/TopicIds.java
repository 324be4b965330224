package org.gridsettle.pipeline.client;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * The id that each topic had when the pipeline first used it. Kafka gives a topic that is deleted and made again a new
 * id, and nothing else tells it from one that was always empty. The ids are kept as text in a topic of their own.
 */
public final class TopicIds {
    /** Stands for the id of a topic that was already gone when the ids were first noted. */
    static final String DELETED = "deleted";

    private final Map<String, String> byTopic;

    private TopicIds(Map<String, String> byTopic) {
        this.byTopic = byTopic;
    }

    public static String topic(Cluster cluster) {
        return cluster.prefix() + "topic-ids";
    }

    static TopicIds none() {
        return new TopicIds(Map.of());
    }

    /** None on a cluster that was restored from a copy: there every id is new, that of this topic too. */
    static TopicIds read(Cluster cluster, TopicReader reader) {
        String name = topic(cluster);
        TopicDescription own = StoredTopic.describe(cluster, reader.offsets().admin(), List.of(name))
                .get(name);
        if (own == null) {
            return none();
        }
        TopicPartition partition = new TopicPartition(name, 0);
        Map<String, String> byTopic = new HashMap<>();
        reader.scan(reader.offsets().readable(List.of(partition)), (unused, record) -> {
            if (record.value() != null) {
                byTopic.put(record.keyText(), new String(record.value(), StandardCharsets.UTF_8));
            }
            return true;
        });
        return own.topicId().toString().equals(byTopic.get(name)) ? new TopicIds(byTopic) : none();
    }

    /** Notes the ids of the topics that have none yet, and gives all. */
    TopicIds add(Cluster cluster, Map<String, String> present) {
        Map<String, String> added = new HashMap<>(present);
        added.keySet().removeAll(byTopic.keySet());
        if (added.isEmpty()) {
            return this;
        }
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer()) {
            List<Future<?>> sent = new ArrayList<>();
            added.forEach((name, id) -> sent.add(producer.send(new ProducerRecord<>(
                    topic(cluster), 0, name.getBytes(StandardCharsets.UTF_8), id.getBytes(StandardCharsets.UTF_8)))));
            sent.forEach(answer -> ClusterException.await(cluster, "writing to topic " + topic(cluster), answer));
        }
        added.putAll(byTopic);
        return new TopicIds(added);
    }

    /** The loss of all earlier records, if the topic is not the one that was noted. */
    Optional<RecordLoss> loss(String topic, Uuid id) {
        String noted = byTopic.get(topic);
        return noted == null || noted.equals(id.toString())
                ? Optional.empty()
                : Optional.of(RecordLoss.ofTopic(topic, id));
    }
}
