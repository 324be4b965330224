package org.gridsettle.formats.meter.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.meter.rows.RowLimits;
import org.gridsettle.formats.meter.rows.RowWriter;
import org.gridsettle.formats.meter.table.Clock.Moment;
import org.gridsettle.formats.table.Row;
import org.gridsettle.formats.table.TableOptions;
import org.gridsettle.formats.table.TimeText;
import org.gridsettle.formats.table.WrittenTime;

/** Reads when the reading of a row starts and how long it lasts, from whichever columns the table has. */
final class ReadingTimes {
    /** The length is {@link RowWriter#NO_LENGTH} where the row does not say. */
    record Span(Moment moment, int lengthSec) {}

    private static final String CLOCK = "\\d{1,2}(?:[:.h]?\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)?(?: ?[ap]\\.?m\\.?| uhr)?";
    private static final Pattern CLOCK_ONLY = Pattern.compile("(?i)" + CLOCK + "(?: ?(?:z|utc|[-+]\\d\\d:?\\d\\d))?");
    private static final Pattern RANGE =
            Pattern.compile("(?i)(\\d{1,2}:\\d\\d(?: ?[ap]m)?) ?(?:-|–|to) ?(\\d{1,2}:\\d\\d(?: ?[ap]m)?)");
    private static final int LONGEST_RANGE_SEC = 7200;
    private static final BigDecimal MINUTE_SEC = BigDecimal.valueOf(60);

    private final ReadingPlan plan;
    private final MeterColumns layout;
    private final Clock clock;
    private final EndStampCheck check;

    ReadingTimes(ReadingPlan plan, EndStampCheck check) {
        this.plan = plan;
        this.layout = plan.layout();
        this.clock = plan.clock();
        this.check = check;
    }

    Span of(Row row) {
        if (layout.has(ColumnRole.PERIOD)
                && layout.has(ColumnRole.DATE)
                && layout.timeColumn() == MeterColumns.ABSENT) {
            return ofPeriod(row);
        }
        int timeColumn = layout.timeColumn();
        boolean hasEnd = layout.has(ColumnRole.END) || layout.has(ColumnRole.END_DATE);
        if (clock.isEndStamped()) {
            WrittenTime end = hasEnd
                    ? read(row, endDateColumn(), layout.column(ColumnRole.END))
                    : read(row, layout.column(ColumnRole.DATE), timeColumn);
            return new Span(clock.moment(roundedUp(end), row.line()), statedLengthSec(row));
        }
        Matcher range = layout.has(ColumnRole.DATE) ? RANGE.matcher(row.text(timeColumn)) : null;
        if (range != null && range.matches()) {
            return ofRange(row, range);
        }
        WrittenTime start = read(row, layout.column(ColumnRole.DATE), timeColumn);
        check.see(start, row.text(timeColumn));
        Moment moment = clock.moment(start, row.line());
        if (row.isEmpty(layout.column(ColumnRole.END)) && row.isEmpty(layout.column(ColumnRole.END_DATE))) {
            return new Span(moment, statedLengthSec(row));
        }
        WrittenTime end =
                CLOCK_ONLY.matcher(row.text(layout.column(ColumnRole.END))).matches()
                                && !layout.has(ColumnRole.END_DATE)
                        ? endAfter(start, row, layout.column(ColumnRole.END), row.text(layout.column(ColumnRole.END)))
                        : read(row, layout.column(ColumnRole.END_DATE), layout.column(ColumnRole.END));
        return new Span(moment, clock.lengthSec(start, end, row.line()));
    }

    private int endDateColumn() {
        return layout.column(layout.has(ColumnRole.END_DATE) ? ColumnRole.END_DATE : ColumnRole.DATE);
    }

    /** An end time without a start may be inclusive, such as 00:14:59. */
    private static WrittenTime roundedUp(WrittenTime end) {
        int secondOfDay = end.local().toLocalTime().toSecondOfDay();
        boolean inclusive = secondOfDay % 60 == 59 || secondOfDay % 900 == 840;
        return new WrittenTime(
                end.local().plusSeconds(inclusive ? Clock.exclusive(secondOfDay) - secondOfDay : 0), end.offset());
    }

    private Span ofRange(Row row, Matcher range) {
        int column = layout.timeColumn();
        WrittenTime start = onDay(row.date(layout.column(ColumnRole.DATE)), row, column, range.group(1));
        int lengthSec = clock.lengthSec(start, endAfter(start, row, column, range.group(2)), row.line());
        if (lengthSec > LONGEST_RANGE_SEC && lengthSec < 86_400 - LONGEST_RANGE_SEC) {
            throw row.bad(column, "may be a span of hours or a time with an offset; give start and end in two columns");
        }
        return new Span(clock.moment(start, row.line()), lengthSec);
    }

    /** Periods are counted from midnight, so a day on which the clocks change has more or fewer. */
    private Span ofPeriod(Row row) {
        int lengthSec = statedLengthSec(row);
        if (lengthSec == RowWriter.NO_LENGTH) {
            throw new UnusableInputException(
                    plan.table().name() + " numbers its periods; give their length with --minutes");
        }
        LocalDate day = row.date(layout.column(ColumnRole.DATE));
        ZoneId zone = clock.zoneFor(new WrittenTime(day.atStartOfDay(), null), row.line());
        long number = row.integer(layout.column(ColumnRole.PERIOD));
        long startSec = day.atStartOfDay(zone).toEpochSecond() + (number - 1) * lengthSec;
        if (number < 1 || startSec >= day.plusDays(1).atStartOfDay(zone).toEpochSecond()) {
            throw row.bad(layout.column(ColumnRole.PERIOD), "is not a period of that day");
        }
        return new Span(new Moment(RowLimits.timeSec(startSec), 0), lengthSec);
    }

    private int statedLengthSec(Row row) {
        int column = layout.column(ColumnRole.MINUTES);
        if (row.isEmpty(column)) {
            return plan.mapping().lengthSec();
        }
        BigDecimal seconds = row.decimal(column).multiply(MINUTE_SEC);
        return RowLimits.lengthSec(Math.round(seconds.doubleValue()));
    }

    /** A time column may hold the date as well, or only the time of the day in the date column. */
    private static WrittenTime read(Row row, int dateColumn, int timeColumn) {
        if (timeColumn == MeterColumns.ABSENT) {
            return row.time(dateColumn);
        }
        if (dateColumn == MeterColumns.ABSENT) {
            return row.time(timeColumn);
        }
        String text = row.text(timeColumn);
        return CLOCK_ONLY.matcher(text).matches()
                ? onDay(row.date(dateColumn), row, timeColumn, text)
                : row.time(timeColumn);
    }

    /** An end without a date is on the day of the start, unless it has passed midnight. */
    private WrittenTime endAfter(WrittenTime start, Row row, int column, String text) {
        WrittenTime end = onDay(start.local().toLocalDate(), row, column, text);
        boolean nextDay = !end.local().isAfter(start.local())
                && (end.local().toLocalTime().equals(LocalTime.MIDNIGHT) || !end.isRepeated(clock.zoneOrUtc()));
        return new WrittenTime(
                end.local().plusDays(nextDay ? 1 : 0), end.offset() != null ? end.offset() : start.offset());
    }

    private static WrittenTime onDay(LocalDate day, Row row, int column, String text) {
        try {
            return TimeText.parse(day + " " + text, () -> TableOptions.DateOrder.YMD);
        } catch (DateTimeException e) {
            throw row.bad(column, "is not a time of day");
        }
    }
}
