package org.gridsettle.cli.cluster;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.regex.Pattern;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.TopicSetup;
import org.gridsettle.pipeline.wire.Serdes;
import org.gridsettle.schemas.SchemaRegistry;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that point a command at a pipeline. */
public final class ClusterOptions {
    public static final int DEFAULT_KAFKA_PORT = 9092;

    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9._-]{0,100}");
    private static final Pattern SERVERS = Pattern.compile("([^,\\s]+:\\d{1,5}\\s*(,\\s*|$))+");

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "A Kafka cluster, in place of the embedded broker.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--command-config",
            paramLabel = "FILE",
            description = "Kafka client properties, as for TLS and SASL.")
    private @Nullable Path commandConfig;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The loopback port of the embedded broker (9092 for serve).")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "Stands before every topic and group, so that pipelines can share a cluster.")
    private String topicPrefix = "";

    @Option(
            names = "--schema-registry-url",
            paramLabel = "URL",
            description = "Register the schemas here, and write events in Confluent's framing.")
    private @Nullable String schemaRegistryUrl;

    @Option(
            names = "--accept-loss",
            split = ",",
            paramLabel = "LOSS",
            description = "Go on without records that a topic has lost. The error message gives the loss's name.")
    private List<String> acceptedLosses = new ArrayList<>();

    /** True if the user has named a cluster. */
    public boolean isExternal() {
        return clientProperties().containsKey("bootstrap.servers");
    }

    public OptionalInt kafkaPort() {
        if (kafkaPort != null && (kafkaPort < 1 || kafkaPort > 65_535)) {
            throw new UnusableInputException("--kafka-port must be from 1 to 65535");
        }
        return kafkaPort == null ? OptionalInt.empty() : OptionalInt.of(kafkaPort);
    }

    /** The named cluster, or else the broker of a local {@code serve}. */
    public Cluster existing() {
        return isExternal() ? cluster(clientProperties()) : at(LocalServers.address(kafkaPort()));
    }

    /** The {@link #existing} cluster, on which a pipeline must have made its topics. */
    public Cluster running() {
        Cluster cluster = existing();
        // Every command reads the dead letters, so this needs no further right.
        TopicSetup.partitions(cluster, Topics.DEAD_LETTERS);
        return cluster;
    }

    /** The cluster of a broker that this process has started. */
    public Cluster at(String embeddedServers) {
        Map<String, String> properties = clientProperties();
        properties.put("bootstrap.servers", embeddedServers);
        return cluster(properties);
    }

    private Cluster cluster(Map<String, String> properties) {
        if (!PREFIX.matcher(topicPrefix).matches()) {
            throw new UnusableInputException(
                    "--topic-prefix may have up to 100 letters, digits, dots, dashes and underscores");
        }
        return new Cluster(properties, topicPrefix, serdes()).accepting(acceptedLosses);
    }

    private Serdes serdes() {
        try {
            return schemaRegistryUrl == null
                    ? Serdes.SINGLE_OBJECT
                    : new SchemaRegistry(schemaRegistryUrl, topicPrefix)::serde;
        } catch (IllegalArgumentException malformed) {
            throw new UnusableInputException(String.valueOf(malformed.getMessage()), malformed);
        }
    }

    private Map<String, String> clientProperties() {
        Properties file = new Properties();
        if (commandConfig != null) {
            try (Reader text = Files.newBufferedReader(commandConfig)) {
                file.load(text);
            } catch (IOException | IllegalArgumentException unreadable) {
                throw new UnusableInputException(commandConfig + " cannot be read as a properties file", unreadable);
            }
        }
        Map<String, String> properties = new HashMap<>();
        file.stringPropertyNames().forEach(name -> properties.put(name, file.getProperty(name)));
        if (bootstrapServers != null) {
            if (!SERVERS.matcher(bootstrapServers).matches()) {
                throw new UnusableInputException("--bootstrap-server must be HOST:PORT, or several with commas");
            }
            properties.put("bootstrap.servers", bootstrapServers);
        }
        return properties;
    }
}
