package org.gridsettle.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.gridsettle.cli.Main;
import org.gridsettle.cli.fixtures.Eventually;
import org.gridsettle.cli.fixtures.Jvm;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.testing.CsvRows;
import org.gridsettle.testing.Expected;
import org.gridsettle.testing.MockRegistry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The deployment's three instances, each as its own user, with a schema registry that is down at first. */
class SecureClusterIT {
    private static final Path EXAMPLE = Replays.example("mesh-all-markets");
    private static final List<String> STAGES = List.of("settlement", "metering", "console");
    private static final Map<String, Jvm> SERVERS = new HashMap<>();

    @TempDir
    static Path folder;

    private static MockRegistry registry;
    private static SecureBroker broker;
    private static int consolePort;
    private static Run refusedStart;

    @BeforeAll
    static void start() throws Exception {
        registry = new MockRegistry();
        registry.fail(503, "GET");
        broker = new SecureBroker(folder);
        startOnIncompleteTopics();
        consolePort = Ports.free();
        for (String stage : STAGES) {
            int port = stage.equals("console") ? consolePort : 0;
            String[] args = as(stage, "serve", "--stages", stage, "--data-dir", folder.resolve(stage), "--port", port);
            SERVERS.put(stage, Jvm.start(folder, Main.class, args));
        }
        Run.of(as("operator", "publish", EXAMPLE, liveMarket())).exits(0);
        SERVERS.get("settlement").awaitOutput("answered 503 to fetching schema");
        registry.recover();
    }

    /** Two new topics are missing, of which the user may create one, and the ledger would expire. Then that is mended. */
    private static void startOnIncompleteTopics() throws Exception {
        Map<String, NewTopic> topics = new HashMap<>();
        Manifests.topics().forEach(topic -> topics.put(topic.name(), topic));
        topics.remove("restamps");
        NewTopic outranked = topics.remove("outranked-inputs");
        topics.get("settlements").configs().remove("retention.ms");
        broker.applyManifests(
                List.copyOf(topics.values()),
                List.of(new AclBinding(
                        new ResourcePattern(ResourceType.TOPIC, "restamps", PatternType.LITERAL),
                        new AccessControlEntry(
                                "User:gridsettle-metering", "*", AclOperation.CREATE, AclPermissionType.ALLOW))));
        refusedStart = Run.of(
                as("metering", "serve", "--stages", "metering", "--data-dir", folder.resolve("refused"), "--port", 0));
        try (Admin admin = broker.admin()) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, "settlements"),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            admin.createTopics(List.of(outranked)).all().get();
            Eventually.holds(() -> admin.listTopics().names().get().contains(outranked.name()));
        }
    }

    @AfterAll
    static void stop() {
        SERVERS.values().forEach(Jvm::close);
        if (broker != null) {
            broker.close();
        }
        registry.close();
    }

    @Test
    void settlesWithNoMoreThanTheDocumentedRightsAndLosesNothingToTheOutage() throws IOException {
        Path out = folder.resolve("out");
        Run.of(as("operator", "export", "--market", "mesh-all-markets", "--wait", "--timeout", 240, "--out", out))
                .exits(0);
        Run.of(as("operator", "verify", "--market", "mesh-all-markets", "--timeout", 240))
                .exits(0);

        assertThat(Expected.differences(EXAMPLE.resolve("expected"), out)).isEmpty();
        assertThat(CsvRows.read(out.resolve("rejected.csv"))).isEmpty();
        assertThat(registry.requests()).contains("POST /subjects/settlements-value/versions");
        for (String stage : STAGES) {
            String log = Files.readString(folder.resolve(stage).resolve("logs/gridsettle-0.log"));
            assertThat(log + SERVERS.get(stage).output())
                    .doesNotContain(SecureBroker.PASSWORD, "AuthorizationException");
        }
    }

    @Test
    void alertsAndTheDashboardUseOnlyMetricsThatAreServed() throws Exception {
        List<String> used = Manifests.matches(
                "gridsettle_\\w+",
                Manifests.text("monitoring/alerts.yaml") + Manifests.text("monitoring/grafana/dashboard.json"));
        assertThat(used).contains("gridsettle_dead_letters_total");
        SERVERS.get("console").awaitOutput("Ready.");
        Set<String> unseen = new TreeSet<>(used);
        try {
            Eventually.holds(() -> {
                Manifests.matches("(?m)^gridsettle_\\w+", metrics()).forEach(unseen::remove);
                return unseen.isEmpty();
            });
        } finally {
            assertThat(unseen).isEmpty();
        }
    }

    @Test
    void serveCreatesTheTopicsThatItMayAndNamesWhatItMayNotMend() {
        assertThat(refusedStart.exits(ExitCode.FAILED).err())
                .contains(
                        "topic outranked-inputs does not exist",
                        "--create --topic outranked-inputs --partitions 1 --replication-factor 1 --config cleanup.policy=compact",
                        "on topic settlements, retention.ms is 604800000 and must be -1",
                        "--alter --topic settlements --add-config retention.ms=-1")
                .doesNotContain("restamps");
    }

    @Test
    void aUserWithoutTheRightOrThePasswordIsRefused() throws IOException {
        assertThat(Run.of(as("billing", "publish", EXAMPLE))
                        .exits(ExitCode.FAILED)
                        .err())
                .containsIgnoringCase("authoriz");

        List<String> args = new ArrayList<>(List.of("publish", EXAMPLE.toString()));
        args.addAll(broker.flagsOf("operator", "wrong-horse"));
        assertThat(Run.of(args.toArray(String[]::new)).exits(ExitCode.FAILED).err())
                .containsIgnoringCase("authentication")
                .doesNotContain("wrong-horse");
    }

    private static String[] as(String user, Object... args) throws IOException {
        List<String> all = new ArrayList<>(Stream.of(args).map(String::valueOf).toList());
        all.addAll(broker.flagsOf(user, SecureBroker.PASSWORD));
        all.addAll(List.of("--schema-registry-url", registry.url("me:" + SecureBroker.PASSWORD + "@")));
        return all.toArray(String[]::new);
    }

    /** Only a live market has a delay to report. */
    private static Path liveMarket() throws IOException {
        Path scenario = Replays.threeNodeIn(Files.createDirectory(folder.resolve("live")));
        Instant from = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(2, ChronoUnit.HOURS);
        Files.writeString(
                scenario.resolve("market.yaml"),
                "market: live\ncurrency: USD\nzone: UTC\ninterval: 1h\nfrom: " + from + "\n");
        return scenario;
    }

    private static String metrics() throws IOException {
        try (InputStream page = URI.create("http://127.0.0.1:" + consolePort + "/metrics")
                .toURL()
                .openStream()) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
