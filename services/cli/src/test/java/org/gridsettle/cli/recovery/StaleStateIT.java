package org.gridsettle.cli.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.Pipeline;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.MarketOutputs;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.pipeline.stage.StageOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An instance returns with old local state, after the broker's own cleaner has removed the deletions that it missed. */
class StaleStateIT {
    private static final String MARKET = "north";
    private static final long START_SEC = Instant.parse("2026-01-15T00:00:00Z").getEpochSecond();
    private static final Period HOUR = new Period(START_SEC, START_SEC + 3600);

    /** Journals are folded, and so deleted, after a few changes. */
    private static final StageOptions SMALL_JOURNALS =
            new StageOptions(InstantSource.system(), usual -> usual >= 4 << 20 ? 2_000 : usual, false);

    @TempDir
    Path folder;

    private Cluster cluster;
    private Layout layout;
    private long stampMs = 1;

    @Test
    void aCorrectionGoesToTheAccountThatAnotherInstanceMovedItsMeterTo() throws Exception {
        cluster = TestKafka.newCluster();
        layout = TopicSetup.ensure(cluster, new Layout(1, 1));
        try (Pipeline settlement = start(Stage.SETTLEMENT, "settlement");
                Publisher publisher = new Publisher(cluster)) {
            InputSink sink = publisher.market(MARKET);
            try (Pipeline first = start(Stage.METERING, "first")) {
                send(sink, Settings.withDefaults(MARKET, Currency.getInstance("USD"), ZoneOffset.UTC, 3600, HOUR));
                send(sink, new Topology(Grid.of(List.of(Bus.of(1), Bus.of(2)), List.of(Branch.line(1, 2, 0.1, 0)))));
                send(sink, new Offer("gen", "u", 1, List.of(new Block(1000, 100.0))));
                settle(publisher);
                send(sink, new Meter("m1", "old", 2, Set.of(), null));
                sink.readings(reading(100));
                publisher.tick(MARKET, Instant.ofEpochSecond(START_SEC + 7200));
                settle(publisher);
            }
            try (Pipeline second = start(Stage.METERING, "second")) {
                send(sink, new Meter("m1", "new", 2, Set.of(), null));
                for (int commit = 0; commit < 10; commit++) {
                    sink.readings(reading(100));
                    settle(publisher);
                }
                compactDeletionsAway(publisher);
            }
            try (Pipeline returned = start(Stage.METERING, "first")) {
                sink.readings(reading(300));
                settle(publisher);
            }
            try (TopicReader reader = new TopicReader(cluster);
                    MarketOutputs outputs = new MarketOutputs(cluster, reader, MARKET, HOUR)) {
                assertThat(outputs.interval(START_SEC).amounts())
                        .extracting(amount -> amount.account() + " " + amount.minorUnits())
                        .containsExactly("gen 3000", "new -3000");
            }
        }
    }

    private void compactDeletionsAway(Publisher publisher) throws Exception {
        TopicPartition changelog = new TopicPartition(cluster.groupOf(Stage.METERING) + "-state-changelog", 0);
        try (Admin admin = cluster.admin();
                KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.of(changelog));
            long endOffset = consumer.endOffsets(List.of(changelog)).get(changelog);
            assertThat(deletionsBefore(consumer, changelog, endOffset)).isGreaterThan(2);
            set(admin, new ConfigResource(ConfigResource.Type.BROKER, ""), Map.of("log.cleaner.backoff.ms", "200"));
            set(
                    admin,
                    new ConfigResource(ConfigResource.Type.TOPIC, changelog.topic()),
                    Map.of(
                            "delete.retention.ms",
                            "0",
                            "segment.ms",
                            "100",
                            "min.cleanable.dirty.ratio",
                            "0",
                            "min.compaction.lag.ms",
                            "0"));
            for (int round = 0; deletionsBefore(consumer, changelog, endOffset) > 0; round++) {
                assertThat(round).as("rounds until the cleaner has run").isLessThan(500);
                // Only a new record ends the segment that is being written.
                settle(publisher);
            }
        }
    }

    private static int deletionsBefore(KafkaConsumer<byte[], byte[]> consumer, TopicPartition log, long endOffset) {
        int deletions = 0;
        consumer.seekToBeginning(List.of(log));
        while (consumer.position(log) < endOffset) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                deletions += record.offset() < endOffset && record.value() == null ? 1 : 0;
            }
        }
        return deletions;
    }

    private static void set(Admin admin, ConfigResource resource, Map<String, String> settings) throws Exception {
        admin.incrementalAlterConfigs(Map.of(
                        resource,
                        settings.entrySet().stream()
                                .map(one -> new AlterConfigOp(
                                        new ConfigEntry(one.getKey(), one.getValue()), AlterConfigOp.OpType.SET))
                                .toList()))
                .all()
                .get();
    }

    private Pipeline start(Stage stage, String stateFolder) {
        return Pipeline.start(cluster, layout, Set.of(stage), folder.resolve(stateFolder), SMALL_JOURNALS);
    }

    private void settle(Publisher publisher) {
        publisher.flush();
        Barrier.within(cluster, Duration.ofMinutes(3)).await(MARKET);
    }

    private void send(InputSink sink, Input input) {
        sink.version(Version.of(input, Period.ALWAYS, stampMs++));
    }

    private ReadingRun reading(long kwh) {
        return new ReadingRun(
                "m1", Channel.IMPORT, "", START_SEC, 3600, new long[] {kwh * 1_000_000}, false, stampMs++, false);
    }
}
