package org.gridsettle.cli.serve;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.TopicProblem;
import org.gridsettle.pipeline.client.TopicSetup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns when a running pipeline's topics go wrong, as when someone sets a retention. The next start repairs or refuses. */
final class TopicWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "gridsettle-topic-watch"));
    private final Set<String> told = new HashSet<>();

    TopicWatch(Cluster cluster, Duration period, Consumer<String> warnings) {
        Future<?> unused = timer.scheduleWithFixedDelay(
                () -> check(cluster, warnings), period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void check(Cluster cluster, Consumer<String> warnings) {
        try {
            TopicSetup.check(cluster).stream()
                    .filter(TopicProblem::fatal)
                    .map(TopicProblem::message)
                    .filter(told::add)
                    .forEach(warnings);
        } catch (RuntimeException failed) {
            if (!timer.isShutdown()) {
                LOG.warn("The topics could not be checked; the next check makes up for it", failed);
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
