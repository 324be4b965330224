package org.gridsettle.pipeline.stage;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecordBase;
import org.gridsettle.pipeline.messages.MeteringControl;
import org.gridsettle.pipeline.messages.SettlementInput;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.Partitions;
import org.gridsettle.pipeline.wire.Serdes;
import org.gridsettle.schemas.DeadLetterEvent;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Sends a task's events, in the framing that each topic needs. */
public final class Outbox {
    private static final int REASON_CHARS = 2_000;
    private static final int KEY_BYTES = 4_096;

    /** Where encoded records go. */
    public interface Transport {
        int partitions(Topic<?> topic);

        void send(Topic<?> topic, int partition, String key, byte @Nullable [] value);
    }

    private final Transport transport;
    private final Serdes serdes;

    public Outbox(Transport transport, Serdes serdes) {
        this.transport = transport;
        this.serdes = serdes;
    }

    /** Sends to the key's partition. A null event deletes the key from a compacted topic. */
    public <T extends SpecificRecordBase> void send(Topic<T> topic, String key, @Nullable T event) {
        sendBy(key, topic, key, event);
    }

    /** Sends to the partition of {@code partitionKey}, which keeps a market's events in order whatever their keys. */
    public <T extends SpecificRecordBase> void sendBy(
            String partitionKey, Topic<T> topic, String key, @Nullable T event) {
        transport.send(
                topic,
                Partitions.of(partitionKey, transport.partitions(topic)),
                key,
                event == null ? null : encode(topic, event));
    }

    public <T extends SpecificRecordBase> void sendToAll(Topic<T> topic, String key, T event) {
        byte[] value = encode(topic, event);
        for (int partition = 0; partition < transport.partitions(topic); partition++) {
            transport.send(topic, partition, key, value);
        }
    }

    public void deadLetter(Incoming record, InvalidEventException invalid) {
        String reason = cut(String.valueOf(invalid.getMessage()));
        String market = invalid.market() == null ? null : cut(invalid.market());
        byte[] key = record.key();
        byte[] value = record.value();
        // Compression lets a producer past the broker's limit, and a letter that cannot be sent would stop the stage.
        if ((value != null && value.length > Topics.TOPOLOGY.maxEventBytes())
                || (key != null && key.length > KEY_BYTES)) {
            key = null;
            value = null;
            reason += "; its bytes are too many to copy, and stay at this offset";
        }
        send(
                Topics.DEAD_LETTERS,
                market == null ? "" : market,
                new DeadLetterEvent(
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        Instant.ofEpochMilli(record.timestampMs()),
                        market,
                        reason,
                        key == null ? null : ByteBuffer.wrap(key),
                        value == null ? null : ByteBuffer.wrap(value)));
    }

    private static String cut(String text) {
        return text.length() <= REASON_CHARS ? text : text.substring(0, REASON_CHARS) + "...";
    }

    private <T extends SpecificRecordBase> byte[] encode(Topic<T> topic, T event) {
        boolean internal = topic.type() == SettlementInput.class || topic.type() == MeteringControl.class;
        return (internal ? topic.serde() : serdes.of(topic)).encode(event);
    }
}
