package org.gridsettle.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.gridsettle.cli.fixtures.Eventually;
import org.gridsettle.pipeline.broker.BrokerSpec;
import org.gridsettle.pipeline.broker.EmbeddedBroker;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.pipeline.client.Cluster;

/** A loopback broker as Strimzi would set it up from the manifests: TLS, SCRAM, and their topics, users and ACLs. */
final class SecureBroker implements AutoCloseable {
    static final String PASSWORD = "correct-horse";
    private static final String STORE_PASSWORD = "keystore";

    private final Path folder;
    private final int securePort = Ports.free();
    private final EmbeddedBroker broker;

    SecureBroker(Path folder) throws Exception {
        this.folder = folder;
        Path keyStore = makeCertificate();
        // The plain listener is the broker's own and the set-up's; no gridsettle client is told of it.
        int port = Ports.free();
        String listeners = "CLIENT://127.0.0.1:" + port + ",SECURE://127.0.0.1:" + securePort;
        broker = EmbeddedBroker.start(BrokerSpec.single(folder.resolve("kafka"), port)
                .with(Map.of(
                        "listeners", listeners + ",CONTROLLER://127.0.0.1:" + (port + 1),
                        "advertised.listeners", listeners,
                        "listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL",
                        "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                        "listener.name.secure.scram-sha-512.sasl.jaas.config",
                                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "ssl.keystore.type", "PKCS12",
                        "ssl.keystore.location", keyStore.toString(),
                        "ssl.keystore.password", STORE_PASSWORD,
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS")));
    }

    /** A client with every right. */
    Admin admin() {
        return Cluster.at(broker.bootstrapServers()).admin();
    }

    /** With these topics in place of the manifests', and these rights besides theirs. */
    void applyManifests(List<NewTopic> topics, List<AclBinding> moreAcls) throws Exception {
        var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        List<AclBinding> acls =
                Stream.concat(Manifests.acls().stream(), moreAcls.stream()).toList();
        try (Admin admin = admin()) {
            admin.createTopics(topics).all().get();
            admin.alterUserScramCredentials(Manifests.users().stream()
                            .<UserScramCredentialAlteration>map(
                                    user -> new UserScramCredentialUpsertion(user, scram, PASSWORD))
                            .toList())
                    .all()
                    .get();
            admin.createAcls(acls).all().get();
            // The broker applies its metadata in order, so once it shows these it has all the rest.
            Eventually.holds(() ->
                    admin.describeAcls(AclBindingFilter.ANY).values().get().size() == acls.size());
        }
    }

    /** The flags of a client that uses the manifests' own properties, with its secrets in this test's folder. */
    List<String> flagsOf(String user, String password) throws IOException {
        Path secrets = Files.createTempDirectory(folder, user);
        Files.writeString(
                secrets.resolve("sasl.jaas.config"),
                "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"gridsettle-%s\" password=\"%s\";"
                        .formatted(user, password));
        String properties = Manifests.text("kubernetes/client.properties")
                .replace("/secrets/user", secrets.toString())
                .replace("/secrets/ca", folder.toString());
        Path file = Files.writeString(secrets.resolve("client.properties"), properties);
        return List.of("--bootstrap-server", "127.0.0.1:" + securePort, "--command-config", file.toString());
    }

    @Override
    public void close() {
        broker.close();
    }

    private Path makeCertificate() throws IOException, InterruptedException, GeneralSecurityException {
        Path keyStore = folder.resolve("broker.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "broker",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1,dns:localhost",
                        "-startdate",
                        "-1d",
                        "-keystore",
                        keyStore.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectErrorStream(true)
                .start();
        String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(keytool.waitFor()).as(said).isZero();
        byte[] certificate = KeyStore.getInstance(keyStore.toFile(), STORE_PASSWORD.toCharArray())
                .getCertificate("broker")
                .getEncoded();
        Files.writeString(
                folder.resolve("ca.crt"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n");
        return keyStore;
    }
}
