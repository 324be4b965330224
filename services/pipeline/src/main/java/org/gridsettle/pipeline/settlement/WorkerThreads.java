package org.gridsettle.pipeline.settlement;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Where intervals are computed: away from the stream thread, so that a slow one outlasts no transaction.
 *
 * @param executors gives one market its threads
 * @param inFlight how many intervals of one market may be under way
 */
public record WorkerThreads(Supplier<Executor> executors, int inFlight) {
    private static final long IDLE_SEC = 10;

    /** Each market has threads of its own while it has work, so it never queues behind another's slow clearing. */
    public static WorkerThreads forEachMarket(int cores) {
        return new WorkerThreads(
                () -> {
                    ThreadPoolExecutor pool = new ThreadPoolExecutor(
                            cores, cores, IDLE_SEC, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                                Thread thread = new Thread(work, "gridsettle-interval");
                                thread.setDaemon(true);
                                return thread;
                            });
                    pool.allowCoreThreadTimeOut(true);
                    return pool;
                },
                2 * cores);
    }
}
