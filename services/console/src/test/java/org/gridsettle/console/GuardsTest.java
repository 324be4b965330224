package org.gridsettle.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.gridsettle.console.monitor.PipelineState;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardsTest {
    @TempDir
    private Path folder;

    @Test
    void refusesForeignHostsAndOrigins() throws IOException {
        try (TestConsole console = new TestConsole(folder)) {
            for (String path : List.of("/", "/api/v1/markets", "/metrics")) {
                assertThat(statusLine(console, path, "localhost:9")).contains(" 200");
                assertThat(statusLine(console, path, "attacker.example")).contains(" 403");
                assertThat(statusLine(console, path, "127.0.0.1.attacker.example"))
                        .contains(" 403");
                assertThat(console.get(path, "Origin", console.url()).status()).isEqualTo(200);
                assertThat(console.get(path, "Origin", "http://127.0.0.1:1").status())
                        .isEqualTo(403);
                assertThat(console.get(path, "Origin", "null").status()).isEqualTo(403);
            }
        }
    }

    @Test
    void servesOnlyItsOwnFilesUnderAContentPolicy() {
        try (TestConsole console = new TestConsole(folder)) {
            assertThat(console.get("/")
                            .headers()
                            .firstValue("Content-Security-Policy")
                            .orElseThrow())
                    .startsWith("default-src 'self';");
            assertThat(console.get("/assets/uplot.js").body()).contains("export");
            assertThat(console.get("/assets/pages/network.js").status()).isEqualTo(200);
            assertThat(console.get("/assets/../sql/format-1.sql").status()).isBetween(400, 404);
            assertThat(console.get("/nowhere").json().get("status").asInt()).isEqualTo(404);
        }
    }

    @Test
    void limitsTheRateButNotOfHealthChecks() {
        try (TestConsole console = new TestConsole(folder, folder.resolve("db").toString(), false, 1)) {
            Optional<TestConsole.Answer> refused = Stream.generate(() -> console.get("/api/v1/me"))
                    .limit(1_000)
                    .filter(answer -> answer.status() == 429)
                    .findFirst();

            assertThat(refused.orElseThrow().headers().firstValue("Retry-After"))
                    .contains("1");
            assertThat(console.get("/health/live").status()).isEqualTo(200);
        }
    }

    @Test
    void anyAddressButLoopbackNeedsTokensToStart() throws IOException {
        ConsoleSettings everywhere = new ConsoleSettings(
                InetAddress.getByAddress(new byte[4]), 0, "unused", folder.resolve("tokens.json"), false, 1);

        assertThatThrownBy(() -> Console.start(everywhere, Cluster.at("unused:1"), () -> true))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining("gridsettle token create");
    }

    @Test
    void anInstanceWithoutAReadModelHasHealthAndMetrics() {
        AtomicBoolean ready = new AtomicBoolean();
        PipelineState state = new PipelineState(true, Map.of(Stage.METERING, 7L), List.of());
        try (Console console = Console.healthOver(onLoopback(0), ready::get, () -> state)) {
            assertThat(TestConsole.call(console.url() + "/health/live", null).status())
                    .isEqualTo(200);
            assertThat(TestConsole.call(console.url() + "/health/ready", null).status())
                    .isEqualTo(503);
            ready.set(true);
            assertThat(TestConsole.call(console.url() + "/health/ready", null).status())
                    .isEqualTo(200);
            assertThat(TestConsole.call(console.url() + "/metrics", null).body())
                    .contains("gridsettle_ready 1.0", "gridsettle_pipeline_lag_records{stage=\"metering\"} 7.0");
            assertThat(TestConsole.call(console.url() + "/health/progress", null)
                            .status())
                    .isEqualTo(200);
            assertThat(TestConsole.call(console.url() + "/api/v1/markets", null).status())
                    .isEqualTo(404);
            assertThatThrownBy(() -> Console.healthOver(
                            onLoopback(URI.create(console.url()).getPort()), ready::get, () -> state))
                    .hasMessageContaining("--port");
        }
    }

    private ConsoleSettings onLoopback(int port) {
        return new ConsoleSettings(
                InetAddress.getLoopbackAddress(), port, "unused", folder.resolve("tokens.json"), false, 100);
    }

    /** The JDK's client does not let a request name its Host. */
    private static String statusLine(TestConsole console, String path, String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(console.url()).getPort())) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElseThrow();
        }
    }
}
