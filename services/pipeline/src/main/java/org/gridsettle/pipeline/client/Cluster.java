package org.gridsettle.pipeline.client;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.Serdes;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** How to reach one pipeline on a Kafka cluster. Not a record, so that its properties' secrets are never printed. */
public final class Cluster {
    /** The records of one request. With the request's own headers they stay within {@link Topics#MESSAGE_BYTES}. */
    public static final int LARGEST_REQUEST_BYTES = Topics.MESSAGE_BYTES - Topics.RECORD_OVERHEAD_BYTES / 2;

    private final Map<String, String> clientProperties;
    private final String prefix;
    private final Serdes serdes;
    private final Set<String> acceptedLosses;

    /** {@code prefix} stands before every topic, group and transaction id, so that pipelines can share a cluster. */
    public Cluster(Map<String, String> clientProperties, String prefix, Serdes serdes) {
        this(clientProperties, prefix, serdes, Set.of());
    }

    private Cluster(Map<String, String> clientProperties, String prefix, Serdes serdes, Set<String> acceptedLosses) {
        this.acceptedLosses = acceptedLosses;
        this.clientProperties = Map.copyOf(clientProperties);
        this.prefix = prefix;
        this.serdes = serdes;
    }

    public static Cluster at(String bootstrapServers) {
        return new Cluster(Map.of("bootstrap.servers", bootstrapServers), "", Serdes.SINGLE_OBJECT);
    }

    public Cluster withPrefix(String newPrefix) {
        return new Cluster(clientProperties, newPrefix, serdes, acceptedLosses);
    }

    /** The same, going on without the lost records that these names, taken from error messages, stand for. */
    public Cluster accepting(Collection<String> losses) {
        return new Cluster(clientProperties, prefix, serdes, Set.copyOf(losses));
    }

    boolean accepts(RecordLoss loss) {
        return acceptedLosses.contains(loss.name());
    }

    /** The start of a command line for one of Kafka's own tools. */
    String tool(String script) {
        return script + " --bootstrap-server " + bootstrapServers();
    }

    public String bootstrapServers() {
        return clientProperties.getOrDefault("bootstrap.servers", "");
    }

    public String prefix() {
        return prefix;
    }

    public Serdes serdes() {
        return serdes;
    }

    public String nameOf(Topic<?> topic) {
        return prefix + topic.name();
    }

    /** The stage's consumer group, which also starts its transaction ids and the name of its changelog. */
    public String groupOf(Stage stage) {
        return prefix + stage.applicationId();
    }

    public Incoming incoming(ConsumerRecord<byte[], byte[]> record) {
        return new Incoming(
                record.topic().substring(prefix.length()),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.key(),
                record.value());
    }

    /** The user's client properties over the given defaults. */
    public Map<String, Object> properties(Map<String, ?> defaults) {
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.put("enable.metrics.push", false);
        properties.put("metric.reporters", "");
        properties.putAll(clientProperties);
        return properties;
    }

    public Admin admin() {
        return Admin.create(properties(Map.of("retry.backoff.ms", 20)));
    }

    public KafkaProducer<byte[], byte[]> producer() {
        Map<String, Object> properties = properties(Map.of(
                "compression.type",
                "lz4",
                "linger.ms",
                10,
                "batch.size",
                256 << 10,
                "max.request.size",
                LARGEST_REQUEST_BYTES,
                "retry.backoff.ms",
                20,
                "send.buffer.bytes",
                -1));
        properties.put("acks", "all");
        properties.put("enable.idempotence", true);
        return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer of committed events, without a group: assign it partitions. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        Map<String, Object> properties =
                properties(Map.of("max.poll.records", 5_000, "fetch.max.wait.ms", 100, "receive.buffer.bytes", -1));
        properties.put("isolation.level", "read_committed");
        properties.put("auto.offset.reset", "earliest");
        properties.put("allow.auto.create.topics", false);
        properties.put("enable.auto.commit", false);
        properties.remove("group.id");
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
}
