package org.gridsettle.formats.meter.rows;

import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.market.input.Limits;

/** Rejects the times and lengths that a row cannot hold. */
public final class RowLimits {
    private RowLimits() {}

    public static long timeSec(long instantSec) {
        if (!Limits.TIMES.contains(instantSec)) {
            throw new BadRowException("a time is outside the years 1970 to 2199");
        }
        return instantSec;
    }

    public static int lengthSec(long seconds) {
        if (seconds < 1 || seconds > Limits.READING_SEC) {
            throw new BadRowException("a reading must last from a second to " + Limits.READING_SEC / 86_400 + " days");
        }
        return (int) seconds;
    }
}
