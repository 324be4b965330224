package org.gridsettle.pipeline.metering;

import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.stage.StagePlan;
import org.gridsettle.pipeline.wire.Incoming;

/**
 * Notices when the clock has overtaken a market's own readings in a backlog. The market then waits for them, or it would
 * close on estimates and be revised at once. No final amount depends on this.
 */
final class OvertakenInput {
    private static final long LEAST_BACKLOG_MS = 1_000;

    /** A market that has had no record for so long has none left in the backlog. */
    private static final long QUIET_MS = 500;

    private static final long NO_EVENT = Long.MAX_VALUE;

    private final StageContext context;
    private long lastSentMs;
    private long lastTakenMs;
    private long eventSentMs = NO_EVENT;

    OvertakenInput(StageContext context) {
        this.context = context;
    }

    void took(Incoming record) {
        lastSentMs = record.timestampMs();
        lastTakenMs = context.wallMs();
    }

    /** A tick or settings have come, by which intervals may close. */
    void tookControl(long sentMs) {
        eventSentMs = Math.min(eventSentMs, sentMs);
    }

    boolean isWaiting() {
        boolean waiting = lastSentMs < eventSentMs
                && lastSentMs > eventSentMs - StagePlan.METERING_HEAD_START.toMillis()
                && lastTakenMs - lastSentMs > LEAST_BACKLOG_MS
                && Math.abs(context.wallMs() - lastTakenMs) < QUIET_MS;
        if (!waiting) {
            eventSentMs = NO_EVENT;
        }
        return waiting;
    }
}
