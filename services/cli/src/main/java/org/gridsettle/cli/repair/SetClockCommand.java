package org.gridsettle.cli.repair;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.MarketOption;
import org.gridsettle.cli.cluster.WaitOption;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.market.input.Limits;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.MarketInputs;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.schemas.ClockEvent;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle set-clock}. */
@Command(
        name = "set-clock",
        description =
                "Set back a market's clock that is ahead. Intervals that closed too early are reversed, and open again.")
public final class SetClockCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketOption market;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "As 2026-01-15T00:00:00Z (default: now). It never goes behind the clock of all markets.")
    private @Nullable Instant to;

    @Mixin
    private WaitOption wait;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() {
        String id = market.id();
        Cluster cluster = clusterOptions.running();
        Barrier barrier = wait.barrier(cluster);
        Instant wanted = Objects.requireNonNullElseGet(to, () -> Instant.now().truncatedTo(ChronoUnit.SECONDS));
        if (!Limits.TIMES.contains(wanted.getEpochSecond())) {
            throw new UnusableInputException("--to must lie between 1970 and 2200");
        }
        try (TopicReader reader = new TopicReader(cluster);
                Publisher publisher = new Publisher(cluster)) {
            MarketOption.settingsOf(id, new MarketInputs(cluster, reader, id));
            Instant before = barrier.await(id).getNow();
            if (before == null || !before.isAfter(wanted)) {
                spec.commandLine().getOut().println("The clock of market " + id + " is not ahead of " + wanted + ".");
                return ExitCode.DONE;
            }
            publisher.send(
                    Topics.CLOCK, id, cluster.serdes().of(Topics.CLOCK).encode(new ClockEvent(id, wanted, null, true)));
            publisher.flush();
            return report(before, barrier.await(id));
        }
    }

    private int report(Instant before, ProgressEvent after) {
        spec.commandLine()
                .getOut()
                .println("The clock of market " + after.getMarket() + " stood at " + before + ", and now stands at "
                        + after.getNow() + ". It is closed through " + after.getClosedThrough() + ".");
        Instant horizon = after.getHorizon();
        if (horizon != null && after.getNow() != null && horizon.isAfter(after.getNow())) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "gridsettle: its state before " + horizon + " has been dropped, so it settles nothing until"
                                    + " then; publish its inputs again under another market id");
            return ExitCode.FAILED;
        }
        return ExitCode.DONE;
    }
}
