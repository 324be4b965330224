package org.gridsettle.pipeline.stage;

import java.time.Instant;
import org.gridsettle.market.input.Limits;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InvalidEventException;

/** Refuses times far ahead of their record. A mistyped year would outrank every correction, or close a market, for years. */
public final class FutureTimes {
    private FutureTimes() {}

    /** Whether a time is over a day after both the record's own and the present: a producer may back-date its records. */
    public static boolean isFarAhead(StageContext context, Incoming record, long timeMs) {
        long latestMs = timeMs - 1000L * Limits.STAMP_AHEAD_SEC;
        return latestMs > record.timestampMs() && !context.options().replay() && latestMs > context.wallMs();
    }

    /** Throws {@link InvalidEventException} for a stamp that is far ahead, also of a simulated market's fast clock. */
    public static void checkStamp(
            StageContext context, Incoming record, String market, long issuedAtMs, long marketNowSec) {
        if (isFarAhead(context, record, issuedAtMs) && issuedAtMs / 1000 - Limits.STAMP_AHEAD_SEC > marketNowSec) {
            throw new InvalidEventException(
                    market,
                    "issued_at " + Instant.ofEpochMilli(issuedAtMs)
                            + " is over a day after the event was sent, and would outrank every correction until then");
        }
    }
}
