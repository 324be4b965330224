package org.gridsettle.cli.serve;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.LocalServers;
import org.gridsettle.cli.cluster.Resources;
import org.gridsettle.cli.cluster.Server;
import org.gridsettle.cli.console.ConsoleOptions;
import org.gridsettle.cli.console.DataDirOption;
import org.gridsettle.console.Console;
import org.gridsettle.console.ConsoleSettings;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.client.ClusterException;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.Ticker;
import org.gridsettle.pipeline.client.TopicSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle serve}. */
@Command(name = "serve", description = "Run the pipeline and the console until stopped.")
public final class ServeCommand implements Callable<Integer> {
    private static final Duration TICK = Duration.ofSeconds(5);
    private static final Duration TOPIC_CHECK = Duration.ofMinutes(10);
    private static final Layout EMBEDDED_LAYOUT = new Layout(4, 2);
    private static final Layout CLUSTER_LAYOUT = new Layout(12, 4);

    /** What one instance can run. */
    enum Part {
        METERING,
        SETTLEMENT,
        CONSOLE
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataDirOption dataDirOption;

    @Option(
            names = "--stages",
            split = ",",
            paramLabel = "STAGE",
            description = "What this instance runs, of metering, settlement and console (default: all).")
    private @Nullable Set<Part> parts;

    @Option(
            names = "--meter-partitions",
            paramLabel = "N",
            description =
                    "For new topics: the most metering threads there can ever be (default: 4, or 12 on a cluster).")
    private @Nullable Integer meterPartitions;

    @Option(
            names = "--market-partitions",
            paramLabel = "N",
            description =
                    "For new topics: the most settlement threads there can ever be (default: 2, or 4 on a cluster).")
    private @Nullable Integer marketPartitions;

    @Option(
            names = "--replication-factor",
            paramLabel = "N",
            description = "The replicas of each topic (default: 3, or as many as a smaller cluster has brokers).")
    private @Nullable Integer replicationFactor;

    @Mixin
    private ClusterOptions clusterOptions;

    @Mixin
    private ConsoleOptions consoleOptions;

    @Override
    public Integer call() throws Exception {
        PrintWriter err = spec.commandLine().getErr();
        Set<Part> chosen = parts == null ? EnumSet.allOf(Part.class) : parts;
        Set<Stage> stages = chosen.stream()
                .filter(part -> part != Part.CONSOLE)
                .map(part -> Stage.valueOf(part.name()))
                .collect(Collectors.toSet());
        int kafkaPort = clusterOptions.kafkaPort().orElse(ClusterOptions.DEFAULT_KAFKA_PORT);
        Layout layout = layout();
        OptionalInt replicas = replicas();
        Path dataDir = dataDirOption.path();
        ConsoleSettings consoleSettings = consoleOptions.settings(dataDir);
        try (Resources resources = Resources.ofServer(err)) {
            Server server = Server.start(
                    resources,
                    clusterOptions,
                    kafkaPort,
                    dataDir,
                    cluster -> TopicSetup.ensure(cluster, layout, replicas, note -> err.println("gridsettle: " + note)),
                    stages);
            if (!clusterOptions.isExternal()) {
                resources.open(() -> LocalServers.announce(kafkaPort));
            }
            if (stages.contains(Stage.SETTLEMENT)) {
                resources.open(() -> new Ticker(server.cluster(), null, Instant::now, TICK));
                resources.open(() -> new TopicWatch(
                        server.cluster(), TOPIC_CHECK, warning -> err.println("gridsettle: " + warning)));
            }
            Console console = resources.open(() -> chosen.contains(Part.CONSOLE)
                    ? Console.start(consoleSettings, server.cluster(), server.pipeline()::isRunning)
                    : Console.healthOnly(consoleSettings, server.cluster(), server.pipeline()::isRunning));
            Consumer<String> failures = failure ->
                    err.println("gridsettle: " + failure + "; trying again. See " + dataDir.resolve("logs") + ".");
            server.awaitRunning(failures);
            if (server.pipeline().isRunning()) {
                err.println("Ready. Kafka is at " + server.cluster().bootstrapServers() + ", and "
                        + (chosen.contains(Part.CONSOLE) ? "the console at " : "health and metrics at ")
                        + console.url());
            }
            server.awaitStop(failures);

            throw new ClusterException("a stage has stopped; see " + dataDir.resolve("logs"));
        }
    }

    private OptionalInt replicas() {
        if (replicationFactor != null && (replicationFactor < 1 || replicationFactor > Short.MAX_VALUE)) {
            throw new UnusableInputException("--replication-factor must be from 1 to the number of brokers");
        }
        return replicationFactor == null ? OptionalInt.empty() : OptionalInt.of(replicationFactor);
    }

    private Layout layout() {
        Layout usual = clusterOptions.isExternal() ? CLUSTER_LAYOUT : EMBEDDED_LAYOUT;
        Layout layout = new Layout(
                Objects.requireNonNullElse(meterPartitions, usual.meterPartitions()),
                Objects.requireNonNullElse(marketPartitions, usual.marketPartitions()));
        if (layout.meterPartitions() < 1 || layout.marketPartitions() < 1) {
            throw new UnusableInputException("there must be at least one partition");
        }
        return layout;
    }
}
