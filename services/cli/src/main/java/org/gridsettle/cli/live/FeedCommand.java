package org.gridsettle.cli.live;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.gridsettle.cli.cluster.ClusterOptions;
import org.gridsettle.cli.cluster.MarketOption;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Topology;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.MarketInputs;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.schemas.Topics;
import org.gridsettle.simulation.AmiFeed;
import org.gridsettle.simulation.FeedFaults;
import org.gridsettle.simulation.MarketSpec;
import org.gridsettle.simulation.SimulatedMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridsettle feed}. */
@Command(
        name = "feed",
        description =
                "Send a simulated market to a running pipeline, with late, repeated, lost and corrected readings.")
public final class FeedCommand implements Callable<Integer> {
    private static final Duration LIVE_STEP = Duration.ofSeconds(1);
    private static final long HISTORY_SEC = Duration.ofHours(2).toSeconds();

    /** Bids are sent this many intervals ahead of the readings. */
    private static final int INTERVALS_AHEAD = 2;

    /** The most clock time between two flushes, and so the most that a killed live feed can have left half sent. */
    private static final long CHUNK_SEC = Duration.ofHours(1).toSeconds();

    @Spec
    private CommandSpec spec;

    @Option(names = "--market", paramLabel = "ID", description = "The market's id (default: ${DEFAULT-VALUE}).")
    private String market = "simulated";

    @Option(names = "--buses", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int buses = 14;

    @Option(names = "--meters", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int meters = 1_000;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--days",
            paramLabel = "N",
            description =
                    "Send this many past days at full speed, and stop. Without it, the feed follows the wall clock until stopped.")
    private @Nullable Integer days;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public Integer call() throws InterruptedException {
        MarketSpec asked = marketSpec();
        Cluster cluster = clusterOptions.running();
        try (Publisher publisher = new Publisher(cluster)) {
            CountingSink sink = new CountingSink(publisher.market(market));
            SimulatedMarket simulated;
            long fromSec;
            try (TopicReader reader = new TopicReader(cluster)) {
                MarketInputs inputs = new MarketInputs(cluster, reader, market);
                Optional<RunningFeed> running = inputs.settings().map(settings -> new RunningFeed(inputs, settings));
                simulated = running.map(feed -> feed.continuedAs(asked))
                        .orElseGet(() -> start(asked, inputs, publisher, sink));
                // Whatever is sent again is an exact repeat, which changes nothing.
                fromSec = running.isPresent() && days == null
                        ? Math.min(nowSec(), running.get().lastBidSec() - aheadSec(simulated) - CHUNK_SEC)
                        : simulated.spec().startSec() - aheadSec(simulated);
            }
            AmiFeed meters = new AmiFeed(simulated, FeedFaults.TYPICAL);
            long endSec = days == null
                    ? Period.OPEN_END
                    : Math.min(
                            nowSec(),
                            meters.completeBySec(simulated.spec().period().toSec()));
            if (days == null) {
                spec.commandLine().getErr().println("Feeding market " + market + "; stop with Ctrl-C.");
            }
            while (fromSec < endSec) {
                long toSec = Math.min(Math.min(endSec, nowSec()), fromSec + CHUNK_SEC);
                if (toSec <= fromSec) {
                    Thread.sleep(LIVE_STEP.toMillis());
                    continue;
                }
                simulated.writeSchedules(new Period(fromSec + aheadSec(simulated), toSec + aheadSec(simulated)), sink);
                meters.deliver(new Period(fromSec, toSec), sink);
                if (days == null) {
                    publisher.flush();
                }
                fromSec = toSec;
            }
            publisher.flush();
            spec.commandLine().getOut().println(sink.summary(market));
            return ExitCode.DONE;
        }
    }

    /** Sends the settings last, so that a market that has them has all its standing inputs. */
    private static SimulatedMarket start(MarketSpec asked, MarketInputs inputs, Publisher publisher, InputSink sink) {
        SimulatedMarket simulated = SimulatedMarket.of(asked);
        inputs.readVersions(List.of(Topics.TOPOLOGY), version -> {
            if (!version.content().equals(new Topology(simulated.grid()))) {
                throw new UnusableInputException(
                        "market " + asked.market() + " already has another grid; give another --market");
            }
        });
        SettingsLast ordered = new SettingsLast(sink);
        simulated.writeStanding(ordered);
        publisher.flush();
        ordered.release();
        publisher.flush();
        return simulated;
    }

    private MarketSpec marketSpec() {
        try {
            MarketSpec usual =
                    MarketSpec.of(seed, buses, meters, days == null ? 1 : days).named(MarketOption.checked(market));
            long startSec = days == null ? nowSec() - HISTORY_SEC : pastStartSec(usual);
            MarketSpec timed =
                    usual.withTime(startSec - startSec % usual.intervalSec(), usual.zone(), usual.intervalSec());
            return days == null ? timed.asLive() : timed;
        } catch (IllegalArgumentException outOfRange) {
            throw new UnusableInputException(String.valueOf(outOfRange.getMessage()), outOfRange);
        }
    }

    /** The usual start, or an earlier one from which the days end before yesterday, and so all their readings are due. */
    static long pastStartSec(MarketSpec usual) {
        return Math.min(
                usual.startSec(),
                Instant.now()
                        .truncatedTo(ChronoUnit.DAYS)
                        .minus(Duration.ofDays(usual.days() + 1L))
                        .getEpochSecond());
    }

    private static long aheadSec(SimulatedMarket simulated) {
        return (long) INTERVALS_AHEAD * simulated.spec().intervalSec();
    }

    private static long nowSec() {
        return Instant.now().getEpochSecond();
    }
}
