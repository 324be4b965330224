package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.gridsettle.pipeline.wire.Lists;

/** Holds topics' settings against the catalogue's, and sets them on the topic so that no broker default counts. */
record TopicConfigs(Cluster cluster, Admin admin) {
    /**
     * A setting that is wrong, or merely inherited from the broker.
     *
     * @param harmful false if the present value does no harm for as long as the broker's default stays
     */
    private record Deviation(String key, String actual, String wanted, boolean harmful) {
        String fault() {
            return key + " is " + actual + " and must be " + wanted;
        }
    }

    /** The harmful settings. It changes nothing. */
    List<TopicProblem> check(List<StoredTopic> topics) {
        List<TopicProblem> problems = new ArrayList<>();
        deviations(topics, problems).forEach((topic, deviations) -> {
            if (deviations.stream().anyMatch(Deviation::harmful)) {
                problems.add(unsafe(topic, deviations, ""));
            }
        });
        return problems;
    }

    /** Sets what deviates, tells of each repair, and gives what could not be repaired. */
    List<TopicProblem> repair(List<StoredTopic> topics, Consumer<String> notes) {
        List<TopicProblem> problems = new ArrayList<>();
        Map<String, List<Deviation>> deviating = deviations(topics, problems);
        if (deviating.isEmpty()) {
            return problems;
        }
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        deviating.forEach((topic, deviations) -> changes.put(
                resource(topic),
                Lists.map(
                        deviations,
                        deviation -> new AlterConfigOp(
                                new ConfigEntry(deviation.key(), deviation.wanted()), AlterConfigOp.OpType.SET))));
        Map<ConfigResource, KafkaFuture<Void>> answers =
                admin.incrementalAlterConfigs(changes).values();
        List<String> pinned = new ArrayList<>();
        List<String> inheriting = new ArrayList<>();
        deviating.forEach((topic, deviations) -> {
            Optional<String> refusal = ClusterException.refusal(
                    cluster, "repairing topic " + topic, Objects.requireNonNull(answers.get(resource(topic))));
            if (deviations.stream().noneMatch(Deviation::harmful)) {
                (refusal.isEmpty() ? pinned : inheriting).add(topic);
            } else if (refusal.isEmpty()) {
                notes.accept("repaired topic " + topic + ": " + repairs(deviations));
            } else {
                problems.add(unsafe(
                        topic, deviations, ", which Kafka did not let this user change (" + refusal.get() + ")"));
            }
        });
        if (!pinned.isEmpty()) {
            notes.accept(pinned.size() + " topics inherited settings from the broker, and now have their own");
        }
        if (!inheriting.isEmpty()) {
            String first = inheriting.get(0);
            problems.add(new TopicProblem(
                    first,
                    false,
                    "topics " + String.join(", ", inheriting)
                            + " inherit settings that are safe only while the brokers' defaults stay; set them, as in: "
                            + command(first, deviating.getOrDefault(first, List.of()))));
        }
        return problems;
    }

    private Map<String, List<Deviation>> deviations(List<StoredTopic> topics, List<TopicProblem> problems) {
        Map<ConfigResource, KafkaFuture<Config>> answers = admin.describeConfigs(
                        Lists.map(topics, topic -> resource(topic.name())))
                .values();
        Map<String, List<Deviation>> deviating = new LinkedHashMap<>();
        List<String> hidden = new ArrayList<>();
        for (StoredTopic topic : topics) {
            ClusterException.awaitUnless(
                            AuthorizationException.class,
                            cluster,
                            "reading the settings of topic " + topic.name(),
                            Objects.requireNonNull(answers.get(resource(topic.name()))))
                    .ifPresentOrElse(
                            config -> deviating.put(topic.name(), deviations(topic, config)),
                            () -> hidden.add(topic.name()));
        }
        if (!hidden.isEmpty()) {
            problems.add(new TopicProblem(
                    hidden.get(0),
                    true,
                    "this user may not read the settings of topics " + String.join(", ", hidden)
                            + "; allow it with: " + cluster.tool("kafka-acls.sh")
                            + " --add --allow-principal User:NAME --operation DescribeConfigs --topic '*'"));
        }
        deviating.values().removeIf(List::isEmpty);
        return deviating;
    }

    private static List<Deviation> deviations(StoredTopic topic, Config config) {
        List<Deviation> deviations = new ArrayList<>();
        topic.spec().config(topic.replicas()).forEach((key, wanted) -> {
            ConfigEntry entry = config.get(key);
            if (entry == null || entry.value() == null) {
                // Some hosted services hide the settings that they manage themselves.
                return;
            }
            boolean safe = isSafe(topic, key, entry.value(), wanted);
            if (!safe || entry.source() != ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG) {
                deviations.add(new Deviation(key, entry.value(), wanted, !safe));
            }
        });
        return deviations;
    }

    private static boolean isSafe(StoredTopic topic, String key, String actual, String wanted) {
        return switch (key) {
            case "max.message.bytes", "min.compaction.lag.ms", "delete.retention.ms" ->
                Long.parseLong(actual) >= Long.parseLong(wanted);
            case "min.insync.replicas" ->
                Integer.parseInt(actual) >= Integer.parseInt(wanted) && Integer.parseInt(actual) <= topic.replicas();
            // Kafka applies no retention to a topic that is only compacted.
            case "retention.ms", "retention.bytes" ->
                actual.equals(wanted)
                        || "compact".equals(topic.spec().baseConfig().get("cleanup.policy"));
            case "segment.bytes" -> true;
            default -> actual.equals(wanted);
        };
    }

    private static String repairs(List<Deviation> deviations) {
        List<Deviation> harmful = deviations.stream().filter(Deviation::harmful).toList();
        boolean wasCompacted = harmful.stream()
                .anyMatch(deviation -> deviation.key().equals("cleanup.policy")
                        && deviation.wanted().equals("delete")
                        && deviation.actual().contains("compact"));
        return harmful.stream()
                        .map(deviation ->
                                deviation.key() + " was " + deviation.actual() + " and is now " + deviation.wanted())
                        .collect(Collectors.joining(", "))
                + (wasCompacted ? "; compaction may have removed records, so run 'gridsettle verify'" : "");
    }

    private TopicProblem unsafe(String topic, List<Deviation> deviations, String why) {
        String faults = deviations.stream()
                .filter(Deviation::harmful)
                .map(Deviation::fault)
                .collect(Collectors.joining(", "));
        return new TopicProblem(
                topic, true, "on topic " + topic + ", " + faults + why + "; run: " + command(topic, deviations));
    }

    private String command(String topic, List<Deviation> deviations) {
        return cluster.tool("kafka-configs.sh") + " --alter --topic " + topic + " --add-config "
                + deviations.stream()
                        .map(deviation -> deviation.key() + "=" + deviation.wanted())
                        .collect(Collectors.joining(","));
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
