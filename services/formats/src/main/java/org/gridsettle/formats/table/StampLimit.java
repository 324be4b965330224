package org.gridsettle.formats.table;

import java.time.Instant;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Settings;

/**
 * The latest {@code issued_at} that a file may hold. The latest stamp wins, so one that is mistyped into the future
 * would outrank every correction that follows it.
 *
 * @param excess how a later stamp is described. It has no clock time in it, so that two runs reject in the same words.
 */
public record StampLimit(long latestSec, String excess) {
    /** For a conversion, which only passes stamps on. */
    public static final StampLimit NONE = new StampLimit(Long.MAX_VALUE, "");

    private static final long WHAT_IF_AHEAD_SEC = 366 * 86_400L;

    /** For what is sent to a running market. */
    public static StampLimit ofPublishing(long nowMs) {
        return new StampLimit(nowMs / 1000 + Limits.STAMP_AHEAD_SEC, "more than a day in the future");
    }

    /** For a scenario that is settled apart from any running market. One set in the future has its stamps there too. */
    public static StampLimit ofWhatIf(long nowMs, Settings settings) {
        long toSec = settings.span().toSec();
        return settings.isLive() || toSec <= nowMs / 1000
                ? ofPublishing(nowMs)
                : new StampLimit(toSec + WHAT_IF_AHEAD_SEC, "more than a year after the market's 'to'");
    }

    /** Throws {@link BadRowException} for a stamp beyond the limit. */
    public void check(String field, long stampSec) {
        if (stampSec > latestSec) {
            throw new BadRowException(field + " " + Instant.ofEpochSecond(stampSec) + " is " + excess
                    + ", and would outrank later corrections");
        }
    }
}
