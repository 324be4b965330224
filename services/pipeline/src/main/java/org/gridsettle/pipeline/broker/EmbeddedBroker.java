package org.gridsettle.pipeline.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka node inside this process, on loopback. Its data outlives it. */
public final class EmbeddedBroker implements AutoCloseable {
    private final KafkaRaftServer server;
    private final BrokerSpec spec;

    private EmbeddedBroker(KafkaRaftServer server, BrokerSpec spec) {
        this.server = server;
        this.spec = spec;
    }

    /** Returns once it serves clients; in a cluster, once most nodes are up. */
    public static EmbeddedBroker start(BrokerSpec spec) throws IOException {
        for (int port : List.of(spec.port(), spec.controllerPorts().get(spec.node()))) {
            if (!Ports.isFree(port)) {
                throw new IOException(
                        "port " + port + " is in use; choose another for the embedded broker with --kafka-port");
            }
        }
        if (!Files.exists(spec.dataDir().resolve("meta.properties"))) {
            format(spec);
        } else if (spec.ports().size() == 1) {
            StaleRegistration.remove(spec);
        }
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(spec.properties(), false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, spec);
    }

    public String bootstrapServers() {
        return spec.bootstrapServers();
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(BrokerSpec spec) throws IOException {

        Files.createDirectories(spec.dataDir());
        String folder = spec.dataDir().toAbsolutePath().toString();
        // The nodes of a cluster must agree on its id without talking.
        UUID id = UUID.nameUUIDFromBytes(spec.bootstrapServers().getBytes(StandardCharsets.UTF_8));
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(spec.nodeId())
                    .setClusterId(new Uuid(id.getMostSignificantBits(), id.getLeastSignificantBits()).toString())
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .setControllerListenerName("CONTROLLER")
                    .setMetadataLogDirectory(folder)
                    .addDirectory(folder)
                    .run();
        } catch (Exception failed) {
            throw new IOException(
                    "could not prepare " + folder + " for the embedded broker: " + failed.getMessage(), failed);
        }
    }
}
