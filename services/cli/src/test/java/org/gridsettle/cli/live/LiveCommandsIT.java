package org.gridsettle.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.gridsettle.cli.fixtures.Eventually;
import org.gridsettle.cli.fixtures.Jvm;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.fixtures.RunningPipeline;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.LedgerEntry;
import org.gridsettle.market.result.Quality;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.wire.Partitions;
import org.gridsettle.pipeline.wire.ReadingCodec;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.schemas.Topics;
import org.gridsettle.simulation.AmiFeed;
import org.gridsettle.simulation.FeedFaults;
import org.gridsettle.simulation.MarketSpec;
import org.gridsettle.simulation.SimulatedMarket;
import org.gridsettle.testing.Checkout;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an operator does to a running market. */
class LiveCommandsIT {
    private static final String HOUR = "2026-01-15T00:00:00Z";

    @TempDir
    static Path folder;

    private static RunningPipeline pipeline;

    @BeforeAll
    static void start() throws IOException {
        pipeline = new RunningPipeline(folder.resolve("state"));
    }

    @AfterAll
    static void stop() {
        pipeline.close();
    }

    @Test
    void aCorrectedFileAppendsARevisionThatIsExportedExplainedAndVerified() throws IOException {
        openLiveMarket("corrected");
        pipeline.run(
                        "publish",
                        write("corrected/late/fix.csv", "meter,start,kwh\nm1," + HOUR + ",150\n"),
                        "--market",
                        "corrected")
                .exits(ExitCode.DONE);

        List<String> ledger = Files.readAllLines(export("corrected").resolve("ledger.csv"));

        assertThat(ledger)
                .filteredOn(row -> row.contains(",retail,"))
                .map(row -> row.substring(row.indexOf(",retail,")))
                .containsExactly(
                        ",retail,energy,1,-1.00,-1.00,interval closed", ",retail,energy,2,-0.50,-1.50,reading: m1");
        assertThat(pipeline.run("explain", "--market", "corrected", "--account", "retail", "--start", HOUR)
                        .exits(ExitCode.DONE)
                        .out())
                .contains("-1.50", "reading: m1");
        assertThat(pipeline.run("verify", "--market", "corrected")
                        .exits(ExitCode.DONE)
                        .out())
                .contains("2 revisions: 0 differences");
    }

    @Test
    void verifyFindsAnEntryThatTheInputsDoNotGive() throws IOException {
        openLiveMarket("forged");
        long startSec = Instant.parse(HOUR).getEpochSecond();
        List<LedgerEntry> entries = List.of(
                new LedgerEntry("a", startSec, 2, 1, new Amount("thief", Charge.TIR, 1, Quality.ACTUAL), "x"),
                new LedgerEntry("b", startSec, 2, -1, new Amount("gen", Charge.TIR, -1, Quality.ACTUAL), "x"));
        byte[] event = Topics.SETTLEMENTS
                .serde()
                .encode(new Revision("forged", startSec, 2, "USD", "x", entries)
                        .events()
                        .get(0));
        try (org.apache.kafka.clients.producer.Producer<byte[], byte[]> producer =
                pipeline.cluster().producer()) {
            Future<?> unused = producer.send(new org.apache.kafka.clients.producer.ProducerRecord<>(
                    pipeline.cluster().nameOf(Topics.SETTLEMENTS),
                    Partitions.of("forged", 2),
                    ("forged/" + HOUR).getBytes(StandardCharsets.UTF_8),
                    event));
        }

        assertThat(pipeline.run("verify", "--market", "forged")
                        .exits(ExitCode.FAILED)
                        .out())
                .contains("thief tir: the ledger has 0.01 (actual), and the inputs give nothing");
    }

