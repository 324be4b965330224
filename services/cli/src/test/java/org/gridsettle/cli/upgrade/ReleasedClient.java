package org.gridsettle.cli.upgrade;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.gridsettle.schemas.MeterChannel;
import org.gridsettle.schemas.ReadingEvent;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/**
 * A user's program, run on the first release's {@code schemas} jar. It sends readings, and then decodes every output
 * topic until each has had an event about the live market.
 */
final class ReleasedClient {
    private ReleasedClient() {}

    public static void main(String[] args) throws Exception {
        Map<String, Object> servers = Map.of("bootstrap.servers", args[0]);
        String live = args[1];
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(servers, new StringSerializer(), new ByteArraySerializer())) {
            Instant issuedAt = Instant.parse("2026-01-19T00:00:00Z");
            send(producer, "mesh-all-markets", "m71b", Instant.parse("2026-01-15T01:15:00Z"), 1_600, issuedAt);
            send(producer, live, "unregistered", Instant.parse(args[2]), 1, Instant.now());
            send(producer, live, "no-such-amount", Instant.parse(args[2]), Long.MAX_VALUE / 1_000_000, Instant.now());
        }

        Set<String> silent = new TreeSet<>();
        Topics.OUTPUTS.forEach(topic -> silent.add(topic.name()));
        System.out.println("Reading " + silent);
        Map<String, Object> settings = new HashMap<>(servers);
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "earliest");
        try (KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(silent.stream()
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            while (!silent.isEmpty()) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    Topic<?> topic = Topics.named(record.topic()).orElseThrow();
                    if (record.value() != null
                            && live.equals(topic.serde().decode(record.value()).get("market"))
                            && silent.remove(record.topic())) {
                        System.out.println("Decoded " + record.topic());
                    }
                }
            }
        }
    }

    private static void send(
            KafkaProducer<String, byte[]> producer,
            String market,
            String meter,
            Instant start,
            long kwh,
            Instant issuedAt)
            throws Exception {
        ReadingEvent event = new ReadingEvent(
                market, meter, MeterChannel.IMPORT, "", start, 900, List.of(kwh * 1_000_000), false, issuedAt, false);
        producer.send(new ProducerRecord<>(
                        Topics.READINGS.name(),
                        Topics.meterKey(market, meter),
                        Topics.READINGS.serde().encode(event)))
                .get();
    }
}
