package org.gridsettle.cli.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.gridsettle.cli.fixtures.Eventually;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.pipeline.client.Backlog;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.PartitionLag;
import org.gridsettle.pipeline.client.Publisher;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The stages' lag on a real broker. No stage runs: the test commits their offsets. */
class BacklogIT {
    private static Cluster cluster;
    private static Admin admin;
    private static Backlog backlog;

    @BeforeAll
    static void start() throws IOException {
        cluster = TestKafka.newCluster();
        TopicSetup.ensure(cluster, new Layout(1, 1));
        admin = cluster.admin();
        backlog = new Backlog(cluster);
    }

    @AfterAll
    static void stop() {
        backlog.close();
        admin.close();
    }

    @Test
    void abortedRecordsAndTransactionMarkersAreNoLag() throws Exception {
        try (KafkaProducer<byte[], byte[]> producer = transactional()) {
            send(producer, Topics.BIDS, "aborted");
            producer.abortTransaction();
            send(producer, Topics.BIDS, "north");
            producer.commitTransaction();
            send(producer, Topics.BIDS, "aborted");
            producer.abortTransaction();
        }

        assertThat(stableLag(Topics.BIDS, 6)).singleElement().satisfies(lag -> {
            assertThat(lag.records()).isEqualTo(1);
            assertThat(lag.first().offset()).isEqualTo(2);
            assertThat(lag.market()).contains("north");
        });
        commit(Topics.BIDS, 3);
        assertThat(lag(Topics.BIDS)).isEmpty();
    }

    @Test
    void anOpenTransactionHoldsTheBarrierForTheEventsBehindIt() throws Exception {
        try (KafkaProducer<byte[], byte[]> producer = transactional()) {
            send(producer, Topics.OFFERS, "open");
            publish(Topics.OFFERS, "behind", 1);

            assertThatThrownBy(() -> Barrier.within(cluster, Duration.ZERO).await("behind"))
                    .hasMessageContaining("an open transaction on " + partition(Topics.OFFERS) + " at offset 0");
            producer.abortTransaction();
        }

        assertThat(stableLag(Topics.OFFERS, 3)).extracting(PartitionLag::market).containsExactly(Optional.of("behind"));
    }

    @Test
    void expiredRecordsAreNoLagAndALongOneIsCountedByOffsets() throws Exception {
        publish(Topics.RIGHTS, "north", 3);
        admin.deleteRecords(Map.of(partition(Topics.RIGHTS), RecordsToDelete.beforeOffset(3)))
                .all()
                .get();
        assertThat(lag(Topics.RIGHTS)).isEmpty();

        publish(Topics.RIGHTS, "north", 3 * Backlog.COUNTED_RECORDS);
        assertThat(lag(Topics.RIGHTS)).extracting(PartitionLag::records).containsExactly(3L * Backlog.COUNTED_RECORDS);
    }

    /** The broker writes a transaction's marker after it has answered the producer. */
    private static List<PartitionLag> stableLag(Topic<?> topic, long end) throws Exception {
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            Eventually.holds(
                    () -> consumer.endOffsets(List.of(partition(topic))).containsValue(end));
        }
        return lag(topic);
    }

    private static List<PartitionLag> lag(Topic<?> topic) {
        return backlog.of(Stage.SETTLEMENT).stream()
                .filter(lag -> lag.partition().equals(partition(topic)))
                .toList();
    }

    private static void commit(Topic<?> topic, long offset) throws Exception {
        admin.alterConsumerGroupOffsets(
                        cluster.groupOf(Stage.SETTLEMENT), Map.of(partition(topic), new OffsetAndMetadata(offset)))
                .all()
                .get();
    }

    private static void publish(Topic<?> topic, String key, int records) {
        try (Publisher publisher = new Publisher(cluster)) {
            IntStream.range(0, records).forEach(unused -> publisher.send(topic, key, new byte[1]));
            publisher.flush();
        }
    }

    private static KafkaProducer<byte[], byte[]> transactional() {
        KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                cluster.properties(
                        Map.of("transactional.id", cluster.prefix() + "trader", "transaction.timeout.ms", 600_000)),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        producer.initTransactions();
        return producer;
    }

    private static void send(KafkaProducer<byte[], byte[]> producer, Topic<?> topic, String key) throws Exception {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(cluster.nameOf(topic), key.getBytes(StandardCharsets.UTF_8), new byte[1]))
                .get();
    }

    private static TopicPartition partition(Topic<?> topic) {
        return new TopicPartition(cluster.nameOf(topic), 0);
    }
}