    @Test
    void anEventUnderTheWrongKeyIsListedAndCountsOnceResent() throws IOException {
        openLiveMarket("miskeyed");
        Cluster cluster = pipeline.cluster();
        int home = Partitions.of("miskeyed/m1", 3);
        String wrongKey = IntStream.range(0, 100)
                .mapToObj(n -> "key" + n)
                .filter(key -> Partitions.of(key, 3) != home)
                .findFirst()
                .orElseThrow();
        ReadingRun run = new ReadingRun(
                "m1",
                Channel.IMPORT,
                "",
                Instant.parse(HOUR).getEpochSecond(),
                3600,
                new long[] {300_000_000},
                false,
                System.currentTimeMillis(),
                false);
        try (Publisher publisher = new Publisher(cluster)) {
            publisher.send(Topics.READINGS, wrongKey, new ReadingCodec(cluster.serdes()).encode("miskeyed", run));
            publisher.send(Topics.BIDS, "miskeyed", "not Avro".getBytes(StandardCharsets.UTF_8));
            publisher.flush();
        }
        assertThat(Files.readAllLines(export("miskeyed").resolve("rejected.csv")))
                .hasSize(3);
        assertThat(pipeline.run("dead-letters", "--market", "miskeyed", "--bytes")
                        .exits(ExitCode.DONE)
                        .out())
                .contains(wrongKey, "bm90IEF2cm8=");
        pipeline.run("verify", "--market", "miskeyed").exits(ExitCode.DONE);

        pipeline.run("dead-letters", "--market", "miskeyed", "--resend").exits(ExitCode.DONE);

        assertThat(export("miskeyed").resolve("settlement.csv")).content().contains("retail,energy,-3.00");
    }

    @Test
    void aScenarioInAnotherCurrencyIsRefusedBeforeAnythingIsSent() throws IOException {
        openLiveMarket("dollars");
        Path settings = folder.resolve("dollars/scenario/market.yaml");
        Files.writeString(settings, Files.readString(settings).replace("USD", "EUR"));

        assertThat(pipeline.run("publish", settings.getParent())
                        .exits(ExitCode.UNUSABLE)
                        .err())
                .contains("the currency (USD) of market dollars cannot change");
    }

    @Test
    void theSimulatedFeedSettlesToWhatItsInputsGive() throws IOException {
        pipeline.tick("fed", "2026-02-01T00:00:00Z");
        pipeline.run("feed", "--market", "fed", "--buses", 5, "--meters", 30, "--days", 1)
                .exits(ExitCode.DONE);

        assertThat(pipeline.run("verify", "--market", "fed", "--timeout", 240)
                        .exits(ExitCode.DONE)
                        .out())
                .contains(" in 96 intervals");

        String settled = Files.readString(export("fed").resolve("ledger.csv"));
        pipeline.run("feed", "--market", "fed", "--buses", 5, "--meters", 30, "--days", 2)
                .exits(ExitCode.UNUSABLE);
        pipeline.run("feed", "--market", "fed", "--buses", 5, "--meters", 30).exits(ExitCode.UNUSABLE);
        pipeline.run("feed", "--market", "fed", "--buses", 5, "--meters", 30, "--days", 1)
                .exits(ExitCode.DONE);
        assertThat(export("fed").resolve("ledger.csv")).hasContent(settled);
    }

    @Test
    void aFeedThatIsStartedAgainContinuesItsMarketAndRefusesAnyOther() throws Exception {
        // What a live feed had sent when it was stopped, some hours ago.
        long startSec = Instant.now()
                .truncatedTo(ChronoUnit.HOURS)
                .minus(9, ChronoUnit.HOURS)
                .getEpochSecond();
        SimulatedMarket earlier = SimulatedMarket.of(MarketSpec.of(1, 4, 12, 1)
                .named("again")
                .withTime(startSec, ZoneOffset.UTC, 900)
                .asLive());
        long stoppedSec = startSec + 7 * 3600;
        try (Publisher publisher = new Publisher(pipeline.cluster())) {
            earlier.writeStanding(publisher.market("again"));
            earlier.writeSchedules(new Period(startSec, stoppedSec + 1800), publisher.market("again"));
            new AmiFeed(earlier, FeedFaults.TYPICAL)
                    .deliver(new Period(startSec, stoppedSec), publisher.market("again"));
            publisher.flush();
        }
        Barrier.within(pipeline.cluster(), Jvm.PATIENCE).await("again", Instant.ofEpochSecond(startSec + 2 * 3600));
        String settled = Files.readString(export("again").resolve("ledger.csv"));
        assertThat(settled).contains(Instant.ofEpochSecond(startSec).toString());

        for (String other :
                List.of("--buses=5 --meters=12", "--buses=4 --meters=11", "--buses=4 --meters=12 --seed=2")) {
            assertThat(pipeline.run((Object[]) ("feed --market=again " + other).split(" "))
                            .exits(ExitCode.UNUSABLE)
                            .err())
                    .contains("was not started by");
        }
        assertThat(pipeline.run("feed", "--market=again", "--buses=4", "--meters=12", "--days=1")
                        .exits(ExitCode.UNUSABLE)
                        .err())
                .contains("is live");
        Thread feed = new Thread(() -> pipeline.run("feed", "--market=again", "--buses=4", "--meters=12"));
        feed.start();
        try {
            Eventually.holds(() -> lastReadingSec("again") > stoppedSec + 3600);
        } finally {
            feed.interrupt();
            feed.join();
        }

        assertThat(export("again").resolve("ledger.csv")).hasContent(settled);
    }

