package org.gridsettle.formats.meter.rows;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Tells apart the two readings that carry the same local time when the clocks go back. The one written first is the
 * earlier, unless the meter's rows run from newest to oldest.
 */
final class RepeatedHour {
    private final Rows rows;

    private final RowProblems verdicts;

    RepeatedHour(Rows rows, RowProblems verdicts) {
        this.rows = rows;

        this.verdicts = verdicts;
    }

    /** Moves the second readings to their instants, in a range that holds one series in order of time. */
    void resolve(int from, int to, ZoneId zone) {
        int row = from;
        while (row < to && !rows.has(row, Marks.REPEATED_TIME)) {
            row++;
        }
        if (row == to) {
            return;
        }
        boolean newestFirst = isNewestFirst(from, to);
        while (row < to) {
            row = rows.has(row, Marks.REPEATED_TIME) ? resolveChange(row, to, zone, newestFirst) : row + 1;
        }
        rows.sort(from, to);
    }

    /** A shuffled file falls in half of its steps; one that is reversed falls in nearly all. */
    private boolean isNewestFirst(int from, int to) {
        int rising = 0;
        int falling = 0;
        int previous = from;
        for (int row = from + 1; row < to; row++) {
            if (rows.timeSec(row) != rows.timeSec(previous)) {
                rising += rows.place(row) > rows.place(previous) ? 1 : 0;
                falling += rows.place(row) < rows.place(previous) ? 1 : 0;
                previous = row;
            }
        }
        return falling > 9 * rising;
    }

    private int resolveChange(int first, int to, ZoneId zone, boolean newestFirst) {
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochSecond(rows.timeSec(first) - 1));
        long shiftSec = -change.getDuration().toSeconds();
        int row = first;
        while (row < to && rows.timeSec(row) <= change.toEpochSecond()) {
            List<Integer> twins = new ArrayList<>();
            for (long timeSec = rows.timeSec(row); row < to && rows.timeSec(row) == timeSec; row++) {
                if (rows.has(row, Marks.REPEATED_TIME)) {
                    twins.add(row);
                }
            }
            if (newestFirst) {
                Collections.reverse(twins);
            }
            separate(twins, shiftSec);
        }
        return row;
    }

    private void separate(List<Integer> twins, long shiftSec) {
        if (twins.size() == 1) {
            int lone = twins.get(0);
            if (rows.has(lone, Marks.LATER_IF_LONE)) {
                shift(lone, shiftSec);
            } else if (!rows.has(lone, Marks.BLANK)) {
                verdicts.note(
                        rows,
                        lone,
                        "the clocks showed this time twice but it is written once, and is taken as"
                                + " the first; add an offset such as +01:00 if it is the second");
            }
            return;
        }
        if (twins.size() % 2 == 1) {
            int extra =
                    twins.stream().max(Comparator.comparingLong(rows::place)).orElseThrow();
            twins.remove(Integer.valueOf(extra));
            verdicts.reject(
                    rows,
                    extra,
                    "the clocks showed this time twice and it is written " + (twins.size() + 1)
                            + " times; add an offset such as +01:00 to say which is meant");
        }
        for (int second = 1; second < twins.size(); second += 2) {
            shift(twins.get(second), shiftSec);
        }
    }

    private void shift(int row, long shiftSec) {
        rows.setPeriod(row, rows.timeSec(row) + shiftSec, rows.lengthSec(row));
    }
}
