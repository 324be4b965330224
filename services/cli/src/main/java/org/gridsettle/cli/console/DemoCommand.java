package org.gridsettle.cli.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.LocalServers;
import org.gridsettle.cli.cluster.Resources;
import org.gridsettle.cli.cluster.Server;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.console.Console;
import org.gridsettle.console.ConsoleSettings;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.simulation.SimulatedMarket;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Everything at once, on made-up data. */
@Command(
        name = "demo",
        description = "Run Kafka, the pipeline and the console on a simulated market with a fast clock, until stopped.")
public final class DemoCommand implements Callable<Integer> {
    private static final long TICK_MS = 1_000;
    private static final int MAX_SPEED = 3_600;
    private static final Layout SMALLEST = new Layout(1, 1);

    @Spec
    private CommandSpec spec;

    @Option(names = "--buses", paramLabel = "N", description = "The size of the grid (30).")
    private int buses = 30;

    @Option(names = "--meters", paramLabel = "N", description = "The number of meters (600).")
    private int meters = 600;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives another market (1).")
    private long seed = 1;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Seconds of the market to one of ours (150; 0 stops its clock).")
    private int speed = 150;

    @Mixin
    private final ConsoleOptions consoleOptions = new ConsoleOptions();

    @Mixin
    private final ClusterOptions clusterOptions = new ClusterOptions();

    @Override
    public Integer call() throws Exception {
        if (speed < 0 || speed > MAX_SPEED) {
            throw new UnusableInputException("--speed must be from 0 to " + MAX_SPEED);
        }
        if (clusterOptions.isExternal() && clusterOptions.existing().prefix().isEmpty()) {
            // Its made-up market would stay in the real topics for good, and new ones would get too few partitions.
            throw new UnusableInputException("on a cluster, the demo needs topics of its own; give a --topic-prefix");
        }
        SimulatedMarket market = DemoFeed.market(seed, buses, meters);
        PrintWriter err = spec.commandLine().getErr();
        AtomicBoolean stopping = new AtomicBoolean();
        try (Resources resources = Resources.ofServer(err)) {
            Path dataDir = resources.temporaryFolder();
            ConsoleSettings settings = consoleOptions.settings(dataDir);
            err.println("Starting Kafka and the pipeline, which takes some seconds.");
            int kafkaPort = clusterOptions.kafkaPort().orElse(Ports.free());

            Server server =
                    Server.start(resources, clusterOptions, kafkaPort, dataDir, SMALLEST, EnumSet.allOf(Stage.class));
            if (!clusterOptions.isExternal()) {
                resources.open(() -> LocalServers.announce(kafkaPort));
            }
            Console console =
                    resources.open(() -> Console.start(settings, server.cluster(), server.pipeline()::isRunning));
            DemoFeed feed = new DemoFeed(market, resources.open(() -> new Publisher(server.cluster())));
            resources.open(() -> () -> stopping.set(true));
            feed.open();
            server.awaitRunning(failure -> err.println("gridsettle: " + failure));
            awaitSettled(server.cluster());
            spec.commandLine().getOut().println("The console is at " + console.url() + "/");
            err.printf(
                    "A market of %d buses and %d meters is running at %d times real time. Ctrl-C stops it.%n",
                    buses, meters, speed);
            while (!server.pipeline().hasStopped()) {
                Thread.sleep(TICK_MS);
                feed.advance(speed);
            }
            throw new IllegalStateException("the pipeline has stopped: "
                    + server.pipeline().lastFailure().orElse("it was closed"));
        } catch (InterruptedException stopped) {
            return ExitCode.DONE;
        } catch (RuntimeException failure) {
            // Ctrl-C closes Kafka under the feed.
            if (stopping.get()) {
                return ExitCode.DONE;
            }
            throw failure;
        }
    }

    private static void awaitSettled(Cluster cluster) {
        Barrier.within(cluster, Duration.ofMinutes(30)).await(DemoFeed.MARKET);
    }
}
