package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * A topic that a pipeline needs. Setting up, checking and the deployment's manifests all follow from {@link #all}.
 *
 * @param name with the cluster's prefix
 * @param consumer the stage that reads it as a stream of events
 * @param sinceFormat the format version that brought it
 */
public record TopicSpec(
        String name,
        Topic.Spread spread,
        Purpose purpose,
        @Nullable Stage consumer,
        int sinceFormat,
        Map<String, String> baseConfig) {
    /** What a topic is for, which decides what the loss of its records means. */
    public enum Purpose {
        INPUT,
        CLOCK,
        BETWEEN_STAGES,
        CHANGELOG,
        LEDGER,
        OUTPUT,
        TOPIC_IDS
    }

    public static List<TopicSpec> all(Cluster cluster) {
        List<TopicSpec> all = new ArrayList<>();
        TopicSetup.TOPICS.forEach(topic -> all.add(of(cluster, topic)));
        all.add(changelog(cluster, Stage.METERING, Stage.STORE, Topic.Spread.BY_METER));
        all.add(changelog(cluster, Stage.SETTLEMENT, Stage.STORE, Topic.Spread.BY_MARKET));
        all.add(changelog(cluster, Stage.SETTLEMENT, Stage.INTAKE_STORE, Topic.Spread.SINGLE));
        all.add(new TopicSpec(
                TopicIds.topic(cluster), Topic.Spread.SINGLE, Purpose.TOPIC_IDS, null, 2, TopicSetup.CHANGELOG_CONFIG));
        return all;
    }

    /** Its settings with this many replicas. Of three or more, two must have a write before it is acknowledged. */
    public SortedMap<String, String> config(int replicas) {
        SortedMap<String, String> config = new TreeMap<>(baseConfig);
        config.put("min.insync.replicas", replicas >= Replication.USUAL_REPLICAS ? "2" : "1");
        return config;
    }

    private static TopicSpec of(Cluster cluster, Topic<?> topic) {
        Stage consumer = Arrays.stream(Stage.values())
                .filter(stage -> stage.inputs().contains(topic) || stage.inbox().equals(topic))
                .findFirst()
                .orElse(null);
        return new TopicSpec(
                cluster.nameOf(topic),
                topic.spread(),
                purposeOf(topic),
                consumer,
                topic.serde().schemasByFormat().firstKey(),
                topic.config());
    }

    private static Purpose purposeOf(Topic<?> topic) {
        if (Topics.INPUTS.contains(topic)) {
            return topic.equals(Topics.CLOCK) ? Purpose.CLOCK : Purpose.INPUT;
        }
        if (Topics.OUTPUTS.contains(topic)) {
            return topic.equals(Topics.SETTLEMENTS) ? Purpose.LEDGER : Purpose.OUTPUT;
        }
        return Purpose.BETWEEN_STAGES;
    }

    /** Named as Kafka Streams names it. */
    private static TopicSpec changelog(Cluster cluster, Stage stage, String store, Topic.Spread spread) {
        return new TopicSpec(
                cluster.groupOf(stage) + "-" + store + "-changelog",
                spread,
                Purpose.CHANGELOG,
                null,
                1,
                TopicSetup.CHANGELOG_CONFIG);
    }
}
