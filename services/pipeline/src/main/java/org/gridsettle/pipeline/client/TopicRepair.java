package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.gridsettle.pipeline.wire.Lists;

/** One pass over a pipeline's topics at start-up: it repairs those that exist, creates the rest, and looks for losses. */
final class TopicRepair {
    private final Cluster cluster;
    private final TopicReader reader;
    private final Admin admin;
    private final Consumer<String> notes;
    private final List<StoredTopic> stored;
    private final PartitionCounts counts;
    private final Replication replication;
    private final List<TopicProblem> problems = new ArrayList<>();

    TopicRepair(Cluster cluster, TopicReader reader, Layout wanted, OptionalInt replicas, Consumer<String> notes) {
        this.cluster = cluster;
        this.reader = reader;
        this.admin = reader.offsets().admin();
        this.notes = notes;
        this.stored = StoredTopic.all(cluster, admin);
        this.counts = PartitionCounts.of(cluster, admin, stored, wanted);
        this.replication = Replication.of(cluster, admin, replicas);
        if (!counts.layout().equals(wanted)
                && stored.stream().noneMatch(topic -> topic.spec().purpose() == TopicSpec.Purpose.CHANGELOG)) {
            notes.accept("topics made earlier fix the partitions at "
                    + counts.layout().meterPartitions() + " by meter and "
                    + counts.layout().marketPartitions() + " by market");
        }
    }

    Layout layout() {
        return counts.layout();
    }

    /** What is still wrong; empty if topics changed under the pass, which must then be made again. */
    Optional<List<TopicProblem>> run() {
        // Settings come first, so that expiry stops even if the start is refused.
        problems.addAll(new TopicConfigs(cluster, admin).repair(stored, notes));
        boolean reshaped = false;
        for (StoredTopic topic : stored) {
            reshaped |= replication.repair(topic, notes);
            reshaped |= counts.repair(topic, notes);
            replication.check(topic).ifPresent(problems::add);
            counts.check(topic).ifPresent(problems::add);
        }
        if (reshaped) {
            return Optional.empty();
        }
        if (stored.stream().anyMatch(topic -> counts.check(topic).isPresent())) {
            // New changelogs would fix a layout that the operator may yet change.
            return Optional.of(problems);
        }
        List<TopicSpec> missing = missing(cluster, stored);
        Map<TopicSpec, Uuid> created = new LinkedHashMap<>();
        if (!create(missing, created)) {
            return Optional.empty();
        }
        if (created.size() == missing.size()) {
            findLosses(created);
        }
        return Optional.of(problems);
    }

    static List<TopicSpec> missing(Cluster cluster, List<StoredTopic> stored) {
        List<TopicSpec> missing = new ArrayList<>(TopicSpec.all(cluster));
        missing.removeAll(Lists.map(stored, StoredTopic::spec));
        return missing;
    }

    /** False if someone else made one of them first. */
    private boolean create(List<TopicSpec> missing, Map<TopicSpec, Uuid> created) {
        int replicas = replication.replicas();
        CreateTopicsResult result = admin.createTopics(Lists.map(
                missing,
                spec -> new NewTopic(spec.name(), layout().partitions(spec.spread()), (short) replicas)
                        .configs(spec.config(replicas))));
        boolean first = true;
        for (TopicSpec spec : missing) {
            try {
                created.put(
                        spec,
                        ClusterException.await(cluster, "creating topic " + spec.name(), result.topicId(spec.name())));
            } catch (ClusterException failed) {
                if (failed.getCause() instanceof TopicExistsException) {
                    first = false;
                } else if (failed.getCause() instanceof InvalidReplicationFactorException) {
                    throw new ClusterException(
                            "the topics need " + replicas + " replicas, and fewer brokers have joined the cluster;"
                                    + " start them, or give a lower --replication-factor",
                            failed);
                } else {
                    problems.add(notCreated(spec, failed.refusal()));
                }
            }
        }
        if (!created.isEmpty() && stagesHaveRun()) {
            notes.accept("created topics " + String.join(", ", Lists.map(created.keySet(), TopicSpec::name)));
        }
        return first;
    }

    private TopicProblem notCreated(TopicSpec spec, String refusal) {
        return new TopicProblem(
                spec.name(),
                true,
                "topic " + spec.name() + (wasDeleted(spec) ? " has been deleted" : " does not exist")
                        + ", and Kafka did not let this user create it (" + refusal + "); run: "
                        + cluster.tool("kafka-topics.sh") + " --create --topic " + spec.name() + " --partitions "
                        + layout().partitions(spec.spread()) + " --replication-factor " + replication.replicas()
                        + spec.config(replication.replicas()).entrySet().stream()
                                .map(setting -> " --config " + setting)
                                .collect(Collectors.joining()));
    }

    private void findLosses(Map<TopicSpec, Uuid> created) {
        Map<String, String> present = new HashMap<>();
        stored.forEach(
                topic -> present.put(topic.name(), topic.description().topicId().toString()));
        created.forEach((spec, id) -> present.put(spec.name(), wasDeleted(spec) ? TopicIds.DELETED : id.toString()));
        // While no topic has records there is nothing to lose, and whatever was noted is of an earlier pipeline.
        boolean used = stored.stream()
                .anyMatch(topic -> topic.isUsed() && topic.spec().purpose() != TopicSpec.Purpose.TOPIC_IDS);
        boolean noted = stored.stream().anyMatch(topic -> topic.spec().purpose() == TopicSpec.Purpose.TOPIC_IDS);
        TopicIds ids = (used && noted ? TopicIds.read(cluster, reader) : TopicIds.none()).add(cluster, present);
        LossCheck losses = new LossCheck(cluster, admin, ids);
        stored.forEach(topic -> problems.addAll(losses.check(topic)));
        created.forEach((spec, id) -> problems.addAll(losses.checkId(spec, id)));
    }

    /** For a missing topic: no stage has ever run without one of the first format. */
    private boolean wasDeleted(TopicSpec spec) {
        return spec.sinceFormat() == 1 && stagesHaveRun();
    }

    private boolean stagesHaveRun() {
        return stored.stream()
                .filter(StoredTopic::isUsed)
                .map(topic -> topic.spec().purpose())
                .anyMatch(
                        Set.of(TopicSpec.Purpose.BETWEEN_STAGES, TopicSpec.Purpose.CHANGELOG, TopicSpec.Purpose.LEDGER)
                                ::contains);
    }
}
