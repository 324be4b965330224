package org.gridsettle.cli.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.gridsettle.testing.Checkout;

/** Reads the files of {@code deploy/}. */
final class Manifests {
    static final Path FOLDER = Checkout.root().resolve("deploy");

    private Manifests() {}

    static String text(String file) throws IOException {
        return Files.readString(FOLDER.resolve(file));
    }

    static List<JsonNode> documents(String file) throws IOException {
        try (MappingIterator<JsonNode> documents =
                new YAMLMapper().readerFor(JsonNode.class).readValues(text(file))) {
            return documents.readAll();
        }
    }

    static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    /** With one replica each. */
    static List<NewTopic> topics() throws IOException {
        List<NewTopic> topics = new ArrayList<>();
        for (JsonNode topic : documents("kubernetes/topics.yaml")) {
            Map<String, String> config = new HashMap<>();
            topic.at("/spec/config").forEachEntry((key, value) -> config.put(key, value.asText()));
            config.put("min.insync.replicas", "1");
            topics.add(new NewTopic(
                            topic.at("/metadata/name").asText(),
                            topic.at("/spec/partitions").asInt(),
                            (short) 1)
                    .configs(config));
        }
        return topics;
    }

    static List<String> users() throws IOException {
        return documents("kubernetes/users.yaml").stream()
                .map(user -> user.at("/metadata/name").asText())
                .toList();
    }

    static List<AclBinding> acls() throws IOException {
        List<AclBinding> acls = new ArrayList<>();
        for (JsonNode user : documents("kubernetes/users.yaml")) {
            String principal = "User:" + user.at("/metadata/name").asText();
            for (JsonNode rule : user.at("/spec/authorization/acls")) {
                var resource = new ResourcePattern(
                        ResourceType.valueOf(constant(rule.at("/resource/type").asText())),
                        rule.at("/resource/name").asText(),
                        rule.at("/resource/patternType").asText().equals("prefix")
                                ? PatternType.PREFIXED
                                : PatternType.LITERAL);
                for (String operation : strings(rule.get("operations"))) {
                    acls.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    principal,
                                    "*",
                                    AclOperation.valueOf(constant(operation)),
                                    AclPermissionType.ALLOW)));
                }
            }
        }
        return acls;
    }

    private static String constant(String camelCase) {
        return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
    }
}
