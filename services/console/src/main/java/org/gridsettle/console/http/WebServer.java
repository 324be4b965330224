package org.gridsettle.console.http;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.gridsettle.console.access.AccessControl;
import org.gridsettle.console.access.Caller;
import org.gridsettle.console.sql.DatabaseException;
import org.gridsettle.formats.UnusableInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes to the callers that {@link AccessControl} admits. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MAX_THREADS = 32;
    private static final int MIN_THREADS = 4;
    private static final String ROUTE = "route";
    private static final String CONTENT_POLICY =
            "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    record Refusal(
            int status,
            String error,

            @JsonPropertyDescription("The field of the body that would override this refusal, if set to true.")
            @Nullable
            String override) {}

    private final AccessControl access;
    private final Javalin javalin;

    /** Starts listening. Without {@code pages} it serves the routes alone. */
    public WebServer(
            InetAddress address,
            int port,
            AccessControl access,
            List<Route> routes,
            boolean pages,
            MeterRegistry meters) {
        this.access = access;
        javalin = Javalin.create(config -> {
            configure(config, meters);
            routes.forEach(route ->
                    config.routes.addHttpHandler(route.method(), route.path(), context -> answer(route, context)));
            if (pages) {
                config.routes.get("/", context -> Assets.serve(context, "index.html"));
                config.routes.get("/assets/<name>", context -> Assets.serve(context, context.pathParam("name")));
            }
        });
        try {
            javalin.start(address.getHostAddress(), port);
        } catch (JavalinException refused) {
            javalin.stop();
            throw new UnusableInputException(
                    "cannot listen on port " + port + " of " + address.getHostAddress()
                            + ": it is taken, or not ours to use; choose another with --port or --host",
                    refused);
        }
    }

    public int port() {
        return javalin.port();
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private void configure(JavalinConfig config, MeterRegistry meters) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.jetty.threadPool = new QueuedThreadPool(MAX_THREADS, MIN_THREADS);
        config.http.prefer405over404 = true;
        config.routes.before(context -> {
            context.header("Content-Security-Policy", CONTENT_POLICY)
                    .header("X-Content-Type-Options", "nosniff")
                    .header("Cross-Origin-Resource-Policy", "same-origin")
                    .header("Cache-Control", "no-store");
            access.refuseForeign(context);
        });
        config.routes.exception(
                HttpResponseException.class,
                (refusal, context) -> refuse(
                        context,
                        new Refusal(
                                refusal.getStatus(),
                                String.valueOf(refusal.getMessage()),
                                refusal instanceof OverridableConflict conflict ? conflict.field() : null)));
        config.routes.exception(DatabaseException.class, (failure, context) -> {
            LOG.warn("The database failed", failure);
            refuse(context, new Refusal(503, "the database cannot be reached just now", null));
        });
        config.routes.exception(Exception.class, (failure, context) -> {
            LOG.error("{} failed", context.path(), failure);
            refuse(context, new Refusal(500, "the server failed; its log has the cause", null));
        });
        config.requestLogger.http((context, millis) -> meters.timer(
                        "http.requests",
                        ROUTE,
                        Objects.requireNonNullElse(context.<String>attribute(ROUTE), "other"),
                        "status",
                        String.valueOf(context.statusCode()))
                .record((long) (millis * 1000), TimeUnit.MICROSECONDS));
    }

    private void answer(Route route, Context context) throws IOException {
        context.attribute(ROUTE, route.id());
        Caller caller = route.roles().isEmpty() ? null : access.admit(context, route.roles());
        Object answer = route.action().answer(new Request(context, caller));
        context.status(
                answer instanceof HealthAnswer health && !health.passes()
                        ? 503
                        : route.answer().status());
        if (answer instanceof Document document) {
            if (document.fileName() != null) {
                String fileName = document.fileName().replaceAll("[^A-Za-z0-9._-]", "_");
                context.header("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
            }
            context.contentType(route.answer().mediaType() + "; charset=utf-8")
                    .result(document.text().getBytes(StandardCharsets.UTF_8));
        } else {
            context.contentType(Route.JSON).result(Json.MAPPER.writeValueAsBytes(answer));
        }
    }

    private static void refuse(Context context, Refusal refusal) {
        String json = Json.MAPPER.valueToTree(refusal).toString();
        context.status(refusal.status()).contentType(Route.JSON).result(json.getBytes(StandardCharsets.UTF_8));
    }
}
