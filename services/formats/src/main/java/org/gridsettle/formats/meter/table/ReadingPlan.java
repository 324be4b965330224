package org.gridsettle.formats.meter.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.meter.rows.RowSeries;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.meter.table.MeterMapping.Stamps;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.table.Table;
import org.gridsettle.formats.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * How to read one table: its columns, and all that holds for every row.
 *
 * @param meter for a table without a meter column
 * @param unit for values whose row and header state none
 * @param flow likewise
 */
record ReadingPlan(
        Table table, MeterColumns layout, MeterMapping mapping, Clock clock, String meter, Unit unit, Flow flow) {
    /** What {@code convert} writes for the register of a meter that has only one. */
    static String register(String text) {
        return text.equals(MeterTables.ONLY_REGISTER) ? "" : text;
    }

    static ReadingPlan of(
            Table table,
            MeterMapping mapping,
            @Nullable ZoneId zone,
            StampLimit stamps,
            boolean fromPortal,
            Problems problems) {
        MeterColumns layout = new MeterColumns(table.header(), mapping);
        Optional<String> doubt = layout.doubt();
        if (doubt.isPresent()) {
            throw new UnusableInputException(table.name() + " line " + table.headerLine() + ": " + doubt.get());
        }
        Titles titles = new Titles(table.titleRows());
        String meter = layout.has(ColumnRole.METER) ? "" : meter(table, layout, mapping, titles, problems);
        if (!fromPortal && !layout.unusedHeaders().isEmpty()) {
            problems.warn(table.name() + ": not used: " + describe(layout.unusedHeaders())
                    + "; --column NAME=HEADER says what a column is");
        }
        try {
            Flow flow = Optional.ofNullable(mapping.flow())
                    .or(() -> titles.valueOf(mapping.titles().get("channel")).map(mapping::flowOf))
                    .orElse(Flow.IMPORT);
            Unit unit = unit(table, layout, mapping, titles, problems);
            return new ReadingPlan(
                    table, layout, mapping, clock(table, layout, mapping, zone, stamps), meter, unit, flow);
        } catch (BadRowException bad) {
            throw new UnusableInputException(table.name() + ": " + bad.getMessage(), bad);
        }
    }

    static String describe(List<String> headers) {
        return headers.stream().limit(8).map(Excerpt::quoted).collect(Collectors.joining(", "))
                + (headers.size() > 8 ? ", ..." : "");
    }

    static Unit unitOf(String symbol) {
        return Unit.of(symbol)
                .orElseThrow(() -> new BadRowException("unit " + Excerpt.quoted(symbol)
                        + " is not one of electricity, such as Wh, kWh, MWh, W, kW or kvarh"));
    }

    private static String meter(
            Table table, MeterColumns layout, MeterMapping mapping, Titles titles, Problems problems) {
        Optional<String> stated = Optional.ofNullable(mapping.meter())
                .or(() -> titles.valueOf(mapping.titles().get("meter")));
        if (stated.isPresent()) {
            return stated.get();
        }
        if (!layout.unusedHeaders().isEmpty()) {
            throw new UnusableInputException(table.name() + " names no meter; give it with --meter, or with"
                    + " --column meter=HEADER if it is one of " + describe(layout.unusedHeaders()));
        }
        String stem = table.name().replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)(\\.[a-zA-Z]{2,4})+$", "");
        problems.warn(table.name() + " names no meter, so it is called " + Excerpt.quoted(stem)
                + " after the file; --meter gives another name");
        return stem;
    }

    private static Unit unit(Table table, MeterColumns layout, MeterMapping mapping, Titles titles, Problems problems) {
        DayColumns days = layout.dayColumns();
        Optional<Unit> stated = Optional.ofNullable(mapping.unit())
                .or(() -> titles.valueOf(mapping.titles().get("unit")).map(ReadingPlan::unitOf))
                .or(() -> days == null
                        ? Optional.empty()
                        : HeaderWords.unit(layout.header().get(days.indices().get(0))))
                .or(titles::unit);
        for (ValueColumn column : layout.values()) {
            if (mapping.unit() != null
                    && column.unit() != null
                    && !column.unit().equals(mapping.unit())) {
                problems.warn(
                        table.name() + ": " + Excerpt.quoted(layout.header().get(column.index()))
                                + " is read in the unit that it names, not in that of --unit");
            }
        }
        boolean needed = days != null || layout.values().stream().anyMatch(column -> column.unit() == null);
        if (stated.isEmpty() && needed && !layout.has(ColumnRole.UNIT)) {
            problems.warn(table.name() + " names no unit, so its values are taken as kWh; --unit gives another");
        }
        return stated.orElse(Unit.KWH);
    }

    private static Clock clock(
            Table table, MeterColumns layout, MeterMapping mapping, @Nullable ZoneId zone, StampLimit stamps) {
        boolean hasTime = layout.timeColumn() != MeterColumns.ABSENT;
        boolean hasEnd = layout.has(ColumnRole.END) || layout.has(ColumnRole.END_DATE);
        // A date with an end time gives only a reading's end; a date with an end date gives its start too.
        boolean onlyEnd = hasEnd && !hasTime && !(layout.has(ColumnRole.DATE) && layout.has(ColumnRole.END_DATE));
        boolean endStamped = layout.dayColumns() == null
                && !layout.has(ColumnRole.PERIOD)
                && (onlyEnd || (!hasEnd && mapping.stamps() == Stamps.END));
        Optional<ZoneOffset> inHeader = Stream.of(ColumnRole.START, ColumnRole.TIME, ColumnRole.END, ColumnRole.DATE)
                .filter(layout::has)
                .findFirst()
                .flatMap(role -> HeaderWords.offset(layout.header().get(layout.column(role))));
        return new Clock(table.name(), inHeader.isPresent() ? inHeader.get() : zone, endStamped, stamps);
    }

    RowSeries series(Flow direction, Unit valueUnit, String register) {
        Unit kind = new Unit(0, valueUnit.reactive() || direction.isReactive(), false);
        return new RowSeries(
                kind.channel(direction.isFedIn()),
                register,
                clock.isEndStamped(),
                valueUnit.meanPower(),
                clock.zoneOrUtc());
    }

    Unit unitOf(@Nullable ValueColumn column) {
        return column != null && column.unit() != null ? column.unit() : unit;
    }

    Flow flowOf(@Nullable ValueColumn column, String channelCell) {
        if (!channelCell.isEmpty()) {
            return mapping.flowOf(channelCell);
        }
        boolean overruled = mapping.flow() != null && layout.values().size() == 1;
        return column != null && column.flow() != null && !overruled ? column.flow() : flow;
    }

    /** Whether the times might as well be ends as starts, for all that the header and mapping say. */
    boolean stampsAreUnstated() {
        return mapping.stamps() == null
                && !layout.has(ColumnRole.START)
                && !layout.has(ColumnRole.END)
                && !layout.has(ColumnRole.END_DATE);
    }
}
