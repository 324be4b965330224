package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.gridsettle.pipeline.wire.InternalTopics;
import org.gridsettle.pipeline.wire.Lists;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** Makes, checks and removes a pipeline's topics. */
public final class TopicSetup {
    /** A broker learns of a change to a topic a moment after the controller has made it. */
    private static final Duration PASS_PAUSE = Duration.ofMillis(250);

    private static final int MOST_PASSES = 120;

    /** Every topic that carries events. */
    public static final List<Topic<?>> TOPICS =
            Stream.concat(Topics.ALL.stream(), InternalTopics.ALL.stream()).toList();

    /** The settings of the topics that back the stages' stores. */
    public static final Map<String, String> CHANGELOG_CONFIG = Map.of(
            "cleanup.policy", "compact",
            "retention.ms", "-1",
            "retention.bytes", "-1",
            "min.compaction.lag.ms", "0",
            "unclean.leader.election.enable", "false",
            "max.message.bytes", Integer.toString(2 * Topics.EVENT_BYTES),
            "segment.bytes", Integer.toString(128 << 20));

    private TopicSetup() {}

    /** {@link #ensure(Cluster, Layout, OptionalInt, Consumer)} with the cluster's usual replicas, and in silence. */
    public static Layout ensure(Cluster cluster, Layout wanted) {
        return ensure(cluster, wanted, OptionalInt.empty(), note -> {});
    }

    /**
     * Creates the topics that are missing and repairs the others, or throws {@link ClusterException} with a line for each
     * reason why the pipeline must not start.
     *
     * @param wanted for a new pipeline; one that exists keeps its layout
     * @param notes is told of each repair, and of each problem that does not stop the pipeline
     */
    public static Layout ensure(Cluster cluster, Layout wanted, OptionalInt replicas, Consumer<String> notes) {
        Set<String> told = new HashSet<>();
        Consumer<String> once = note -> {
            if (told.add(note)) {
                notes.accept(note);
            }
        };
        try (TopicReader reader = new TopicReader(cluster)) {
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                TopicRepair repair = new TopicRepair(cluster, reader, wanted, replicas, once);
                Optional<List<TopicProblem>> problems = repair.run();
                if (problems.isPresent()) {
                    conclude(problems.get(), once);
                    return repair.layout();
                }
                ClusterException.pause(PASS_PAUSE);
            }
        }
        throw new ClusterException(
                "the topics keep changing while they are set up; is something else creating or deleting them?");
    }

    /**
     * What is wrong with a running pipeline's topics: missing ones, harmful settings, partitions, replicas and lost
     * records. It changes nothing, and needs Describe and DescribeConfigs on the topics, Describe on both groups, and Read
     * on {@link TopicIds#topic}.
     */
    public static List<TopicProblem> check(Cluster cluster) {
        try (TopicReader reader = new TopicReader(cluster)) {
            Admin admin = reader.offsets().admin();
            List<StoredTopic> stored = StoredTopic.all(cluster, admin);
            List<TopicProblem> problems = new ArrayList<>(new TopicConfigs(cluster, admin).check(stored));
            for (TopicSpec spec : TopicRepair.missing(cluster, stored)) {
                problems.add(new TopicProblem(spec.name(), true, missing(cluster, spec.name())));
            }
            PartitionCounts counts = PartitionCounts.of(cluster, admin, stored, new Layout(1, 1));
            Replication replication = Replication.of(cluster, admin, OptionalInt.empty());
            LossCheck losses = new LossCheck(cluster, admin, TopicIds.read(cluster, reader));
            for (StoredTopic topic : stored) {
                counts.check(topic).ifPresent(problems::add);
                replication.check(topic).ifPresent(problems::add);
                problems.addAll(losses.check(topic));
            }
            return problems;
        }
    }

    /** The partitions of a topic that must exist. It needs the right to describe only that topic. */
    public static int partitions(Cluster cluster, Topic<?> topic) {
        String name = cluster.nameOf(topic);
        try (Admin admin = cluster.admin()) {
            TopicDescription description =
                    StoredTopic.describe(cluster, admin, List.of(name)).get(name);
            if (description == null) {
                throw new ClusterException(missing(cluster, name));
            }
            return description.partitions().size();
        }
    }

    /** Removes the topics of a pipeline that was only borrowed, as a replay's. The brokers then forget its groups. */
    public static void remove(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            Set<String> existing = StoredTopic.describe(
                            cluster, admin, Lists.map(TopicSpec.all(cluster), TopicSpec::name))
                    .keySet();
            ClusterException.await(
                    cluster, "removing topics", admin.deleteTopics(existing).all());
        }
    }

    /** The changelog topics with their numbers of partitions. */
    public static Map<String, Integer> changelogs(Cluster cluster, Layout layout) {
        return TopicSpec.all(cluster).stream()
                .filter(spec -> spec.purpose() == TopicSpec.Purpose.CHANGELOG)
                .collect(Collectors.toMap(TopicSpec::name, spec -> layout.partitions(spec.spread())));
    }

    static String missing(Cluster cluster, String topic) {
        return "topic " + topic + " does not exist at " + cluster.bootstrapServers()
                + "; 'gridsettle serve' creates it";
    }

    private static void conclude(List<TopicProblem> problems, Consumer<String> notes) {
        problems.stream()
                .filter(problem -> !problem.fatal())
                .map(TopicProblem::message)
                .forEach(notes);
        List<String> reasons = problems.stream()
                .filter(TopicProblem::fatal)
                .map(TopicProblem::message)
                .toList();
        if (!reasons.isEmpty()) {
            throw new ClusterException(String.join(System.lineSeparator(), reasons));
        }
    }
}
