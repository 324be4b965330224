package org.gridsettle.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gridsettle.console.access.AccessControl;
import org.gridsettle.console.access.RateLimiter;
import org.gridsettle.console.access.TokenFile;
import org.gridsettle.console.api.Backend;
import org.gridsettle.console.follow.Follower;
import org.gridsettle.console.http.OpenApi;
import org.gridsettle.console.http.Route;
import org.gridsettle.console.http.WebServer;
import org.gridsettle.console.monitor.MarketMetrics;
import org.gridsettle.console.monitor.Monitoring;
import org.gridsettle.console.monitor.PipelineState;
import org.gridsettle.console.monitor.PipelineWatch;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.statement.RunIssuer;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.pipeline.client.Barrier;
import org.gridsettle.pipeline.client.Cluster;

/** The read model, the API and the pages of one instance. */
public final class Console implements AutoCloseable {
    private static final Optional<String> STAGES_STARTING = Optional.of("the stages do not take events yet");

    /** Longer than a transaction's timeout and a rebalance together, so that a stage which recovers by itself raises no alarm. */
    private static final Duration STALLED_AFTER = Duration.ofSeconds(45);

    private static final Duration RUN_TIMEOUT = Duration.ofSeconds(30);

    private final ConsoleSettings settings;
    private final Deque<Runnable> stops = new ArrayDeque<>();
    private int port;

    private Console(ConsoleSettings settings) {
        this.settings = settings;
    }

    /** Starts to follow the cluster's topics, whether or not they exist yet, and to serve. */
    public static Console start(ConsoleSettings settings, Cluster cluster, BooleanSupplier stagesReady) {
        return start(settings, cluster, stagesReady, STALLED_AFTER, RUN_TIMEOUT);
    }

    static Console start(
            ConsoleSettings settings,
            Cluster cluster,
            BooleanSupplier stagesReady,
            Duration stalledAfter,
            Duration runTimeout) {
        requireSomeToken(settings);
        return open(settings, console -> {
            Database database = Database.open(settings.database());
            console.stops.push(database::close);
            Follower follower = Follower.start(cluster, database);
            console.stops.push(follower::close);
            PipelineWatch watch =
                    PipelineWatch.start(cluster, new PipelineWatch.ReadModel(database, follower), stalledAfter);
            console.stops.push(watch::close);
            ReadingSender sender = new ReadingSender(cluster);
            console.stops.push(sender::close);
            Clock clock = Clock.systemUTC();
            RunIssuer runs = new RunIssuer(
                    database,
                    follower,
                    (market, timeout) -> Barrier.within(cluster, timeout).await(market),
                    runTimeout,
                    clock);
            return console.serve(new Backend(database, follower, watch::state, runs, sender::send, stagesReady, clock));
        });
    }

    /** Serves only the health routes and the metrics that need no read model, for an instance that runs stages alone. */
    public static Console healthOnly(ConsoleSettings settings, Cluster cluster, BooleanSupplier stagesReady) {
        return open(settings, console -> {
            PipelineWatch watch = PipelineWatch.start(cluster, null, STALLED_AFTER);
            console.stops.push(watch::close);
            return console.serveHealth(stagesReady, watch::state);
        });
    }

    /** Serves the health of a pipeline that something else watches. */
    static Console healthOver(ConsoleSettings settings, BooleanSupplier stagesReady, Supplier<PipelineState> pipeline) {
        return new Console(settings).serveHealth(stagesReady, pipeline);
    }

    /** Serves from a read model that something else fills. */
    static Console over(ConsoleSettings settings, Backend backend) {
        return new Console(settings).serve(backend);
    }

    /** Where a browser on this machine finds it, without a closing slash. */
    public String url() {
        InetAddress address = settings.address();
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "http://" + (address.isAnyLocalAddress() ? "localhost" : host) + ":" + port;
    }

    @Override
    public synchronized void close() {
        while (!stops.isEmpty()) {
            stops.pop().run();
        }
    }

    private static Console open(ConsoleSettings settings, UnaryOperator<Console> start) {
        Console console = new Console(settings);
        try {
            return start.apply(console);
        } catch (RuntimeException failure) {
            console.close();
            throw failure;
        }
    }

    private Console serveHealth(BooleanSupplier stagesReady, Supplier<PipelineState> pipeline) {
        Monitoring monitoring =
                new Monitoring(() -> stagesReady.getAsBoolean() ? Optional.empty() : STAGES_STARTING, pipeline);
        return listen(monitoring, monitoring.routes(() -> {}), false);
    }

    private Console serve(Backend backend) {
        // /health/ready needs no token, so it does not pass on the cause, which can name hosts.
        Monitoring monitoring = new Monitoring(
                () -> backend.stagesReady().getAsBoolean()
                        ? backend.following().problem().map(cause -> "the read model does not follow the topics yet")
                        : STAGES_STARTING,
                backend.pipeline());
        MarketMetrics metrics =
                new MarketMetrics(monitoring.registry(), backend.database(), backend.following(), backend.clock());
        List<Route> routes = new ArrayList<>(backend.routes());
        routes.addAll(monitoring.routes(metrics::refresh));
        return listen(monitoring, OpenApi.describing(routes), true);
    }

    private Console listen(Monitoring monitoring, List<Route> routes, boolean pages) {
        AccessControl access = new AccessControl(
                new TokenFile(settings.tokenFile()),
                settings.tokensRequired(),
                new RateLimiter(settings.requestsPerSec(), System::nanoTime));
        WebServer server =
                new WebServer(settings.address(), settings.port(), access, routes, pages, monitoring.registry());
        stops.push(server::close);
        port = server.port();
        return this;
    }

    private static void requireSomeToken(ConsoleSettings settings) {
        try {
            if (settings.tokensRequired()
                    && new TokenFile(settings.tokenFile()).list().isEmpty()) {
                throw new UnusableInputException(
                        "a console on " + settings.address().getHostAddress() + " asks for tokens, and "
                                + settings.tokenFile() + " has none; make one with 'gridsettle token create'");
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
