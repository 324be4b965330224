package org.gridsettle.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.DcLine;
import org.gridsettle.grid.model.Generator;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.TopicSpec;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.messages.SettlementInput;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InternalTopics;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.Serdes;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

/** Everything fits brokers that cap a message, and a request, at 8 MiB. */
class MessageSizeTest {
    private static final int CAP_BYTES = 8_388_608;
    private static final String LONG_NAME = "\u20ac".repeat(Limits.NAME_CHARS);

    @Test
    void noTopicOrRequestNeedsMore() {
        assertThat(TopicSpec.all(Cluster.at("")))
                .allMatch(topic -> Integer.parseInt(topic.config(3).get("max.message.bytes")) <= CAP_BYTES);
        assertThat(Cluster.LARGEST_REQUEST_BYTES).isLessThan(CAP_BYTES);
    }

    @Test
    void theLargestTopologyFitsInsideItsEnvelopesEvenIfItDoesNotCompress() {
        byte[] event = new byte[Topics.TOPOLOGY.maxEventBytes()];
        new Random(1).nextBytes(event);
        List<Topic<?>> sentTo = new ArrayList<>();
        Outbox outbox = new Outbox(
                new Outbox.Transport() {
                    @Override
                    public int partitions(Topic<?> topic) {
                        return 1;
                    }

                    @Override
                    public void send(Topic<?> topic, int partition, String key, byte[] value) {
                        SimpleRecord record = new SimpleRecord(key.getBytes(StandardCharsets.UTF_8), value);
                        assertThat(value.length).isBetween(event.length, topic.maxEventBytes());
                        assertThat(MemoryRecords.withRecords(Compression.lz4().build(), record)
                                        .sizeInBytes())
                                .isLessThan(Cluster.LARGEST_REQUEST_BYTES);
                        sentTo.add(topic);
                    }
                },
                Serdes.SINGLE_OBJECT);

        outbox.send(
                InternalTopics.SETTLEMENT_INPUT,
                LONG_NAME,
                new SettlementInput(new RoutedInput("topology", ByteBuffer.wrap(event))));
        outbox.deadLetter(
                new Incoming("topology", 0, 0, 0, new byte[4_096], event),
                new InvalidEventException(LONG_NAME.repeat(20), LONG_NAME.repeat(20)));

        assertThat(sentTo).containsExactly(InternalTopics.SETTLEMENT_INPUT, Topics.DEAD_LETTERS);
    }

    @Test
    void theLargestGridFitsItsTopic() {
        // The largest number takes the most bytes; the other values have a fixed size.
        int bus = Integer.MAX_VALUE;
        Grid grid = new Grid(
                100,
                Collections.nCopies(Limits.BUSES, Bus.of(bus)),
                Collections.nCopies(Limits.BRANCHES, new Branch(bus, bus - 1, 0, 0.1, 0, 0, 0, 0, true)),
                Collections.nCopies(Limits.DC_LINES, new DcLine(bus, bus - 1, 0, 1, true)),
                Collections.nCopies(Limits.BRANCHES, new Generator(bus, 0, 0, 0, 0, 1, true)));

        assertThat(VersionCodec.INTERNAL.encode(LONG_NAME, Version.of(new Topology(grid), Period.ALWAYS, 0)).length)
                .isLessThan(Topics.TOPOLOGY.maxEventBytes() - 4_096);
    }
}
