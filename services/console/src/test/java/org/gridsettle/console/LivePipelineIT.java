package org.gridsettle.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.console.SampleMarket.DAY;
import static org.gridsettle.console.SampleMarket.ID;
import static org.gridsettle.console.SampleMarket.startSec;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.Pipeline;
import org.gridsettle.pipeline.broker.BrokerSpec;
import org.gridsettle.pipeline.broker.EmbeddedBroker;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A console beside a real broker and real stages. */
class LivePipelineIT {
    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final Duration STALLED_AFTER = Duration.ofSeconds(2);
    private static final Layout LAYOUT = new Layout(2, 1);
    private static final int HOURS = 25;

    @TempDir
    private Path folder;

    private Cluster cluster;
    private String url;

    @Test
    void namesAStageThatIsNotRunningAndThenFreezesAllThatWasSent() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(BrokerSpec.single(folder.resolve("kafka"), Ports.free()))) {
            cluster = Cluster.at(broker.bootstrapServers());
            TopicSetup.ensure(cluster, LAYOUT);
            try (Publisher publisher = new Publisher(cluster);
                    Pipeline settlement = start(Stage.SETTLEMENT)) {
                publishMarket(publisher);
                withoutMetering();
                try (Pipeline metering = start(Stage.METERING);
                        Console console = console(PATIENCE)) {
                    onAFeedThatNeverPauses(publisher);
                    afterAnAbortedTransaction();
                    afterTheLedgerLostItsStart();
                    assertThat(settlement.lastFailure().or(metering::lastFailure))
                            .isEmpty();
                    assertThat(console.url()).isEqualTo(url);
                }
            }
        }
    }

    private void withoutMetering() throws Exception {
        try (Console console = console(Duration.ofSeconds(1));
                Console stagesOnly = Console.healthOnly(settings(), cluster, () -> true)) {
            await(() -> get("/health/progress").body().contains("\"stage\":\"metering\",\"market\":\"north\"")
                    && get(TestConsole.MARKET).status() == 200);
            assertThat(get("/health/progress").status()).isEqualTo(503);
            await(() -> get("/health/ready").status() == 200);
            assertThat(get("/health/ready").json().findValuesAsText("stage")).contains("metering");
            assertThat(TestConsole.call(console.url() + "/metrics", null).body())
                    .contains("gridsettle_stalled_seconds{market=\"north\",stage=\"metering\"}");
            assertThat(issue("early", "initial").body()).contains("503", "must hold all that was sent before it");
            await(() -> TestConsole.call(stagesOnly.url() + "/metrics", null)
                    .body()
                    .contains("gridsettle_pipeline_lag_records{stage=\"metering\"}"));
        }
    }

    private void onAFeedThatNeverPauses(Publisher publisher) {
        AtomicBoolean feeding = new AtomicBoolean(true);
        CompletableFuture<Void> feed = CompletableFuture.runAsync(
                () -> {
                    for (long stampMs = 1; feeding.get(); stampMs++) {
                        publisher.market(ID).readings(readings(HOURS, 1, 1 + stampMs % 50, stampMs));
                        publisher.flush();
                    }
                },
                work -> new Thread(work).start());
        try {
            assertThat(issue("first", "final").body()).contains("\"overridden\":false");
            publisher.market(ID).readings(readings(0, HOURS, 90, 2));
            publisher.flush();
            assertThat(issue("second", "correction").status()).isEqualTo(201);
        } finally {
            feeding.set(false);
            feed.join();
        }
        assertThat(energyIn("first")).isEqualTo("-50000.00");
        assertThat(energyIn("second")).isEqualTo("-45000.00");
    }

    private void afterAnAbortedTransaction() throws Exception {
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                cluster.properties(Map.of("transactional.id", "aborts")),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(Topics.RIGHTS.name(), new byte[] {1}))
                    .get();
            producer.abortTransaction();
        }
        assertThat(issue("third", "correction").status()).isEqualTo(201);
        await(() -> get("/health/progress").status() == 200
                && get("/api/v1/status")
                        .json()
                        .get("pipeline_lag")
                        .findValuesAsText("records")
                        .equals(List.of("0", "0")));
    }

    private void afterTheLedgerLostItsStart() throws Exception {
        try (Admin admin = cluster.admin();
                Database database = Database.open(settings().database())) {
            admin.deleteRecords(
                            Map.of(new TopicPartition(Topics.SETTLEMENTS.name(), 0), RecordsToDelete.beforeOffset(3)))
                    .all()
                    .get();
            database.write(Offsets::rewind);
        }
        await(() -> get("/api/v1/status").json().get("problem").asText().contains("first 3 records of settlements-0"));
        assertThat(get("/health/ready").status()).isEqualTo(503);
        assertThat(get(TestConsole.MARKET).status()).isEqualTo(404);
    }

    /** A town takes 100 MWh an hour from a dam at 20 a MWh. The first day, and an hour of the next, are closed. */
    private static void publishMarket(Publisher publisher) {
        InputSink sink = publisher.market(ID);
        Stream.of(
                        SampleMarket.SETTINGS,
                        new Topology(Grid.of(List.of(Bus.of(1), Bus.of(2)), List.of(Branch.line(1, 2, 0.1, 0)))),
                        new Offer("dam", "dam", 1, List.of(new Block(500, 20.0))),
                        new Bid("town", 2, List.of(new Block(100, null))),
                        new Meter("m1", "town", 2, Set.of(Channel.IMPORT), null))
                .forEach(input -> sink.version(Version.of(input, Period.ALWAYS, 1)));
        sink.readings(readings(0, HOURS, 100, 1));
        publisher.tick(ID, Instant.ofEpochSecond(startSec(HOURS + 2)));
        publisher.flush();
    }

    private static ReadingRun readings(int firstHour, int hours, long mwh, long stampMs) {
        long[] milliwattHours = new long[hours];
        Arrays.fill(milliwattHours, mwh * 1_000_000_000L);
        return new ReadingRun(
                "m1",
                Channel.IMPORT,
                "",
                startSec(firstHour),
                SampleMarket.HOUR_SEC,
                milliwattHours,
                false,
                stampMs,
                false);
    }

    private Pipeline start(Stage stage) {
        return Pipeline.start(cluster, LAYOUT, Set.of(stage), folder.resolve(stage.label()));
    }

    private Console console(Duration runTimeout) {
        Console console = Console.start(settings(), cluster, () -> true, STALLED_AFTER, runTimeout);
        url = console.url();
        return console;
    }

    private ConsoleSettings settings() {
        return new ConsoleSettings(
                InetAddress.getLoopbackAddress(),
                0,
                folder.resolve("console.db").toString(),
                folder.resolve("tokens.json"),
                false,
                1_000_000);
    }

    private TestConsole.Answer get(String path) {
        return TestConsole.call(url + path, null);
    }

    private TestConsole.Answer issue(String name, String kind) {
        return TestConsole.call(
                url + TestConsole.MARKET + "/runs",
                TestConsole.order(name, kind, DAY).toString());
    }

    private String energyIn(String run) {
        return get(TestConsole.MARKET + "/statement" + TestConsole.query("account", "town", "period", DAY, "run", run))
                .json()
                .at("/charges/0/amount")
                .asText();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        long untilNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - untilNanos).as("gave up waiting").isNegative();
            Thread.sleep(50);
        }
    }
}
