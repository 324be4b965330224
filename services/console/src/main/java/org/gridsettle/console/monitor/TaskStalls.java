package org.gridsettle.console.monitor;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.PartitionLag;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.wire.EventChecks;

/**
 * Finds the stream tasks of one stage that have records waiting and commit nothing. This covers a crash loop, a blocked
 * thread and a stage that runs nowhere.
 *
 * <p>It judges tasks, not partitions or whole groups: a task takes its partitions in order of timestamp, so one of them
 * may rightly stand still behind another's backlog, and one task may hang while the others go on.
 */
final class TaskStalls {
    /** More records than the clock ticks that a healthy task has in flight. */
    private static final long BACKLOG_RECORDS = 20;

    /** Settlement has an intake task for its inputs, beside one task for each partition of its internal topic. */
    private record Task(boolean isIntake, int partition) {}

    private record Waiting(List<PartitionLag> lags, long sinceSec) {
        boolean hasMovedBy(List<PartitionLag> now) {
            return lags.stream()
                    .anyMatch(before -> now.stream()
                            .noneMatch(lag -> lag.partition().equals(before.partition())
                                    && lag.committedOffset() == before.committedOffset()));
        }

        long records() {
            return lags.stream().mapToLong(PartitionLag::records).sum();
        }
    }

    private final Stage stage;
    private final String internalTopic;
    private final long patienceSec;
    private Map<Task, Waiting> waiting = Map.of();
    private boolean isWorkingOffBacklog;

    TaskStalls(Stage stage, Cluster cluster, Duration patience) {
        this.stage = stage;
        this.internalTopic = cluster.nameOf(stage.inbox());
        this.patienceSec = patience.toSeconds();
    }

    /** Takes the stage's lag at a time of a monotonic clock, and gives its stalls. */
    List<Stall> observe(List<PartitionLag> lags, long nowSec) {
        Map<Task, List<PartitionLag>> byTask = lags.stream()
                .filter(lag -> lag.records() > 0)
                .collect(Collectors.groupingBy(this::taskOf, LinkedHashMap::new, Collectors.toList()));
        isWorkingOffBacklog = waiting.entrySet().stream()
                .anyMatch(task -> task.getValue().records() >= BACKLOG_RECORDS
                        && task.getValue().hasMovedBy(byTask.getOrDefault(task.getKey(), List.of())));
        Map<Task, Waiting> next = new LinkedHashMap<>();
        byTask.forEach((task, now) -> {
            Waiting before = waiting.get(task);
            next.put(task, new Waiting(now, before == null || before.hasMovedBy(now) ? nowSec : before.sinceSec()));
        });
        waiting = next;
        return next.values().stream()
                .filter(task -> nowSec - task.sinceSec() >= patienceSec)
                .map(task -> stall(task, nowSec))
                .toList();
    }

    /** True if, between the last two observations, a task with a backlog committed some of it. */
    boolean isWorkingOffBacklog() {
        return isWorkingOffBacklog;
    }

    private Task taskOf(PartitionLag lag) {
        return new Task(
                stage == Stage.SETTLEMENT && !lag.partition().topic().equals(internalTopic),
                lag.partition().partition());
    }

    /** Names the oldest waiting record that has a market, as the task would take that one first. */
    private Stall stall(Waiting task, long nowSec) {
        PartitionLag oldest = Collections.min(
                task.lags(),
                Comparator.comparing((PartitionLag lag) -> marketOf(lag).isEmpty())
                        .thenComparingLong(lag -> lag.first() == null
                                ? Long.MAX_VALUE
                                : lag.first().timestampMs()));
        return new Stall(
                stage,
                marketOf(oldest).orElse(null),
                nowSec - task.sinceSec(),
                "records wait in " + oldest.partition() + " from offset " + oldest.committedOffset()
                        + ", and none is committed");
    }

    /** A key is a sender's text, and only a valid market id may go into a metric's label or an open route. */
    private static Optional<String> marketOf(PartitionLag lag) {
        return lag.market().filter(market -> EventChecks.marketProblem(market).isEmpty());
    }
}