    @Test
    void manyDaysOfFeedEndBeforeToday() {
        long days = ChronoUnit.DAYS.between(Instant.parse(HOUR), Instant.now()) + 30;
        assertThat(FeedCommand.pastStartSec(MarketSpec.of(1, 2, 1, (int) Math.min(days, MarketSpec.MAX_DAYS))))
                .isLessThan(Instant.now()
                        .minus(Math.min(days, MarketSpec.MAX_DAYS), ChronoUnit.DAYS)
                        .getEpochSecond());
    }

    @Test
    void verifyFailsForAnIntervalThatCouldNotBeSettled() throws IOException {
        openLiveMarket("failing");
        try (Publisher publisher = new Publisher(pipeline.cluster())) {
            Topology withdrawn = new Topology(Grid.of(List.of(Bus.of(1)), List.of()));
            publisher
                    .market("failing")
                    .version(new Version<>(withdrawn, Period.ALWAYS, System.currentTimeMillis(), true, Origin.UNKNOWN));
            publisher.flush();
        }

        assertThat(pipeline.run("verify", "--market", "failing")
                        .exits(ExitCode.FAILED)
                        .out())
                .contains(HOUR + " failed: ", "grid", "0 differences, and 1 failed intervals");
    }

    @Test
    void anUnknownMarketOrAMissingBrokerIsOneSentence() {
        assertThat(pipeline.run("export", "--market", "nowhere", "--out", folder.resolve("none"), "--wait")
                        .exits(ExitCode.UNUSABLE)
                        .err())
                .hasLineCount(1)
                .contains("no market 'nowhere'");
        assertThat(Run.of("dead-letters", "--kafka-port", Integer.toString(Ports.free()))
                        .exits(ExitCode.FAILED)
                        .err())
                .hasLineCount(1)
                .contains("no broker listens");
    }

    /** One closed hour in which a meter drew 100 kWh at 10 a MWh. */
    private static void openLiveMarket(String market) throws IOException {
        write(
                market + "/scenario/market.yaml",
                "market: " + market + "\ncurrency: USD\nzone: UTC\ninterval: 1h\nfrom: " + HOUR
                        + "\nhorizon: 1200 months\n");
        write(market + "/scenario/meters.csv", "meter,account,bus\nm1,retail,3\n");
        write(market + "/scenario/readings/ami.csv", "meter,start,kwh\nm1," + HOUR + ",100\n");
        Path scenario = folder.resolve(market + "/scenario");
        for (String file : List.of("grid.m", "offers.csv")) {
            Files.copy(Checkout.root().resolve("examples/three-node").resolve(file), scenario.resolve(file));
        }
        pipeline.run("publish", scenario).exits(ExitCode.DONE);
        Barrier.within(pipeline.cluster(), Jvm.PATIENCE).await(market, Instant.parse("2026-01-15T01:05:00Z"));
    }

    private static long lastReadingSec(String market) {
        List<Long> ends = new ArrayList<>(List.of(0L));
        try (TopicReader reader = new TopicReader(pipeline.cluster())) {
            ReadingCodec codec = new ReadingCodec(pipeline.cluster().serdes());
            reader.readMarket(
                    Topics.READINGS,
                    market,
                    record -> ends.add(codec.accept(record.value()).input().endSec()));
        }
        return Collections.max(ends);
    }

    private static Path export(String market) {
        Path out = folder.resolve(market + "/out");
        pipeline.run("export", "--market", market, "--out", out, "--wait", "--timeout", 240)
                .exits(ExitCode.DONE);
        return out;
    }

    private static Path write(String file, String text) throws IOException {
        Path path = folder.resolve(file);
        Files.createDirectories(path.getParent());
        return Files.writeString(path, text);
    }
}
