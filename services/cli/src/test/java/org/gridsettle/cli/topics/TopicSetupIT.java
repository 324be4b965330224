package org.gridsettle.cli.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.gridsettle.cli.fixtures.Eventually;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.client.TopicReader;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Topics that someone else has made, changed or emptied. One pipeline serves all cases, as making topics is slow. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TopicSetupIT {
    private static final Layout LAYOUT = new Layout(2, 3);

    private static Cluster cluster;
    private static Admin admin;

    private final List<String> notes = new ArrayList<>();
    private static final List<String> ACCEPTED = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        cluster = TestKafka.newCluster();
        admin = cluster.admin();
    }

    @AfterAll
    static void stop() {
        admin.close();
    }

    @Test
    @Order(1)
    void anAutoCreatedTopicWithTooManyPartitionsIsRefusedWithTheCommand() throws Exception {
        autoCreate(Topics.BIDS, 4);

        assertThatThrownBy(this::ensure)
                .hasMessageContainingAll(
                        "has 4 partitions, and this pipeline needs 1", "--topic " + name(Topics.BIDS) + " --delete");
        delete(Topics.BIDS);
    }

    @Test
    @Order(2)
    void moreReplicasThanBrokersAreRefused() {
        assertThatThrownBy(() -> TopicSetup.ensure(cluster, LAYOUT, OptionalInt.of(3), notes::add))
                .hasMessageContainingAll("need 3 replicas", "--replication-factor");
    }

    @Test
    @Order(3)
    void anAutoCreatedLedgerGetsItsPartitionsAndNeverExpires() throws Exception {
        autoCreate(Topics.SETTLEMENTS, 1);

        assertThat(ensure()).isEqualTo(LAYOUT);

        assertThat(TopicSetup.partitions(cluster, Topics.SETTLEMENTS)).isEqualTo(3);
        assertThat(notes).anyMatch(note -> note.contains("retention.ms was 604800000 and is now -1"));
        Eventually.holds(() -> TopicSetup.check(cluster).isEmpty());
        assertThat(ownSettings(name(Topics.SETTLEMENTS)))
                .containsEntry("retention.ms", "-1")
                .containsEntry("retention.bytes", "-1")
                .containsEntry("cleanup.policy", "delete")
                .containsEntry("min.insync.replicas", "1")
                .containsEntry("unclean.leader.election.enable", "false");
    }

    @ParameterizedTest
    @Order(4)
    @CsvSource({
        "meter-readings, retention.bytes, 1000000000, -1",
        "offers, cleanup.policy, compact, delete",
        "progress, min.compaction.lag.ms, 0, 86400000",
        "topology, max.message.bytes, 1000000, 8323072",
        "settlement-input, min.insync.replicas, 2, 1",
        "gridsettle-metering-state-changelog, cleanup.policy, delete, compact",
        "gridsettle-settlement-state-changelog, unclean.leader.election.enable, true, false"
    })
    void aHarmfulSettingIsFoundAndRepaired(String topic, String key, String harmful, String wanted) throws Exception {
        String name = cluster.prefix() + topic;
        set(name, key, harmful);

        assertThat(TopicSetup.check(cluster)).singleElement().satisfies(problem -> {
            assertThat(problem.fatal()).isTrue();
            assertThat(problem.message()).contains("--topic " + name + " --add-config " + key + "=" + wanted);
        });
        ensure();

        assertThat(notes).singleElement().asString().contains(name, key + " was " + harmful + " and is now " + wanted);
        Eventually.holds(() -> wanted.equals(ownSettings(name).get(key)));
    }

    @Test
    @Order(5)
    void aPipelineKeepsItsLayoutAndALargerMessageLimit() throws Exception {
        set(name(Topics.DEAD_LETTERS), "max.message.bytes", "9502720");

        assertThat(TopicSetup.ensure(cluster, new Layout(12, 4), OptionalInt.empty(), notes::add))
                .isEqualTo(LAYOUT);
        assertThat(notes).isEmpty();
        assertThatThrownBy(() -> TopicSetup.ensure(cluster, LAYOUT, OptionalInt.of(2), notes::add))
                .hasMessageContaining(name(Topics.SETTLEMENTS) + " has a replication factor of 1 and should have 2");
    }

    @Test
    @Order(6)
    void lostInputStopsThePipelineOnlyIfItWasNotRead() throws Exception {
        TopicPartition bids = expire(Topics.BIDS, 2);
        assertThatThrownBy(this::ensure).hasMessageContainingAll("offsets 0 to 1", "may not have read them");

        admin.alterConsumerGroupOffsets(cluster.groupOf(Stage.SETTLEMENT), Map.of(bids, new OffsetAndMetadata(2)))
                .all()
                .get();
        ensure();

        assertThat(notes).singleElement().asString().contains("the ledger cannot be verified");
        assertThatThrownBy(() -> read(Topics.BIDS)).hasMessageContaining("--accept-loss " + bids + "@2");
    }

    @Test
    @Order(7)
    void acceptingALossOfTheLedgerDoesNotCoverTheNext() throws Exception {
        TopicPartition ledger = expire(Topics.SETTLEMENTS, 1);
        assertThatThrownBy(this::ensure)
                .hasMessageContainingAll("the ledger is not whole", "--accept-loss " + ledger + "@1");

        ACCEPTED.add(ledger + "@1");
        ensure();
        read(Topics.SETTLEMENTS);

        expire(Topics.SETTLEMENTS, 1);
        assertThatThrownBy(this::ensure).hasMessageContaining(ledger + "@2");
        ACCEPTED.add(ledger + "@2");
    }

    @Test
    @Order(8)
    void aTopicThatWasDeletedAndMadeAgainIsNotTakenForEmpty() throws Exception {
        delete(Topics.OFFERS);
        String loss = name(Topics.OFFERS) + " was deleted and made again";

        assertThatThrownBy(this::ensure).hasMessageContaining(loss);
        Eventually.holds(() -> admin.listTopics().names().get().contains(name(Topics.OFFERS)));
        assertThatThrownBy(this::ensure).as("at the next start too").hasMessageContaining(loss);
        assertThatThrownBy(() -> read(Topics.OFFERS)).hasMessageContaining(loss);

        ACCEPTED.add(name(Topics.OFFERS) + "@"
                + admin.describeTopics(List.of(name(Topics.OFFERS)))
                        .allTopicNames()
                        .get()
                        .get(name(Topics.OFFERS))
                        .topicId());
        assertThat(ensure()).isEqualTo(LAYOUT);
    }

    private Layout ensure() {
        return TopicSetup.ensure(cluster.accepting(ACCEPTED), LAYOUT, OptionalInt.empty(), notes::add);
    }

    private static void read(Topic<?> topic) {
        try (TopicReader reader = new TopicReader(cluster.accepting(ACCEPTED))) {
            reader.read(List.of(topic), record -> {});
        }
    }

    /** Writes records to the first partition, and deletes all that it holds. */
    private static TopicPartition expire(Topic<?> topic, int records) throws Exception {
        TopicPartition partition = new TopicPartition(name(topic), 0);
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer()) {
            for (int i = 0; i < records; i++) {
                producer.send(new ProducerRecord<>(partition.topic(), 0, new byte[1], new byte[1]))
                        .get();
            }
        }
        admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(-1)))
                .all()
                .get();
        return partition;
    }

    /** With the broker's defaults, as a consumer's request would make it. */
    private static void autoCreate(Topic<?> topic, int partitions) throws Exception {
        admin.createTopics(List.of(new NewTopic(name(topic), partitions, (short) 1)))
                .all()
                .get();
        Eventually.holds(() -> admin.listTopics().names().get().contains(name(topic)));
    }

    private static void delete(Topic<?> topic) throws Exception {
        admin.deleteTopics(List.of(name(topic))).all().get();
        Eventually.holds(() -> !admin.listTopics().names().get().contains(name(topic)));
    }

    private static void set(String topic, String key, String value) throws Exception {
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                        List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
        Eventually.holds(() -> value.equals(ownSettings(topic).get(key)));
    }

    private static Map<String, String> ownSettings(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
    }

    private static String name(Topic<?> topic) {
        return cluster.nameOf(topic);
    }
}
