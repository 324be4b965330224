package org.gridsettle.formats.meter.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gridsettle.formats.meter.rows.Marks;
import org.gridsettle.formats.meter.rows.Notes;
import org.gridsettle.formats.meter.rows.RowSeries;
import org.gridsettle.formats.meter.rows.RowWriter;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.meter.table.MeterMapping.Blank;
import org.gridsettle.formats.meter.table.MeterMapping.Status;
import org.gridsettle.formats.meter.table.ReadingTimes.Span;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.table.Row;
import org.jspecify.annotations.Nullable;

/** Reads any meter table, row by row. {@link PlainFile} is held to the same results. */
final class RowReader {
    /** One value of a row, and the time that it is for. A null column is one of a day's. */
    private record Cell(int index, @Nullable ValueColumn column, Supplier<Span> span) {}

    /** Takes the readings, as {@link RowWriter#add} does. */
    interface Output {
        void add(String meter, RowSeries series, int marks, Span span, long value, long stampMs, long line);

        static Output to(RowWriter writer) {
            return (meter, series, marks, span, value, stampMs, line) -> writer.add(
                    writer.meter(meter),
                    writer.series(series),
                    marks | span.moment().marks(),
                    span.moment().sec(),
                    span.lengthSec(),
                    value,
                    stampMs,
                    line);
        }
    }

    private static final int CACHED_WORDS = 1000;

    private final ReadingPlan plan;
    private final MeterColumns layout;
    private final ReadingTimes times;
    private final Output output;
    private final Notes notes;
    private final MissedColumnCheck missedColumns;
    private final Map<String, Status> statuses = new HashMap<>();
    private final Map<String, Flow> flows = new HashMap<>();
    private final Map<String, Unit> units = new HashMap<>();

    RowReader(ReadingPlan plan, EndStampCheck check, Output output, Notes notes) {
        this.plan = plan;
        this.layout = plan.layout();
        this.times = new ReadingTimes(plan, check);
        this.output = output;
        this.notes = notes;
        this.missedColumns = new MissedColumnCheck(plan);
    }

    void read(Row row) {
        String meter = layout.has(ColumnRole.METER) ? row.requiredText(layout.column(ColumnRole.METER)) : plan.meter();
        List<Cell> cells = cells(row);
        missedColumns.see(row);
        BadRowException first = null;
        int bad = 0;
        for (Cell cell : cells) {
            try {
                read(row, meter, cell);
            } catch (BadRowException e) {
                first = first == null ? e : first;
                bad++;
            }
        }
        if (first != null) {
            throw bad == cells.size()
                    ? first
                    : new BadRowException(
                            first.getMessage() + " (" + bad + " of the row's " + cells.size() + " values not used)");
        }
    }

    private List<Cell> cells(Row row) {
        DayColumns days = layout.dayColumns();
        List<Cell> cells = new ArrayList<>();
        if (days == null) {
            Span span = times.of(row);
            layout.values().forEach(column -> cells.add(new Cell(column.index(), column, () -> span)));
        } else {
            DayRow day = new DayRow(plan, days, row);
            for (int i = 0; i < days.indices().size(); i++) {
                int position = i;
                if (day.isReading(position)) {
                    cells.add(
                            new Cell(days.indices().get(i), null, () -> new Span(day.start(position), days.stepSec())));
                }
            }
        }
        return cells;
    }

    private void read(Row row, String meter, Cell cell) {
        Span span = cell.span().get();
        String channel = row.text(layout.column(ColumnRole.CHANNEL));
        Flow flow = channel.isEmpty()
                ? plan.flowOf(cell.column(), channel)
                : cached(flows, channel, plan.mapping()::flowOf);
        String symbol = row.text(layout.column(ColumnRole.UNIT));
        Unit unit = symbol.isEmpty() ? plan.unitOf(cell.column()) : cached(units, symbol, ReadingPlan::unitOf);
        String register = ReadingPlan.register(row.text(layout.column(ColumnRole.REGISTER)));
        int marks = Marks.BLANK;
        long value = 0;
        long stampMs = RowWriter.UNSTAMPED;
        try {
            int issuedAt = layout.column(ColumnRole.ISSUED_AT);
            stampMs = row.isEmpty(issuedAt) ? stampMs : plan.clock().stampMs(row.time(issuedAt), row.line());
            Status status = cached(statuses, row.text(layout.column(ColumnRole.QUALITY)), plan.mapping()::statusOf);
            int quality = status == Status.ESTIMATED ? Marks.ESTIMATED : 0;
            if (row.flag(layout.column(ColumnRole.WITHDRAWN))) {
                marks = quality | Marks.WITHDRAWN;
            } else if (!row.isEmpty(cell.index())) {
                value = value(row, cell.index(), unit, flow);
                marks = quality;
            } else if (status == Status.ZERO || blankIsZero(row, cell.index())) {
                marks = quality;
            }
        } finally {
            // A row with a bad value stays as a blank: its time still tells the spacing and the repeated hour.
            output.add(meter, plan.series(flow, unit, register), marks, span, Math.max(0, value), stampMs, row.line());
            if (flow == Flow.NET) {
                output.add(
                        meter,
                        plan.series(Flow.EXPORT, unit, register),
                        marks,
                        span,
                        Math.max(0, -value),
                        stampMs,
                        row.line());
            }
        }
    }

    private static long value(Row row, int column, Unit unit, Flow flow) {
        long value = unit.toMilli(row.decimal(column));
        if (value < 0 && flow != Flow.NET) {
            throw row.bad(
                    column,
                    "is negative; energy fed into the grid belongs on the export channel, or use the channel net");
        }
        return value;
    }

    private boolean blankIsZero(Row row, int column) {
        boolean oneValue = layout.values().size() == 1;
        Blank blank = Objects.requireNonNullElse(plan.mapping().blank(), oneValue ? Blank.REJECT : Blank.MISSING);
        if (blank == Blank.REJECT) {
            throw new BadRowException(
                    layout.header().get(column) + " is empty; --blank missing or --blank zero allows that");
        }
        if (blank == Blank.MISSING) {
            notes.add(row.origin(), "a value is blank, and its reading counts as missing");
        }
        return blank == Blank.ZERO;
    }

    private static <T> T cached(Map<String, T> cache, String word, Function<String, T> meaning) {
        if (cache.size() > CACHED_WORDS) {
            cache.clear();
        }
        return cache.computeIfAbsent(word, meaning);
    }
}
