package org.gridsettle.pipeline.stage;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TopicNameExtractor;
import org.apache.kafka.streams.state.Stores;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.pipeline.stage.StageProcessor.Address;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InternalTopics;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** One kind of task: the co-partitioned topics that it reads, its store, and how to make it. */
public record StagePlan(String store, List<Topic<?>> inputs, Function<StageContext, StageTask> tasks) {
    /**
     * Streams takes the oldest record first. The clock counts as this much older in the metering stage, so that one market's
     * backlog does not keep the others from closing. It is well under the usual {@code settle_after}.
     */
    public static final Duration METERING_HEAD_START = Duration.ofSeconds(60);

    /** The same in intake, where a month of one market's bids is a backlog of minutes. */
    private static final Duration INTAKE_HEAD_START = Duration.ofHours(1);

    /** Makes the task, or throws {@link StaleStateException}. */
    public StageTask start(StageContext context) {
        SentinelState state = new SentinelState(context.state());
        StageTask task = tasks.apply(context.with(state));
        return new StageTask() {
            @Override
            public void accept(Incoming record) {
                task.accept(record);
            }

            @Override
            public boolean work() {
                return task.work();
            }

            @Override
            public boolean isBlocked() {
                return task.isBlocked();
            }

            @Override
            public boolean takeUrgency() {
                return task.takeUrgency();
            }

            @Override
            public void flush() {
                task.flush();
                state.beforeCommit();
            }
        };
    }

    static long headStartMs(String topic) {
        if (topic.equals(Topics.CLOCK.name())) {
            return INTAKE_HEAD_START.toMillis();
        }
        return topic.equals(InternalTopics.METERING_CONTROL.name()) ? METERING_HEAD_START.toMillis() : 0;
    }

    String hook() {
        return store + "-before-commit";
    }

    void addTo(Topology topology, Cluster cluster, Layout layout, StageOptions options) {
        Map<String, Long> headStartsMs =
                inputs.stream().collect(Collectors.toMap(cluster::nameOf, topic -> headStartMs(topic.name())));
        String source = store + "-source";
        String processor = store + "-processor";
        TopicNameExtractor<Address, byte[]> topics = (address, value, context) -> address.topic();
        @SuppressWarnings("removal") // Its successor is a default method, so this one must still be given.
        StreamPartitioner<Address, byte[]> partitions =
                (topic, address, value, count) -> Optional.of(Set.of(address.partition()));
        Serializer<Address> keys = (topic, address) -> address.key().getBytes(StandardCharsets.UTF_8);
        topology
                // Streams would fail on a record without a timestamp; here it is read like any other.
                .addSource(
                        AutoOffsetReset.earliest(),
                        source,
                        (record, latestMs) ->
                                Math.max(0, record.timestamp() - headStartsMs.getOrDefault(record.topic(), 0L)),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        inputs.stream().map(cluster::nameOf).toArray(String[]::new))
                .addProcessor(processor, () -> new StageProcessor(this, cluster, layout, options), source)
                .addStateStore(new BeforeCommit.Builder(hook()), processor)
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.persistentKeyValueStore(store), Serdes.Bytes(), Serdes.ByteArray())
                                .withLoggingEnabled(TopicSetup.CHANGELOG_CONFIG),
                        processor)
                .addSink(store + "-sink", topics, keys, new ByteArraySerializer(), partitions, processor);
    }
}
