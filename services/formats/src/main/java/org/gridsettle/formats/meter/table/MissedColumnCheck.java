package org.gridsettle.formats.meter.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.table.Row;

/**
 * Watches an export for rows that only an unknown column tells apart, such as an hour or a direction. Taken for
 * repeats, all but the last of them would be dropped.
 */
final class MissedColumnCheck {
    /** A few clashing rows may be corrections with a remark; more than this many point to a missed column. */
    private static final int TOLERATED = 2;

    private static final int REMEMBERED_ROWS = 1000;

    private final String source;
    private final MeterColumns layout;
    private final int[] known;
    private final int[] unknown;
    private final Map<List<String>, List<String>> unknownByKnown = new HashMap<>();
    private int clashes;

    MissedColumnCheck(ReadingPlan plan) {
        this.source = plan.table().name();
        this.layout = plan.layout();
        this.known = Stream.of(ColumnRole.values())
                .filter(layout::has)
                .mapToInt(layout::column)
                .toArray();
        // In the readings table itself, a repeat has its stated meaning.
        this.unknown = layout.has(ColumnRole.DATE) ? layout.unclaimed().toArray() : new int[0];
    }

    void see(Row row) {
        if (unknown.length == 0) {
            return;
        }
        if (unknownByKnown.size() == REMEMBERED_ROWS) {
            unknownByKnown.clear();
            clashes = 0;
        }
        List<String> cells = texts(row, unknown);
        List<String> before = unknownByKnown.put(texts(row, known), cells);
        // The hour repeated in autumn clashes too, but in few of the rows.
        if (before != null && !before.equals(cells) && ++clashes > TOLERATED && clashes >= unknownByKnown.size()) {
            throw new UnusableInputException(source + " line " + row.line() + ": rows for the same time differ only in "
                    + ReadingPlan.describe(layout.unusedHeaders())
                    + "; say what that is with --column NAME=HEADER, such as time, meter, channel or register");
        }
    }

    private static List<String> texts(Row row, int[] columns) {
        return Arrays.stream(columns).mapToObj(row::text).toList();
    }
}
