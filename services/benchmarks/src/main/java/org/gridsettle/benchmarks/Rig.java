package org.gridsettle.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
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
import org.jspecify.annotations.Nullable;

/** A broker and both stages, as {@code serve} runs them but without a console, and with the clock in our hands. */
final class Rig implements AutoCloseable {
    static final Layout LAYOUT = new Layout(4, 2);
    static final Duration POLL = Duration.ofMillis(5);

    private final Path folder;
    private final EmbeddedBroker broker;
    private final Cluster cluster;
    private final Pipeline pipeline;
    private final Publisher publisher;

    Rig(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        broker = EmbeddedBroker.start(BrokerSpec.single(folder.resolve("kafka"), Ports.free(), Ports.free()));
        cluster = Cluster.at(broker.bootstrapServers());
        pipeline = Pipeline.start(
                cluster, TopicSetup.ensure(cluster, LAYOUT), EnumSet.allOf(Stage.class), folder.resolve("state"));
        publisher = new Publisher(cluster);
        for (Stopwatch watch = Stopwatch.start(); !pipeline.isRunning(); Thread.sleep(50)) {
            watch.requirePatience("the pipeline to start");
        }
    }

    Cluster cluster() {
        return cluster;
    }

    Publisher publisher() {
        return publisher;
    }

    /** Waits until all that was sent is settled, having moved the market's clock to {@code closeAt} if that is given. */
    void settle(String market, @Nullable Instant closeAt) {
        publisher.flush();
        Stopwatch watch = Stopwatch.start();
        new Barrier(cluster, (records, intervals) -> {
                    watch.requirePatience("settlement");
                    pipeline.lastFailure().ifPresent(failure -> Bench.require(false, failure));
                })
                .await(market, closeAt);
    }

    /** A consumer of what is committed to a topic from now on. */
    KafkaConsumer<byte[], byte[]> follow(String topic) {
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer();
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        return consumer;
    }

    /** The broker's log segments, without their indexes, which are sparse files. */
    long logBytes() {
        return bytes(folder.resolve("kafka").toFile(), ".log");
    }

    long stateBytes() {
        return bytes(folder.resolve("state").toFile(), "");
    }

    /** By {@link File}, which takes a file that vanishes meanwhile for an empty one. */
    private static long bytes(File file, String suffix) {
        File[] children = file.listFiles();
        if (children == null) {
            return file.getName().endsWith(suffix) ? file.length() : 0;
        }
        return Stream.of(children).mapToLong(child -> bytes(child, suffix)).sum();
    }

    @Override
    public void close() {
        publisher.close();
        pipeline.close();
        broker.close();
    }
}
