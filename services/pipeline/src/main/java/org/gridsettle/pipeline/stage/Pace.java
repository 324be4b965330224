package org.gridsettle.pipeline.stage;

import java.time.Duration;

/**
 * Shares a task's time between input, work and commits. A live feed is committed soon, for latency; a backlog seldom,
 * so that many inputs share one recomputation and one write.
 */
final class Pace {
    static final Duration TURN = Duration.ofMillis(10);
    static final Duration BACKLOG_COMMIT = Duration.ofSeconds(2);
    static final long WORK_SLICE_MS = 150;

    private static final long LIVE_COMMIT_MS = 100;
    private static final long WORKING_COMMIT_MS = 500;
    private static final long LAG_PER_PATIENCE = 4;
    private static final long LIVE_INPUT_MS = 50;

    private static final long HURRY_MS = 1_000;

    /**
     * What the tasks of one stream thread share. It fetches no record while it has one to process, so a task that worked
     * without regard to the others' input would keep all of them from hearing the clock.
     */
    private static final class ThreadInput {
        long records;
        long workMs;
    }

    private static final ThreadLocal<ThreadInput> THREAD_INPUT = ThreadLocal.withInitial(ThreadInput::new);

    private final ThreadInput thread = THREAD_INPUT.get();
    private long threadRecordsSeen;
    private long threadWorkMsSeen = thread.workMs;
    private long lastRecordMs;
    private boolean tookInput;
    private boolean uncommitted;
    private boolean workLeft = true;

    /** How long work and commits may wait for input: a share of how far behind it is. */
    private long patienceMs;

    private long workedMs;
    private long committedMs;
    private long hurriedMs;

    void took(long recordTimestampMs) {
        lastRecordMs = recordTimestampMs;
        tookInput = true;
        thread.records++;
        uncommitted = true;
        workLeft = true;
    }

    /** For a moment the task keeps the pace of a live feed, whatever backlog other markets have. */
    void hurry(long nowMs) {
        hurriedMs = nowMs;
    }

    /** Starts a turn. False if there is no work, or input should go first. */
    boolean shouldWork(long nowMs) {
        boolean idle = !tookInput;
        tookInput = false;
        patienceMs = idle || !hasPassed(hurriedMs, nowMs, HURRY_MS)
                ? 0
                : Math.min(BACKLOG_COMMIT.toMillis(), (nowMs - lastRecordMs) / LAG_PER_PATIENCE);
        boolean threadIdle = thread.records == threadRecordsSeen;
        threadRecordsSeen = thread.records;
        // The time that the other tasks have worked was no time for input.
        long othersMs = thread.workMs - threadWorkMsSeen;
        return workLeft && (threadIdle || hasPassed(workedMs, nowMs, Math.max(LIVE_INPUT_MS, patienceMs) + othersMs));
    }

    void worked(long startMs, long nowMs, boolean more) {
        thread.workMs += Math.max(0, nowMs - startMs);
        threadWorkMsSeen = thread.workMs;
        workedMs = nowMs;
        workLeft = more;
        uncommitted = true;
    }

    boolean shouldCommit(long nowMs, boolean justWorked) {
        long leastMs =
                justWorked && workLeft && hasPassed(hurriedMs, nowMs, HURRY_MS) ? WORKING_COMMIT_MS : LIVE_COMMIT_MS;
        return uncommitted && hasPassed(committedMs, nowMs, Math.max(leastMs, patienceMs));
    }

    void committed(long nowMs) {
        committedMs = nowMs;
        uncommitted = false;
    }

    // A wall clock that was set back must not hold everything up.
    private static boolean hasPassed(long sinceMs, long nowMs, long spanMs) {
        return Math.abs(nowMs - sinceMs) >= spanMs;
    }
}
