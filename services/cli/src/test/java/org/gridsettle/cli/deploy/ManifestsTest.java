package org.gridsettle.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourceType;
import org.gridsettle.cli.Main;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

/** Holds {@code deploy/} against the program, as far as that goes without containers. */
class ManifestsTest {
    private static final List<String> WITH_VARIABLES =
            List.of("Dockerfile", "compose.yaml", "kubernetes/stages.yaml", "kubernetes/pod.yaml");

    @Test
    void theTopicsAndUsersFollowTheCatalogue() throws IOException {
        GeneratedFiles.check(
                Manifests.FOLDER.resolve("kubernetes"),
                Map.of("topics.yaml", StrimziManifests.topics(), "users.yaml", StrimziManifests.users()));
    }

    @Test
    void everyRightNamesATopicAndOnlySettlementWritesTheLedger() throws IOException {
        List<String> topics = Manifests.topics().stream().map(NewTopic::name).toList();
        List<AclBinding> onTopics = Manifests.acls().stream()
                .filter(acl -> acl.pattern().resourceType() == ResourceType.TOPIC
                        && !Set.of(AclOperation.DESCRIBE, AclOperation.DESCRIBE_CONFIGS)
                                .contains(acl.entry().operation()))
                .toList();
        assertThat(onTopics).allMatch(acl -> topics.stream().anyMatch(topic -> covers(acl, topic)));
        assertThat(onTopics)
                .extracting(acl -> acl.entry().operation())
                .containsOnly(AclOperation.READ, AclOperation.WRITE);
        assertThat(onTopics)
                .filteredOn(acl ->
                        covers(acl, Topics.SETTLEMENTS.name()) && acl.entry().operation() == AclOperation.WRITE)
                .extracting(acl -> acl.entry().principal())
                .containsExactly("User:gridsettle-settlement");
    }

    @Test
    void everyCommandLineParses() throws IOException {
        List<JsonNode> commands =
                new ArrayList<>(Manifests.documents("compose.yaml").get(0).findValues("command"));
        Manifests.documents("kubernetes/stages.yaml").forEach(document -> commands.addAll(document.findValues("args")));
        List<List<String>> lines =
                new ArrayList<>(commands.stream().map(Manifests::strings).toList());
        Manifests.matches("token create [^>]+", Manifests.text("compose.yaml"))
                .forEach(line -> lines.add(List.of(line.split(" "))));

        assertThat(lines)
                .hasSize(7)
                .allMatch(line -> Main.commandLine()
                        .parseArgs(line.toArray(String[]::new))
                        .hasSubcommand());
    }

    @Test
    void everyVariableAndSettingIsAFlagOfServe() throws IOException {
        var settings = new Properties();
        settings.load(new java.io.StringReader(Manifests.text("kubernetes/gridsettle.properties")));
        List<String> flags = new ArrayList<>(settings.stringPropertyNames());
        for (String file : WITH_VARIABLES) {
            Manifests.matches("(?<=GRIDSETTLE_)\\w+", Manifests.text(file))
                    .forEach(name -> flags.add(name.toLowerCase(Locale.ROOT).replace('_', '-')));
        }
        assertThat(flags).contains("database", "data-dir", "command-config");
        assertThat(Main.commandLine()
                        .getSubcommands()
                        .get("serve")
                        .getCommandSpec()
                        .optionsMap())
                .containsKeys(flags.stream().map(flag -> "--" + flag).toArray(String[]::new));
    }

    @Test
    void theImageHasTheProgramsVersion() throws IOException {
        String version = Run.of("--version").out().strip().split(" ")[1];
        assertThat(Manifests.text("compose.yaml")).contains("image: gridsettle:" + version);
        assertThat(Manifests.text("kubernetes/kustomization.yaml")).contains("newTag: " + version);
    }

    @Test
    void everyFileParsesAndEveryMountedOneExists() throws IOException {
        try (Stream<Path> files = Files.walk(Manifests.FOLDER)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(yaml|json)"))
                    .toList()) {
                assertThat(Manifests.documents(file.toString()))
                        .as(file.toString())
                        .isNotEmpty()
                        .allMatch(JsonNode::isObject);
            }
        }
        assertThat(Manifests.matches("\\./monitoring/[^:]+", Manifests.text("compose.yaml")))
                .isNotEmpty()
                .allMatch(file -> Files.isRegularFile(Manifests.FOLDER.resolve(file)));
    }

    private static boolean covers(AclBinding acl, String topic) {
        return acl.pattern().patternType() == PatternType.PREFIXED
                ? topic.startsWith(acl.pattern().name())
                : topic.equals(acl.pattern().name());
    }
}
