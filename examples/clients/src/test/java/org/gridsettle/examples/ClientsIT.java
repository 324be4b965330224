package org.gridsettle.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.Pipeline;
import org.gridsettle.pipeline.broker.BrokerSpec;
import org.gridsettle.pipeline.broker.EmbeddedBroker;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.SettlementEntry;
import org.gridsettle.schemas.SettlementEvent;
import org.gridsettle.schemas.Topics;
import org.gridsettle.testing.Checkout;
import org.gridsettle.testing.Prerequisites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The clients in both languages against a real broker and pipeline. */
class ClientsIT {
    private static final Instant START = Instant.parse("2026-01-15T00:00:00Z");
    private static final Instant END = START.plusSeconds(3600);
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Path NODE_CLIENTS = Checkout.root().resolve("examples/clients/node");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Cluster cluster;
    private static Pipeline pipeline;

    @BeforeAll
    static void start() throws IOException {
        broker = EmbeddedBroker.start(BrokerSpec.single(folder.resolve("broker"), Ports.free()));
        cluster = Cluster.at(broker.bootstrapServers());
        Layout layout = TopicSetup.ensure(cluster, new Layout(3, 1));
        pipeline = Pipeline.start(cluster, layout, EnumSet.allOf(Stage.class), folder.resolve("state"));
    }

    @AfterAll
    static void stop() {
        pipeline.close();
        broker.close();
    }

    @Test
    void aReadingAndItsCorrectionReachTheBill() {
        try (Billing billing = new Billing(cluster.bootstrapServers(), "north")) {
            openMarket("north");

            send("M1,2026-01-15T00:00:00Z,60,2000", END);
            Barrier.within(cluster, PATIENCE).await("north", END.plusSeconds(3600));
            awaitBalances(billing, Map.of("town", -8_000L, "plant", 8_000L));

            send("M1,2026-01-15T00:00:00Z,60,2500.5", END.plusSeconds(60));
            awaitBalances(billing, Map.of("town", -10_002L, "plant", 10_002L));
            assertThat(pipeline.hasStopped()).isFalse();
        }
    }

    @Test
    void soTheyDoInJavaScriptPastAnAbortedRevision() throws Exception {
        Prerequisites.require(
                Files.isDirectory(NODE_CLIENTS.resolve("node_modules")),
                "Node.js with 'npm ci' in examples/clients/node");
        openMarket("south");
        abortARevision("south");

        sendByNode("M1,2026-01-15T00:00:00Z,60,2000");
        Barrier.within(cluster, PATIENCE).await("south", END.plusSeconds(3600));
        sendByNode("M1,2026-01-15T00:00:00Z,60,2500.5");

        Path bill = folder.resolve("bill.txt");
        Process billing = node("billing.js").redirectOutput(bill.toFile()).start();
        try {
            long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
            while (Files.readAllLines(bill).size() < 2 && System.nanoTime() - deadlineNanos < 0 && billing.isAlive()) {
                Thread.sleep(100);
            }
            assertThat(Files.readAllLines(bill)).containsExactly("plant=8000 town=-8000", "plant=10002 town=-10002");
        } finally {
            billing.destroyForcibly();
        }
    }

    /** What a stage leaves in the ledger when it is killed before it commits. */
    private static void abortARevision(String market) throws Exception {
        SettlementEntry entry = new SettlementEntry("aborted", "town", "energy", 1L, 1L, "actual");
        SettlementEvent event = new SettlementEvent(market, START, 1, 1, 1, "USD", "interval closed", List.of(entry));
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                cluster.properties(Map.of("transactional.id", "killed")),
                new StringSerializer(),
                new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(
                            Topics.SETTLEMENTS.name(),
                            market + "/" + START,
                            Topics.SETTLEMENTS.serde().encode(event)))
                    .get();
            producer.abortTransaction();
        }
    }

    private static void sendByNode(String line) throws Exception {
        Path input = Files.writeString(folder.resolve("readings.txt"), line + "\n");
        Process headEnd = node("head-end.js").redirectInput(input.toFile()).start();
        try {
            assertThat(headEnd.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
            assertThat(headEnd.exitValue())
                    .as(Files.readString(folder.resolve("node.log")))
                    .isZero();
        } finally {
            headEnd.destroyForcibly();
        }
    }

    private static ProcessBuilder node(String script) {
        return new ProcessBuilder("node", NODE_CLIENTS.resolve(script).toString(), cluster.bootstrapServers(), "south")
                .redirectError(folder.resolve("node.log").toFile());
    }

    /** One plant that sells at 40 to one metered town. */
    private static void openMarket(String market) {
        try (Publisher publisher = new Publisher(cluster)) {
            InputSink sink = publisher.market(market);
            Stream.<Input>of(
                            Settings.withDefaults(
                                    market,
                                    Currency.getInstance("USD"),
                                    ZoneOffset.UTC,
                                    3600,
                                    new Period(START.getEpochSecond(), END.getEpochSecond())),
                            new Topology(Grid.of(List.of(Bus.of(1)), List.of())),
                            new Offer("plant", "unit", 1, List.of(new Block(10, 40.0))),
                            new Meter("M1", "town", 1, Set.of(Channel.IMPORT), null))
                    .forEach(input -> sink.version(Version.of(input, Period.ALWAYS, START.toEpochMilli())));
            publisher.flush();
        }
    }

    private static void send(String line, Instant issuedAt) {
        try (HeadEnd headEnd = new HeadEnd(cluster.bootstrapServers(), "north")) {
            headEnd.send(line, issuedAt);
        }
    }

    private static void awaitBalances(Billing billing, Map<String, Long> expected) {
        long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
        while (!billing.balances().equals(expected) && System.nanoTime() - deadlineNanos < 0) {
            billing.poll(Duration.ofMillis(100));
        }
        assertThat(billing.balances()).isEqualTo(expected);
    }
}
