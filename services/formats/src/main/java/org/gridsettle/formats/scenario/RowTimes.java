package org.gridsettle.formats.scenario;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.table.Column;
import org.gridsettle.formats.table.Headers;
import org.gridsettle.formats.table.NamedTable;
import org.gridsettle.formats.table.Row;
import org.gridsettle.formats.table.WrittenTime;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Period;
import org.jspecify.annotations.Nullable;

/**
 * Reads each row's period and stamp. A local time that the autumn clock change repeats means its first occurrence,
 * until the rows of the same key have run past it and come back.
 */
final class RowTimes {
    /** The latest rows of a key that have the same local times, and how many rows the period before them had. */
    private record Run(WrittenTime from, @Nullable WrittenTime to, long fromSec, int rows, int rowsBefore) {}

    private final NamedTable table;
    private final ZoneId zone;
    private final boolean rowsAreBlocks;
    private final Problems problems;
    private final Map<Integer, ZoneId> columnZones = new HashMap<>();
    private final Map<String, Run> runs = new HashMap<>();
    private boolean warned;

    RowTimes(NamedTable table, ZoneId zone, boolean rowsAreBlocks, Problems problems) {
        this.table = table;
        this.zone = zone;
        this.rowsAreBlocks = rowsAreBlocks;
        this.problems = problems;
    }

    Period period(Row row, Input content) {
        WrittenTime from = time(row, Columns.FROM);
        WrittenTime to = time(row, Columns.TO);
        if (from == null && to == null) {
            return Period.ALWAYS;
        }
        long fromSec = from == null ? Period.OPEN_START : fromSec(from, to, content);
        if (to == null) {
            return new Period(fromSec, Period.OPEN_END);
        }
        long toSec = to.earlierSec(zone);
        return new Period(fromSec, toSec > fromSec ? toSec : to.laterSec(zone));
    }

    /** Null for a row without a stamp. */
    @Nullable
    Long issuedAtMs(Row row) {
        WrittenTime issued = time(row, Columns.ISSUED_AT);
        return issued == null
                ? null
                : issued.earlierSec(zone) * 1000
                        + TimeUnit.NANOSECONDS.toMillis(
                                issued.local().getLong(java.time.temporal.ChronoField.NANO_OF_SECOND));
    }

    private long fromSec(WrittenTime from, @Nullable WrittenTime to, Input content) {
        long firstSec = from.earlierSec(zone);
        if (from.offset() != null) {
            return firstSec;
        }
        String key = content.key();
        boolean repeated = from.isRepeated(zone);
        if (!repeated && !rowsAreBlocks) {
            // Such a row bears on no later one, and a table of meters has millions of keys.
            runs.remove(key);
            return firstSec;
        }
        Run last = runs.get(key);
        if (last != null
                && last.from().equals(from)
                && Objects.equals(last.to(), to)
                && !(repeated && isComplete(last))) {
            runs.put(key, new Run(from, to, last.fromSec(), last.rows() + 1, last.rowsBefore()));
            return last.fromSec();
        }
        boolean cameBack = repeated
                && last != null
                && firstSec <= last.fromSec()
                && last.from().isRepeated(zone)
                && last.from().local().toLocalDate().equals(from.local().toLocalDate());
        long fromSec = cameBack ? from.laterSec(zone) : firstSec;
        runs.put(key, new Run(from, to, fromSec, 1, last == null ? 0 : last.rows()));
        return fromSec;
    }

    /** Where the whole hour is listed twice in a row, its first listing has as many blocks as the period before it. */
    private boolean isComplete(Run run) {
        WrittenTime to = run.to();
        return !rowsAreBlocks
                || (run.rows() == run.rowsBefore()
                        && run.fromSec() == run.from().earlierSec(zone)
                        && to != null
                        && to.local().equals(run.from().local().plusHours(1)));
    }

    private @Nullable WrittenTime time(Row row, Column column) {
        int index = table.index(column);
        if (row.isEmpty(index)) {
            return null;
        }
        WrittenTime time = row.time(index);
        if (time.offset() != null) {
            return time;
        }
        if (columnZones.computeIfAbsent(index, this::zoneOf).equals(ZoneOffset.UTC)) {
            return new WrittenTime(time.local(), ZoneOffset.UTC);
        }
        if (!time.canBound(zone)) {
            throw row.bad(index, "does not exist in " + zone + ", where the clock skips it");
        }
        if (time.isRepeated(zone) && !warned) {
            warned = true;
            problems.warn(table.table().name() + " line " + row.line() + ": " + time.local() + " occurs twice in "
                    + zone + ", and such times are taken in the order of the rows; write an offset to be exact");
        }
        return time;
    }

    /** A header such as "from (UTC)" outranks the market's zone. */
    private ZoneId zoneOf(int index) {
        String remark = Headers.key(Headers.remark(table.table().header().get(index)));
        return remark.equals("utc") || remark.equals("gmt") ? ZoneOffset.UTC : zone.normalized();
    }
}
