package org.gridsettle.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridsettle.console.access.TokenFile;
import org.gridsettle.console.api.Backend;
import org.gridsettle.console.follow.Following;
import org.gridsettle.console.monitor.PipelineState;
import org.gridsettle.console.monitor.Stall;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.console.statement.RunIssuer;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.pipeline.client.ClusterException;
import org.gridsettle.pipeline.client.Stage;
import org.jspecify.annotations.Nullable;

/** A console on loopback over a database that the test fills, and a client for it. */
final class TestConsole implements AutoCloseable, Following {
    static final String MARKET = "/api/v1/markets/" + SampleMarket.ID;
    static final Instant NOW = Instant.parse("2026-10-26T12:00:00Z");
    static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
    static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, String body, HttpHeaders headers) {
        JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException notJson) {
                throw new AssertionError(body, notJson);
            }
        }
    }

    final Database database;
    final TokenFile tokens;
    final List<ReadingRun> sent = new CopyOnWriteArrayList<>();
    final AtomicBoolean kafkaUp = new AtomicBoolean(true);
    final AtomicBoolean stagesReady = new AtomicBoolean(true);
    final List<Stall> stalls = new CopyOnWriteArrayList<>();
    final AtomicInteger barriers = new AtomicInteger();

    /** Plays the pipeline while a run waits for it. Takes the number of the wait, from 1. */
    volatile IntConsumer atBarrier = wait -> {};

    private final Console console;

    TestConsole(Path folder) {
        this(folder, folder.resolve("console.db").toString(), false, 1_000_000);
    }

    TestConsole(Path folder, String location, boolean requireTokens, int requestsPerSec) {
        database = Database.open(location);
        tokens = new TokenFile(folder.resolve("tokens.json"));
        console = Console.over(
                new ConsoleSettings(
                        InetAddress.getLoopbackAddress(), 0, location, tokens.path(), requireTokens, requestsPerSec),
                new Backend(
                        database,
                        this,
                        () -> new PipelineState(kafkaUp.get(), Map.of(Stage.METERING, 7L), List.copyOf(stalls)),
                        // Without time to spare, a run makes only the waits that it is always allowed.
                        new RunIssuer(database, this, this::passBarrier, Duration.ZERO, CLOCK),
                        this::toKafka,
                        stagesReady::get,
                        CLOCK));
    }

    static String query(String... namesAndValues) {
        return IntStream.range(0, namesAndValues.length / 2)
                .mapToObj(pair -> namesAndValues[2 * pair] + "="
                        + URLEncoder.encode(namesAndValues[2 * pair + 1], StandardCharsets.UTF_8))
                .collect(Collectors.joining("&", "?", ""));
    }

    static String hour(int hour) {
        return Instant.ofEpochSecond(SampleMarket.startSec(hour)).toString();
    }

    /** A POST of JSON if there is a body. */
    static Answer call(String url, @Nullable String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofString(body)).header("Content-Type", "application/json");
        }
        for (int at = 0; at < headers.length; at += 2) {
            request.setHeader(headers[at], headers[at + 1]);
        }
        HttpResponse<String> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Answer(response.statusCode(), response.body(), response.headers());
    }

    String url() {
        return console.url();
    }

    Answer get(String path, String... headers) {
        return call(url() + path, null, headers);
    }

    Answer post(String path, String body, String... headers) {
        return call(url() + path, body, headers);
    }

    JsonNode json(String path) {
        Answer answer = get(path);
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return answer.json();
    }

    /** Every item of a list, fetched a few at a time. */
    List<JsonNode> items(String path, int limit) {
        List<JsonNode> items = new ArrayList<>();
        String after = "";
        while (after != null) {
            JsonNode page = json(path + (path.contains("?") ? "&" : "?") + "limit=" + limit + "&after=" + after);
            assertThat(page.get("items").size()).isLessThanOrEqualTo(limit);
            page.get("items").forEach(items::add);
            after = page.get("next").textValue();
        }
        return items;
    }

    Answer issue(String name, String kind, String period) {
        return post(MARKET + "/runs", order(name, kind, period).toString());
    }

    Answer issueAllowingMissing(String name, String kind, String period) {
        return post(
                MARKET + "/runs",
                order(name, kind, period).put("allow_missing", true).toString());
    }

    static ObjectNode order(String name, String kind, String period) {
        return JSON.createObjectNode().put("name", name).put("kind", kind).put("period", period);
    }

    private void toKafka(String market, List<ReadingRun> runs) {
        if (!kafkaUp.get()) {
            throw new ClusterException("no broker for " + market);
        }
        sent.addAll(runs);
    }

    @Override
    public Optional<String> problem() {
        return Optional.empty();
    }

    private void passBarrier(String market, Duration timeout) {
        if (!kafkaUp.get()) {
            throw new ClusterException("not all of " + market + " was settled within " + timeout);
        }
        atBarrier.accept(barriers.incrementAndGet());
    }

    @Override
    public OptionalLong lagRecords() {
        return kafkaUp.get() ? OptionalLong.of(3) : OptionalLong.empty();
    }

    @Override
    public Predicate<Sql> catchUp(String market, Duration timeout) {
        return sql -> kafkaUp.get();
    }

    @Override
    public void close() {
        console.close();
        database.close();
    }
}
