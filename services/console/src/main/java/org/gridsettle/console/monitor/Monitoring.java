package org.gridsettle.console.monitor;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.javalin.http.ServiceUnavailableResponse;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridsettle.console.access.Role;
import org.gridsettle.console.http.Document;
import org.gridsettle.console.http.HealthAnswer;
import org.gridsettle.console.http.Route;

/** The health routes, and the metrics that need no read model. Every metric's name starts with {@code gridsettle_}. */
public final class Monitoring {
    record Health(String status) {}

    record Readiness(
            String status,

            @JsonPropertyDescription("A stall does not make an instance unready.")
            List<Stall> stalls) {}

    enum Verdict {
        MOVING,
        STALLED,
        UNKNOWN
    }

    record ProgressHealth(
            @JsonPropertyDescription("unknown while Kafka does not answer.")
            Verdict status,

            List<Stall> stalls) implements HealthAnswer {
        static ProgressHealth of(PipelineState state) {
            Verdict seen = state.stalls().isEmpty() ? Verdict.MOVING : Verdict.STALLED;
            return new ProgressHealth(state.isKnown() ? seen : Verdict.UNKNOWN, state.stalls());
        }

        @Override
        public boolean passes() {
            return status == Verdict.MOVING;
        }
    }

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Supplier<Optional<String>> whyNotReady;
    private final Supplier<PipelineState> pipeline;
    private final MultiGauge lagRecords;
    private final MultiGauge stalledSeconds;

    public Monitoring(Supplier<Optional<String>> whyNotReady, Supplier<PipelineState> pipeline) {
        this.whyNotReady = whyNotReady;
        this.pipeline = pipeline;
        registry.config().meterFilter(new MeterFilter() {
            @Override
            public Meter.Id map(Meter.Id id) {
                return id.withName("gridsettle." + id.getName());
            }
        });
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        Gauge.builder("ready", () -> whyNotReady.get().isEmpty() ? 1 : 0)
                .description("1 while this instance takes events")
                .register(registry);
        lagRecords = MultiGauge.builder("pipeline_lag_records")
                .description("Records that a stage has yet to commit")
                .register(registry);
        stalledSeconds = MultiGauge.builder("stalled_seconds")
                .description("How long a stalled stage has made no progress in a market")
                .register(registry);
    }

    public MeterRegistry registry() {
        return registry;
    }

    public List<Route> routes(Runnable beforeScrape) {
        return List.of(
                Route.at("/health/live", "isLive", "The process answers")
                        .open()
                        .get(Health.class, request -> new Health("live")),
                Route.at("/health/ready", "isReady", "The instance takes events; 503 until it does")
                        .open()
                        .get(Readiness.class, request -> readiness()),
                Route.at(
                                "/health/progress",
                                "isProgressing",
                                "No stage is stalled; 503 with the stage and market if one is")
                        .open()
                        .get(ProgressHealth.class, request -> ProgressHealth.of(pipeline.get())),
                Route.at("/metrics", "getMetrics", "Metrics for Prometheus")
                        .alsoFor(Role.MONITOR)
                        .document("text/plain; version=0.0.4", request -> new Document(scrape(beforeScrape), null)));
    }

    private Readiness readiness() {
        List<Stall> stalls = pipeline.get().stalls();
        Optional<String> why = whyNotReady.get();
        if (why.isPresent()) {
            throw new ServiceUnavailableResponse(
                    Stream.concat(why.stream(), stalls.stream().map(Stall::summary))
                            .collect(Collectors.joining("; ")));
        }
        return new Readiness("ready", stalls);
    }

    private synchronized String scrape(Runnable before) {
        before.run();
        PipelineState state = pipeline.get();
        List<MultiGauge.Row<?>> lags = new ArrayList<>();
        Map<Tags, Long> stalled = new HashMap<>();
        state.lagRecords().forEach((stage, records) -> {
            lags.add(MultiGauge.Row.of(Tags.of("stage", stage.label()), records));
            // A healthy stage has a series too, so that it can be told from one that nobody watches.
            stalled.put(Tags.of("stage", stage.label(), "market", ""), 0L);
        });
        state.stalls()
                .forEach(stall -> stalled.put(
                        Tags.of(
                                "stage",
                                stall.stage().label(),
                                "market",
                                Objects.requireNonNullElse(stall.market(), "")),
                        stall.seconds()));
        List<MultiGauge.Row<?>> stalls = new ArrayList<>();
        stalled.forEach((tags, seconds) -> stalls.add(MultiGauge.Row.of(tags, seconds)));
        lagRecords.register(lags, true);
        stalledSeconds.register(stalls, true);
        return registry.scrape();
    }
}
