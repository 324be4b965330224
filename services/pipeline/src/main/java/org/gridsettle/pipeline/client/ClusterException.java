package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Kafka did not do what was asked. The message is a plain sentence for each reason. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ClusterException(String message) {
        super(message);
    }

    public ClusterException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static ClusterException of(Cluster cluster, String doing, @Nullable Throwable cause) {
        if (cause instanceof TimeoutException) {
            return new ClusterException(
                    "Kafka at " + cluster.bootstrapServers() + " did not answer while " + doing
                            + "; is 'gridsettle serve' running, or is --bootstrap-server needed?",
                    cause);
        }
        return new ClusterException(
                "Kafka refused while " + doing + ": " + (cause == null ? "no reason given" : cause.getMessage()),
                cause);
    }

    /** The future's value. {@code doing} completes "while ...". */
    static <T> T await(Cluster cluster, String doing, Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException failed) {
            throw of(cluster, doing, failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while " + doing, interrupted);
        }
    }

    /** Like {@link #await}, but empty where Kafka answers with the expected failure. */
    static <T> Optional<T> awaitUnless(
            Class<? extends Exception> expected, Cluster cluster, String doing, Future<T> future) {
        try {
            return Optional.of(await(cluster, doing, future));
        } catch (ClusterException failed) {
            if (expected.isInstance(failed.getCause())) {
                return Optional.empty();
            }
            throw failed;
        }
    }

    /** Kafka's reason for not making a change; empty if it made it. */
    static Optional<String> refusal(Cluster cluster, String doing, Future<?> change) {
        try {
            await(cluster, doing, change);
            return Optional.empty();
        } catch (ClusterException failed) {
            return Optional.of(failed.refusal());
        }
    }

    /** The reason that a broker gave. Throws this exception again if it is no broker's answer, as a time-out is not. */
    String refusal() {
        if (getCause() instanceof ApiException answer && !(answer instanceof TimeoutException)) {
            return String.valueOf(answer.getMessage());
        }
        throw this;
    }

    /** Sleeps between two questions to Kafka. */
    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while waiting for Kafka", interrupted);
        }
    }
}
