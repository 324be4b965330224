package org.gridsettle.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.schemas.Topics;

/** Two-bus markets on the wall clock. Their delays of closing differ, so that one has an interval due every five seconds. */
final class SmallLiveMarkets implements AutoCloseable {
    private static final int INTERVAL_SEC = 300;
    private static final int STEP_SEC = 5;
    private static final String PREFIX = "small-";

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<Long, Long> closedMsByDueSec = new ConcurrentHashMap<>();
    private final Thread listener = new Thread(this::listen, "small-live-markets");
    private final long firstDueSec;
    private volatile boolean closed;

    /** Returns once the markets run. */
    SmallLiveMarkets(Cluster cluster) {
        this.cluster = cluster;
        long startSec = (Instant.now().getEpochSecond() / INTERVAL_SEC - 2) * INTERVAL_SEC;
        try (Publisher publisher = new Publisher(cluster)) {
            for (int delaySec = 0; delaySec < INTERVAL_SEC; delaySec += STEP_SEC) {
                open(publisher, startSec, delaySec);
            }
            publisher.flush();
        }
        consumer = cluster.consumer();
        consumer.assign(consumer.partitionsFor(cluster.nameOf(Topics.SETTLEMENTS)).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        listener.start();
        Barrier.within(cluster, Duration.ofMinutes(5)).await(PREFIX + 0);
        firstDueSec = (Instant.now().getEpochSecond() / STEP_SEC + 1) * STEP_SEC;
    }

    /** For each interval that has come due, how much later its revision could be read. Shortest first. */
    List<Double> delaysSec() throws InterruptedException {
        long lastDueSec = Math.max(firstDueSec, Instant.now().getEpochSecond());
        List<Double> delaysSec = new ArrayList<>();
        Stopwatch watch = Stopwatch.start();
        for (long dueSec = firstDueSec; dueSec <= lastDueSec; dueSec += STEP_SEC) {
            while (!closedMsByDueSec.containsKey(dueSec)) {
                watch.requirePatience("a small market to close");
                Thread.sleep(100);
            }
            delaysSec.add(closedMsByDueSec.getOrDefault(dueSec, 0L) / 1000.0 - dueSec);
        }
        return delaysSec.stream().sorted().toList();
    }

    @Override
    public void close() throws InterruptedException {
        closed = true;
        listener.join();
        consumer.close();
    }

    private static void open(Publisher publisher, long startSec, int delaySec) {
        String market = PREFIX + delaySec;
        Settings settings = Settings.withDefaults(
                        market,
                        Currency.getInstance("USD"),
                        ZoneOffset.UTC,
                        INTERVAL_SEC,
                        new Period(startSec, Period.OPEN_END))
                .with(Settings.SETTLE_AFTER, (long) delaySec);
        for (Input input : List.of(
                new Topology(Grid.of(List.of(Bus.of(1), Bus.of(2)), List.of(Branch.line(1, 2, 0.1, 0)))),
                new Offer("plant", "unit", 1, List.of(new Block(100, 40.0))),
                new Bid("town", 2, List.of(new Block(50, null))),
                settings)) {
            publisher.market(market).version(Version.of(input, Period.ALWAYS, 1));
        }
    }

    private void listen() {
        while (!closed) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                String[] key = cluster.incoming(record).keyText().split("/");
                if (key[0].startsWith(PREFIX)) {
                    long endSec = Instant.parse(key[1]).getEpochSecond() + INTERVAL_SEC;
                    closedMsByDueSec.putIfAbsent(
                            endSec + Long.parseLong(key[0].substring(PREFIX.length())), System.currentTimeMillis());
                }
            }
        }
    }
}
