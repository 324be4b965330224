package org.gridsettle.cli.cluster;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridsettle.cli.process.Logs;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.Pipeline;
import org.gridsettle.pipeline.broker.BrokerSpec;
import org.gridsettle.pipeline.broker.EmbeddedBroker;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.OrphanedSessions;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicSetup;

/** The running pipeline of one process, with its broker if it needs one. {@link Resources} stops it. */
public record Server(Cluster cluster, Pipeline pipeline) {
    private static final Duration CHECK = Duration.ofMillis(50);

    /** Returns while the stages are still starting. It sends no clock events: see {@link Ticker}. */
    public static Server start(
            Resources resources,
            ClusterOptions options,
            int embeddedPort,
            Path dataDir,
            Layout wanted,
            Set<Stage> stages)
            throws Exception {
        return start(resources, options, embeddedPort, dataDir, cluster -> TopicSetup.ensure(cluster, wanted), stages);
    }

    /** The same, with the caller's own way to set the topics up. */
    public static Server start(
            Resources resources,
            ClusterOptions options,
            int embeddedPort,
            Path dataDir,
            Function<Cluster, Layout> topicSetup,
            Set<Stage> stages)
            throws Exception {
        Files.createDirectories(dataDir);
        FileChannel lock = resources.open(
                () -> FileChannel.open(dataDir.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        if (lock.tryLock() == null) {
            throw new UnusableInputException(
                    dataDir + " is in use by another gridsettle; give each its own --data-dir");
        }
        Logs.keepIn(dataDir.resolve("logs"));
        Cluster cluster =
                options.isExternal() ? options.existing() : embedded(resources, options, embeddedPort, dataDir);
        Layout layout = topicSetup.apply(cluster);
        return new Server(
                cluster, resources.open(() -> Pipeline.start(cluster, layout, stages, dataDir.resolve("state"))));
    }

    private static Cluster embedded(Resources resources, ClusterOptions options, int port, Path dataDir)
            throws Exception {
        Path kafkaDir = dataDir.resolve("kafka");
        boolean restarting = Files.exists(kafkaDir);
        if (!restarting && Files.exists(dataDir.resolve("state"))) {
            throw new UnusableInputException(dataDir
                    + " holds the state of another Kafka cluster; give --bootstrap-server, or another --data-dir");
        }
        EmbeddedBroker broker =
                resources.open(() -> EmbeddedBroker.start(BrokerSpec.single(kafkaDir, port, Ports.free())));
        Cluster cluster = options.at(broker.bootstrapServers());
        if (restarting) {
            OrphanedSessions.clear(cluster);
        }
        return cluster;
    }

    /** Waits until the stages take events, telling of each failure that delays them. */
    public void awaitRunning(Consumer<String> failures) throws InterruptedException {
        watch(pipeline::isRunning, failures);
    }

    /** Waits until the stages have been stopped, or have given up. */
    public void awaitStop(Consumer<String> failures) throws InterruptedException {
        watch(() -> false, failures);
    }

    private void watch(BooleanSupplier until, Consumer<String> failures) throws InterruptedException {
        String told = "";
        while (!until.getAsBoolean() && !pipeline.hasStopped()) {
            String failure = pipeline.lastFailure().orElse("");
            if (!failure.equals(told)) {
                failures.accept(failure);
                told = failure;
            }
            Thread.sleep(CHECK.toMillis());
        }
    }
}
