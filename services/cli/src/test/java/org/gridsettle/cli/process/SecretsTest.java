package org.gridsettle.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.replay.Replays;
import org.gridsettle.pipeline.broker.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    private static final String SECRET = "hunter2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--databse jdbc:postgresql://127.0.0.1/x?user=me&password=hunter2",
                "--port https://me:hunter2@127.0.0.1/",
                "--schema-registry-url ftp://me:hunter2@127.0.0.1/",
                "--schema-registry-url http://me:hunter2%zz@127.0.0.1/",
                "--schema-registry-url http://me:hunter2/x@127.0.0.1/"
            })
    void wrongUsageDoesNotEchoAPassword(String flags) throws IOException {
        assertFailsWithoutTheSecret(flags.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"me\" password=two hunter2;",
                "org.apache.kafka.common.security.plain.PlainLoginModule hunter2;",
                "no.such.LoginModule required username=\"me\" password=\"hunter2\";"
            })
    void aBrokenLoginIsReportedWithoutItsPassword(String login) throws IOException {
        Path config = Files.writeString(
                folder.resolve("client.properties"),
                "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=" + login);
        assertFailsWithoutTheSecret("--command-config", config.toString());
    }

    @Test
    void theLogHidesPasswordsInMessagesAndCauses() throws IOException {
        Logs.keepIn(folder);
        try {
            java.util.logging.Logger.getLogger("library")
                    .log(
                            Level.SEVERE,
                            "no driver for jdbc:postgresql://db/x?password=hunter2&ssl=true",
                            new IOException("http://me:hunter2@host failed"));
        } finally {
            Logs.silence();
        }
        assertThat(Files.readString(folder.resolve("gridsettle-0.log")))
                .contains("password=***&ssl=true", "http://me:***@host failed")
                .doesNotContain(SECRET);
    }

    @Test
    void ordinaryMessagesStayWhole() {
        String message = "the console is at http://127.0.0.1:8080/ for a@b; the password is wrong";
        assertThat(Secrets.hide(message)).isEqualTo(message);
    }

    /** Each case fails before any connection is tried. */
    private void assertFailsWithoutTheSecret(String... flags) throws IOException {
        Stream<Object> serve = Stream.of(
                "serve", "--data-dir", folder.resolve("data"), "--bootstrap-server", "127.0.0.1:" + Ports.free());
        Run outcome = Replays.run(Stream.concat(serve, Stream.of(flags)).toArray());
        Logs.silence();

        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.err()).startsWith("gridsettle: ").doesNotContain(SECRET);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path log :
                    files.filter(file -> file.toString().endsWith(".log")).toList()) {
                assertThat(Files.readString(log)).doesNotContain(SECRET);
            }
        }
    }
}
