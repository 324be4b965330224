package org.gridsettle.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.intake.IntakeTask;
import org.gridsettle.pipeline.metering.MeteringTask;
import org.gridsettle.pipeline.settlement.SettlementTask;
import org.gridsettle.pipeline.settlement.WorkerThreads;
import org.gridsettle.pipeline.stage.StageApplication;
import org.gridsettle.pipeline.stage.StageOptions;
import org.gridsettle.pipeline.stage.StagePlan;

/** The stages that one process runs. Several processes on one cluster share the partitions between them. */
public final class Pipeline implements AutoCloseable {
    private final List<StageApplication> applications = new ArrayList<>();

    private Pipeline() {}

    /** Starts the stages on topics that exist, and returns without waiting for them to take events. */
    public static Pipeline start(Cluster cluster, Layout layout, Set<Stage> stages, Path stateDir) {
        return start(cluster, layout, stages, stateDir, StageOptions.LIVE);
    }

    public static Pipeline start(
            Cluster cluster, Layout layout, Set<Stage> stages, Path stateDir, StageOptions options) {
        int cores = Runtime.getRuntime().availableProcessors();
        Pipeline pipeline = new Pipeline();
        try {
            WorkerThreads workers = WorkerThreads.forEachMarket(cores);
            for (Stage stage : new TreeSet<>(stages)) {
                // Intake has a thread of its own, or the clock would wait for a heavy market's results to be written.
                int threads = stage == Stage.METERING
                        ? Math.min(cores, layout.meterPartitions())
                        : 1 + Math.min(Math.max(2, cores / 2), layout.marketPartitions());
                StageApplication application =
                        new StageApplication(cluster, layout, stage, plans(stage, workers), stateDir, threads, options);
                pipeline.applications.add(application);
                application.start();
            }
            return pipeline;
        } catch (RuntimeException failed) {
            pipeline.close();
            throw failed;
        }
    }

    static List<StagePlan> plans(Stage stage, WorkerThreads workers) {
        if (stage == Stage.METERING) {
            return List.of(new StagePlan(
                    Stage.STORE,
                    Stream.concat(stage.inputs().stream(), Stream.of(stage.inbox()))
                            .toList(),
                    MeteringTask::new));
        }
        return List.of(
                new StagePlan(Stage.INTAKE_STORE, stage.inputs(), IntakeTask::new),
                new StagePlan(Stage.STORE, List.of(stage.inbox()), context -> new SettlementTask(context, workers)));
    }

    /** True while every stage has its partitions and takes events. */
    public boolean isRunning() {
        return applications.stream().allMatch(StageApplication::isRunning);
    }

    public boolean hasStopped() {
        return applications.stream().anyMatch(StageApplication::hasStopped);
    }

    /** What last made a stage go back to its last commit. */
    public Optional<String> lastFailure() {
        return applications.stream()
                .flatMap(application -> application.lastFailure().stream())
                .findFirst();
    }

    /** Commits what is under way, and hands the partitions to other instances. */
    @Override
    public void close() {
        applications.stream()
                .map(application -> CompletableFuture.runAsync(application::close, task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
