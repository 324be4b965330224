package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.gridsettle.pipeline.wire.Lists;

/**
 * How many replicas the topics should have.
 *
 * @param demanded true if the operator has named the number, so that a topic with fewer is refused
 */
record Replication(Cluster cluster, Admin admin, int replicas, boolean demanded) {
    static final int USUAL_REPLICAS = 3;

    private static final int BROKER_ANSWER_MS = 10_000;
    private static final Duration REASSIGNMENT_WAIT = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(100);

    /** Without a demand, it goes by the cluster's intended size, and not by the brokers that happen to be up. */
    static Replication of(Cluster cluster, Admin admin, OptionalInt demand) {
        return new Replication(cluster, admin, demand.orElseGet(() -> intended(cluster, admin)), demand.isPresent());
    }

    /** Empty if the topic has enough replicas. */
    Optional<TopicProblem> check(StoredTopic topic) {
        if (topic.replicas() >= replicas) {
            return Optional.empty();
        }
        return Optional.of(new TopicProblem(
                topic.name(),
                demanded,
                "topic " + topic.name() + " has a replication factor of " + topic.replicas() + " and should have "
                        + replicas + "; add replicas with " + cluster.tool("kafka-reassign-partitions.sh")
                        + ", or start with --replication-factor " + topic.replicas()));
    }

    /** Adds replicas to an unused topic, where Kafka permits. Copying a full one loads the cluster, so it is left. */
    boolean repair(StoredTopic topic, Consumer<String> notes) {
        if (topic.replicas() >= replicas || topic.isUsed()) {
            return false;
        }
        List<Integer> brokers = new ArrayList<>(Lists.map(liveBrokers(cluster, admin), Node::id));
        if (brokers.size() < replicas) {
            return false;
        }
        Collections.sort(brokers);
        Map<TopicPartition, Optional<NewPartitionReassignment>> moves = new HashMap<>();
        for (TopicPartitionInfo partition : topic.description().partitions()) {
            Set<Integer> chosen = new LinkedHashSet<>(Lists.map(partition.replicas(), Node::id));
            for (int next = topic.name().hashCode() + partition.partition(); chosen.size() < replicas; next++) {
                chosen.add(brokers.get(Math.floorMod(next, brokers.size())));
            }
            moves.put(
                    new TopicPartition(topic.name(), partition.partition()),
                    Optional.of(new NewPartitionReassignment(List.copyOf(chosen))));
        }
        String doing = "adding replicas to topic " + topic.name();
        if (ClusterException.refusal(
                        cluster, doing, admin.alterPartitionReassignments(moves).all())
                .isPresent()) {
            return false;
        }
        long startNanos = System.nanoTime();
        while (!ClusterException.await(
                        cluster,
                        doing,
                        admin.listPartitionReassignments(moves.keySet()).reassignments())
                .isEmpty()) {
            if (System.nanoTime() - startNanos > REASSIGNMENT_WAIT.toNanos()) {
                throw ClusterException.of(cluster, doing, new TimeoutException());
            }
            ClusterException.pause(POLL);
        }
        notes.accept("repaired topic " + topic.name() + ": its replication factor was " + topic.replicas()
                + " and is now " + replicas);
        return true;
    }

    private static int intended(Cluster cluster, Admin admin) {
        Collection<Node> live = liveBrokers(cluster, admin);
        // A broker that is down stays registered, as fenced. Kafka lists those from 4.0 on.
        int registered = ClusterException.awaitUnless(
                        UnsupportedVersionException.class,
                        cluster,
                        "listing brokers",
                        admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                                .nodes())
                .orElse(live)
                .size();
        // One that has never been up shows only in the settings. No transaction runs until its log has its replicas.
        Optional<Config> broker = live.stream()
                .flatMap(node -> settingsOf(cluster, admin, node).stream())
                .findFirst();
        int size = Math.max(registered, setting(broker, "transaction.state.log.replication.factor"));
        return Math.max(Math.min(USUAL_REPLICAS, size), setting(broker, "default.replication.factor"));
    }

    /** Empty if this user may not read them, or the broker has just died and is still listed. */
    private static Optional<Config> settingsOf(Cluster cluster, Admin admin, Node broker) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.BROKER, broker.idString());
        return ClusterException.awaitUnless(
                        ApiException.class,
                        cluster,
                        "reading a broker's settings",
                        admin.describeConfigs(
                                        List.of(resource), new DescribeConfigsOptions().timeoutMs(BROKER_ANSWER_MS))
                                .all())
                .map(configs -> configs.get(resource));
    }

    private static int setting(Optional<Config> broker, String key) {
        return broker.map(config -> config.get(key))
                .map(ConfigEntry::value)
                .map(Integer::parseInt)
                .orElse(1);
    }

    private static Collection<Node> liveBrokers(Cluster cluster, Admin admin) {
        return ClusterException.await(
                cluster, "listing brokers", admin.describeCluster().nodes());
    }
}
