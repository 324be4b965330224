package org.gridsettle.console.follow;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.console.follow.Brokers.Extent;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.store.Offsets.Partition;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.schemas.Topic;

/** Topics of one partition each, in memory, which the real follower's code reads. */
public final class RecordedTopics {
    private final String topicId;
    private final Map<String, List<ConsumerRecord<byte[], byte[]>>> byTopic = new HashMap<>();
    private final Map<String, Long> startOffsets = new HashMap<>();
    private Cluster cluster = Cluster.at("unused:1");

    /** Gives each poll all records from its positions on, as a broker would. */
    private final class Reader extends MockConsumer<byte[], byte[]> {
        Reader() {
            super("none");
        }

        @Override
        public synchronized ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            for (TopicPartition partition : assignment()) {
                recordsOf(partition.topic()).stream().skip(position(partition)).forEach(this::addRecord);
            }
            return super.poll(timeout);
        }
    }

    public RecordedTopics() {
        this(UUID.randomUUID().toString());
    }

    public RecordedTopics(String topicId) {
        this.topicId = topicId;
    }

    public <T extends SpecificRecordBase> void send(Topic<T> topic, String key, T event) {
        sendBytes(topic, key, topic.serde().encode(event));
    }

    /** Gives the record's offset. */
    public long sendBytes(Topic<?> topic, String key, byte[] value) {
        List<ConsumerRecord<byte[], byte[]>> records = recordsOf(topic.name());
        records.add(new ConsumerRecord<>(topic.name(), 0, records.size(), key.getBytes(StandardCharsets.UTF_8), value));
        return records.size() - 1L;
    }

    public void deleteBefore(Topic<?> topic, long offset) {
        startOffsets.put(topic.name(), offset);
    }

    public void acceptLoss(String name) {
        cluster = cluster.accepting(List.of(name));
    }

    /** Starts a follower, lets it store one batch, and drops it. That is all there is, unless a market has a backlog. */
    public void readInto(Database database) {
        readInto(database, Instant.EPOCH);
    }

    /** The same at a time of the wall clock. */
    public void readInto(Database database, Instant now) {
        assertThat(follower(database, now).getAsBoolean()).isTrue();
    }

    /** Each call stores one batch, and says whether the offsets were still the follower's own. */
    BooleanSupplier follower(Database database, Instant now) {
        Map<Partition, Extent> extents = new HashMap<>();
        PartitionReader.TOPICS.forEach(topic -> extents.put(
                new Partition(topic.name(), 0),
                new Extent(
                        topicId,
                        startOffsets.getOrDefault(topic.name(), 0L),
                        recordsOf(topic.name()).size())));
        ReadSession session = new ReadSession(
                cluster, new Reader(), new Reader(), database, Clock.fixed(now, ZoneOffset.UTC), () -> extents);
        return () -> session.advance(Duration.ofNanos(1));
    }

    private List<ConsumerRecord<byte[], byte[]>> recordsOf(String topic) {
        return byTopic.computeIfAbsent(topic, unused -> new ArrayList<>());
    }
}
