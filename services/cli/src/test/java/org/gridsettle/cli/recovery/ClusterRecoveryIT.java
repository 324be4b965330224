package org.gridsettle.cli.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;
import org.gridsettle.cli.Main;
import org.gridsettle.cli.fixtures.Jvm;
import org.gridsettle.cli.fixtures.TestKafka;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.client.TopicSetup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Several instances on three brokers, of which one instance and one broker are killed. */
class ClusterRecoveryIT {
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());
    private final List<Jvm> processes = new ArrayList<>();

    @AfterEach
    void killAll() {
        processes.forEach(Jvm::kill);
    }

    @Test
    void losesAndDoublesNothingWhenAnInstanceAndABrokerDie() throws Exception {
        List<Jvm> brokers = List.of(broker(0), broker(1), broker(2));
        for (Jvm broker : brokers) {
            broker.awaitOutput("Up.");
        }
        Cluster cluster = Cluster.at(BrokerMain.spec(folder, 0, ports).bootstrapServers());
        awaitThreeBrokers(cluster);
        try (Admin admin = cluster.admin()) {
            // As a consumer that starts too early would make it.
            admin.createTopics(List.of(new NewTopic("settlements", 1, (short) 1)))
                    .all()
                    .get();
        }
        Jvm metering = serve(cluster, "first", "metering");
        metering.awaitOutput("Ready.");
        assertThat(metering.output()).contains("settlements: its replication factor was 1 and is now 3");
        assertThat(TopicSetup.check(cluster)).isEmpty();
        serve(cluster, "second", "settlement").awaitOutput("Ready.");
        Load load = new Load(cluster, 4);
        load.sendSlice();
        load.check("stages apart", System.nanoTime());

        Jvm joining = serve(cluster, "third", "metering,settlement");
        load.sendSlice();
        joining.awaitOutput("Ready.");
        await("the new instance takes over tasks", () -> hasTasks(folder.resolve("third/state/gridsettle-metering")));
        load.sendSlice();
        joining.kill();
        load.check("an instance joining and dying", System.nanoTime());

        load.sendSlice();
        brokers.get(0).kill();
        load.check("one of three brokers dying", System.nanoTime());
        assertThat(metering.terminate()).isZero();

        TopicSetup.ensure(cluster.withPrefix("later."), new Layout(1, 1));
        try (Admin admin = cluster.admin()) {
            await("the new topics", () -> admin.listTopics().names().get().contains("later.settlements"));
            assertThat(admin.describeTopics(List.of("later.settlements"))
                            .allTopicNames()
                            .get()
                            .values())
                    .flatExtracting(TopicDescription::partitions)
                    .flatExtracting(TopicPartitionInfo::replicas)
                    .as("replicas of a topic made while a broker is down")
                    .hasSize(3);
        }
    }

    /** Topics of three replicas cannot be made before three brokers have joined. */
    private static void awaitThreeBrokers(Cluster cluster) throws Exception {
        try (Admin admin = cluster.admin()) {
            await("three brokers", () -> admin.describeCluster().nodes().get().size() == 3);
        }
    }

    private static boolean hasTasks(Path stateDir) throws IOException {
        try (Stream<Path> entries = Files.list(stateDir)) {
            return entries.anyMatch(entry -> entry.getFileName().toString().startsWith("0_"));
        }
    }

    private static void await(String what, Callable<Boolean> done) throws Exception {
        long deadlineNanos = System.nanoTime() + Jvm.PATIENCE.toNanos();
        while (!done.call()) {
            assertThat(System.nanoTime() - deadlineNanos).as(what).isNegative();
            Thread.sleep(100);
        }
    }

    private Jvm broker(int node) throws IOException {
        return track(Jvm.start(
                folder,
                BrokerMain.class,
                Stream.concat(Stream.of(folder, node), ports.stream())
                        .map(String::valueOf)
                        .toArray(String[]::new)));
    }

    private Jvm serve(Cluster cluster, String name, String stages) throws IOException {
        return track(Jvm.start(
                folder,
                Main.class,
                TestKafka.against(
                        cluster,
                        "serve",
                        "--data-dir",
                        folder.resolve(name),
                        "--stages",
                        stages,
                        "--port",
                        Ports.free(),
                        "--meter-partitions",
                        4,
                        "--market-partitions",
                        2)));
    }

    private Jvm track(Jvm process) {
        processes.add(process);
        return process;
    }
}
