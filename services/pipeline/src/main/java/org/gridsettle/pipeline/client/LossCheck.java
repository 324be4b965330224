package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * Finds lost records, and decides which losses must stop the pipeline: those that would make it book wrong amounts or
 * extend a ledger that is not whole.
 */
record LossCheck(Cluster cluster, Admin admin, TopicIds ids) {
    List<TopicProblem> check(StoredTopic topic) {
        List<TopicProblem> problems =
                new ArrayList<>(checkId(topic.spec(), topic.description().topicId()));
        List<TopicPartition> cut = topic.logs().entrySet().stream()
                .filter(log -> log.getValue().from() > 0)
                .map(Map.Entry::getKey)
                .toList();
        Stage consumer = topic.spec().consumer();
        Map<TopicPartition, Long> committed =
                consumer == null || cut.isEmpty() ? Map.of() : new LogOffsets(cluster, admin).committed(consumer, cut);
        for (TopicPartition partition : cut) {
            long startOffset =
                    Objects.requireNonNull(topic.logs().get(partition)).from();
            problem(
                            topic.spec(),
                            RecordLoss.ofStart(partition, startOffset),
                            committed.getOrDefault(partition, 0L) >= startOffset)
                    .ifPresent(problems::add);
        }
        return problems;
    }

    /** A group's offsets go with a deleted topic, so nobody knows how much of it had been read. */
    List<TopicProblem> checkId(TopicSpec spec, Uuid id) {
        return ids.loss(spec.name(), id).flatMap(loss -> problem(spec, loss, false)).stream()
                .toList();
    }

    private Optional<TopicProblem> problem(TopicSpec spec, RecordLoss loss, boolean consumed) {
        String unread = "the stage may not have read them, so amounts may lack them";
        return switch (spec.purpose()) {
            case LEDGER -> problem(spec, loss, true, "the ledger is not whole");
            case CHANGELOG ->
                problem(spec, loss, true, "a stage that restores its state from it would book wrong amounts");
            case INPUT ->
                problem(
                        spec,
                        loss,
                        !consumed,
                        consumed ? "the stage has read them, but the ledger cannot be verified" : unread);
            case BETWEEN_STAGES -> consumed ? Optional.empty() : problem(spec, loss, true, unread);
            case OUTPUT ->
                problem(spec, loss, false, "no amount depends on them, but commands that read the topic fail");
            // The next tick makes up for lost ones, and lost ids are noted again.
            case CLOCK, TOPIC_IDS -> Optional.empty();
        };
    }

    private Optional<TopicProblem> problem(TopicSpec spec, RecordLoss loss, boolean fatal, String consequence) {
        boolean accepted = cluster.accepts(loss);
        return Optional.of(new TopicProblem(
                spec.name(),
                fatal && !accepted,
                loss.description()
                        + (accepted ? ", which has been accepted" : ": " + consequence + "; " + loss.remedy())));
    }
}
