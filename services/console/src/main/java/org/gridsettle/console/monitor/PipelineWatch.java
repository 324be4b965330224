package org.gridsettle.console.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.AuthorizationException;
import org.gridsettle.console.follow.BackgroundThread;
import org.gridsettle.console.follow.Brokers;
import org.gridsettle.console.follow.Brokers.Extent;
import org.gridsettle.console.follow.Following;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.DatabaseException;
import org.gridsettle.console.store.Markets;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.console.store.Offsets.Partition;
import org.gridsettle.pipeline.client.Backlog;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.ClusterException;
import org.gridsettle.pipeline.client.PartitionLag;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.wire.Partitions;
import org.gridsettle.schemas.Topic;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures the stages' lag and looks for stalls, on a thread of its own. It needs no stage to run in this process. */
public final class PipelineWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineWatch.class);
    private static final long LAG_VALID_SEC = 20;
    private static final int LOOKS_PER_PATIENCE = 15;

    /** What the console knows of the markets. An instance that runs only stages has none. */
    public record ReadModel(Database database, Following following) {}

    private record Observation(long atSec, Map<Stage, Long> lagRecords, List<Stall> stalls) {}

    private final Cluster cluster;
    private final @Nullable ReadModel readModel;
    private final Duration patience;
    private final Map<Stage, TaskStalls> tasks = new EnumMap<>(Stage.class);
    private final MarketStalls markets;
    private final BackgroundThread thread = new BackgroundThread("gridsettle-watch", this::run);
    private volatile Observation latest = new Observation(monotonicSec(), Map.of(), List.of());

    private PipelineWatch(Cluster cluster, @Nullable ReadModel readModel, Duration patience) {
        this.cluster = cluster;
        this.readModel = readModel;
        this.patience = patience;
        this.markets = new MarketStalls(patience);
        for (Stage stage : Stage.values()) {
            tasks.put(stage, new TaskStalls(stage, cluster, patience));
        }
    }

    /** Work that has not moved for {@code patience} counts as stalled. */
    public static PipelineWatch start(Cluster cluster, @Nullable ReadModel readModel, Duration patience) {
        PipelineWatch watch = new PipelineWatch(cluster, readModel, patience);
        watch.thread.start();
        return watch;
    }

    public PipelineState state() {
        Observation seen = latest;
        long ageSec = monotonicSec() - seen.atSec();
        return new PipelineState(
                ageSec <= Math.max(LAG_VALID_SEC, patience.toSeconds()),
                ageSec <= LAG_VALID_SEC ? seen.lagRecords() : Map.of(),
                seen.stalls());
    }

    @Override
    public void close() {
        thread.close();
    }

    private void run() {
        Duration pause = patience.dividedBy(LOOKS_PER_PATIENCE);
        boolean hasWarned = false;
        do {
            try (Backlog backlog = new Backlog(cluster);
                    Brokers brokers = new Brokers(cluster)) {
                do {
                    publish(observe(backlog, brokers));
                    hasWarned = false;
                } while (!thread.closesWithin(pause));
            } catch (RuntimeException failure) {
                if (!hasWarned && !thread.isClosing()) {
                    LOG.warn("The stages' progress cannot be measured just now", failure);
                }
                hasWarned = true;
            }
        } while (!thread.closesWithin(pause));
    }

    private Observation observe(Backlog backlog, Brokers brokers) {
        Map<Stage, Long> lagRecords = new EnumMap<>(Stage.class);
        Set<Stage> busy = EnumSet.noneOf(Stage.class);
        List<Stall> stalls = new ArrayList<>();
        tasks.forEach((stage, ofStage) -> lagIfPermitted(backlog, stage).ifPresent(lags -> {
            lagRecords.put(stage, lags.stream().mapToLong(PartitionLag::records).sum());
            stalls.addAll(ofStage.observe(lags, monotonicSec()));
            if (ofStage.isWorkingOffBacklog()) {
                busy.add(stage);
            }
        }));
        stalls.addAll(markets.observe(
                sampleMarkets(brokers), busy, monotonicSec(), Instant.now().getEpochSecond()));
        // One line for each stage and market is enough, however many of its tasks stand still.
        Map<String, Stall> longest = new TreeMap<>();
        stalls.forEach(stall ->
                longest.merge(stall.summary(), stall, (one, other) -> other.seconds() > one.seconds() ? other : one));
        return new Observation(
                monotonicSec(),
                lagRecords,
                longest.values().stream()
                        .sorted(Comparator.comparing(stall -> stall.market() == null))
                        .toList());
    }

    private void publish(Observation next) {
        Set<String> known = latest.stalls().stream().map(Stall::summary).collect(Collectors.toSet());
        next.stalls().stream()
                .filter(stall -> !known.contains(stall.summary()))
                .forEach(stall -> LOG.warn("Stalled: {}: {}", stall.summary(), stall.reason()));
        latest = next;
    }

    /** None unless the read model is up to date: a market that only it lags behind has not stalled. */
    private List<MarketStalls.Sample> sampleMarkets(Brokers brokers) {
        if (readModel == null || readModel.following().problem().isPresent()) {
            return List.of();
        }
        Topic<?> input = Stage.SETTLEMENT.inbox();
        Map<Partition, Extent> extents = brokers.extents(List.of(input));
        try {
            return readModel
                    .database()
                    .read(sql -> Offsets.isBehind(sql)
                            ? List.of()
                            : Markets.all(sql).stream()
                                    .map(settings -> {
                                        String market = settings.market();
                                        Extent extent = Objects.requireNonNull(extents.get(new Partition(
                                                cluster.nameOf(input), Partitions.of(market, extents.size()))));
                                        return new MarketStalls.Sample(
                                                settings,
                                                Markets.progress(sql, market),
                                                Markets.reports(sql, market),
                                                extent.endOffset());
                                    })
                                    .toList());
        } catch (DatabaseException unreachable) {
            return List.of();
        }
    }

    /** On a secured cluster a stage's user may look only at its own group and topics. */
    private static Optional<List<PartitionLag>> lagIfPermitted(Backlog backlog, Stage stage) {
        try {
            return Optional.of(backlog.of(stage));
        } catch (ClusterException refused) {
            if (refused.getCause() instanceof AuthorizationException) {
                return Optional.empty();
            }
            throw refused;
        }
    }

    private static long monotonicSec() {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
    }
}
