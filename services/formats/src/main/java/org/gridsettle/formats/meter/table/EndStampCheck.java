package org.gridsettle.formats.meter.table;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Set;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.table.WrittenTime;

/** Watches times whose header says neither start nor end, for the signs that they are ends. Thread-safe. */
final class EndStampCheck {
    private static final Set<Integer> STEPS_SEC = Set.of(300, 600, 900, 1800, 3600);

    private final boolean active;
    private final String source;
    private LocalDateTime earliest = LocalDateTime.MAX;
    private LocalDateTime latest = LocalDateTime.MIN;
    private boolean sawHour24;

    EndStampCheck(ReadingPlan plan) {
        this.active = plan.stampsAreUnstated();
        this.source = plan.table().name();
    }

    void see(WrittenTime time, String text) {
        if (active) {
            synchronized (this) {
                earliest = time.local().isBefore(earliest) ? time.local() : earliest;
                latest = time.local().isAfter(latest) ? time.local() : latest;
                sawHour24 |= text.equals("24") || text.startsWith("24:00") || text.contains(" 24:00");
            }
        }
    }

    synchronized void refuseIfLikely() {
        boolean wholeDays = STEPS_SEC.contains(earliest.toLocalTime().toSecondOfDay())
                && latest.toLocalTime().equals(LocalTime.MIDNIGHT);
        if (wholeDays || sawHour24) {
            throw new UnusableInputException(source + ": the times run from " + earliest.toLocalTime()
                    + " to midnight, so they may be the ends of the readings; say which with --stamps end or"
                    + " --stamps start, or 'stamps' in a mapping file");
        }
    }
}
