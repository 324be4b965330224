package org.gridsettle.formats.meter.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.formats.table.Headers;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Channel;
import org.jspecify.annotations.Nullable;

/** What each column of a meter table is, from the mapping and else from its header. */
final class MeterColumns {
    static final int ABSENT = -1;

    private final List<String> header;
    private final int[] columnByRole = new int[ColumnRole.values().length];
    private final BitSet claimed = new BitSet();
    private final List<ValueColumn> values = new ArrayList<>();
    private final @Nullable DayColumns dayColumns;
    private @Nullable String doubt;
    private boolean mappedColumnMissing;

    MeterColumns(List<String> header, MeterMapping mapping) {
        this.header = header;
        Arrays.fill(columnByRole, ABSENT);
        mapping.table().columns().forEach(this::claimMapped);
        dayColumns = values.isEmpty() ? DayColumns.of(header, mapping.stamps()).orElse(null) : null;
        if (dayColumns != null) {
            dayColumns.indices().forEach(claimed::set);
        }
        List<List<String>> keys = header.stream().map(HeaderWords::keys).toList();
        for (ColumnRole role : ColumnRole.values()) {
            boolean superfluous = (role == ColumnRole.TIME && has(ColumnRole.START) && has(ColumnRole.DATE))
                    || (role == ColumnRole.PERIOD && (timeColumn() != ABSENT || has(ColumnRole.END)));
            if (!has(role) && !superfluous) {
                claimByHeader(role, keys, mapping.meter() != null);
            }
        }
        if (dayColumns == null && values.isEmpty()) {
            guessValues();
        }
    }

    /** The names that a mapping's {@code columns} may have. */
    static List<String> keys() {
        return Stream.concat(Stream.of(ColumnRole.values()).map(ColumnRole::key), ValueColumn.KEYS.stream())
                .toList();
    }

    /** Whether this row is the header of a meter table at all. */
    boolean isHeader() {
        return !mappedColumnMissing
                && (dayColumns != null || !values.isEmpty() || doubt != null)
                && Stream.of(ColumnRole.START, ColumnRole.TIME, ColumnRole.DATE, ColumnRole.END, ColumnRole.END_DATE)
                        .anyMatch(this::has);
    }

    /** Why the columns cannot be told apart, if so. */
    Optional<String> doubt() {
        return Optional.ofNullable(doubt);
    }

    int column(ColumnRole role) {
        return columnByRole[role.ordinal()];
    }

    boolean has(ColumnRole role) {
        return column(role) != ABSENT;
    }

    /** The column with the start, or with a time that may be either. */
    int timeColumn() {
        return column(has(ColumnRole.START) ? ColumnRole.START : ColumnRole.TIME);
    }

    List<String> header() {
        return header;
    }

    List<ValueColumn> values() {
        return values;
    }

    @Nullable
    DayColumns dayColumns() {
        return dayColumns;
    }

    List<String> unusedHeaders() {
        return unclaimed().mapToObj(header::get).filter(text -> !text.isEmpty()).toList();
    }

    IntStream unclaimed() {
        return IntStream.range(0, header.size()).filter(index -> !claimed.get(index));
    }

    private void claimMapped(String key, String wanted) {
        OptionalInt found = Stream.of(wanted.split("\\|"))
                .flatMapToInt(name -> IntStream.concat(
                        unclaimed().filter(i -> header.get(i).equalsIgnoreCase(name.strip())),
                        unclaimed().filter(i -> HeaderWords.keys(header.get(i)).contains(Headers.key(name)))))
                .findFirst();
        mappedColumnMissing |= found.isEmpty();
        found.ifPresent(index -> {
            claimed.set(index);
            if (ValueColumn.KEYS.contains(key)) {
                values.add(ValueColumn.named(key, index, header.get(index)));
            } else {
                columnByRole[ColumnRole.valueOf(key.toUpperCase(Locale.ROOT)).ordinal()] = index;
            }
        });
    }

    private void claimByHeader(ColumnRole role, List<List<String>> keys, boolean meterGiven) {
        for (String name : role.headers()) {
            // A column called "id" may number the rows rather than name the meter.
            if (meterGiven && name.equals("id")) {
                continue;
            }
            // "Meter (kWh)" holds values, and "Duration (s)" no minutes.
            int[] found = unclaimed()
                    .filter(i -> role == ColumnRole.MINUTES
                            ? isMinutes(keys.get(i), name)
                            : keys.get(i).contains(name))
                    .filter(i -> HeaderWords.unit(header.get(i)).isEmpty())
                    .toArray();
            if (found.length > 1
                    && keys.get(found[0]).get(0).equals(keys.get(found[1]).get(0))) {
                doubt = "it has two columns " + Excerpt.quoted(header.get(found[0])) + "; rename one";
            }
            if (found.length > 0) {
                columnByRole[role.ordinal()] = found[0];
                claimed.set(found[0]);
                return;
            }
        }
    }

    private static boolean isMinutes(List<String> keys, String name) {
        return keys.get(0).equals(name) || keys.get(0).equals(name + "min");
    }

    private void guessValues() {
        List<ValueColumn> all = unclaimed()
                .mapToObj(i -> ValueColumn.guess(i, header.get(i)))
                .flatMap(Optional::stream)
                .toList();
        List<ValueColumn> perInterval = all.stream()
                .filter(column -> !ValueColumn.isRunningTotal(header.get(column.index())))
                .toList();
        if (perInterval.isEmpty() && !all.isEmpty()) {
            doubt = Excerpt.quoted(header.get(all.get(0).index()))
                    + " looks like a running total; if it is the energy of each interval, say so with --column value=HEADER";
        }
        Map<Channel, List<ValueColumn>> byChannel = perInterval.stream()
                .collect(Collectors.groupingBy(
                        column -> has(ColumnRole.CHANNEL) ? Channel.IMPORT : column.channel(),
                        TreeMap::new,
                        Collectors.toList()));
        boolean hasEnergy = perInterval.stream().anyMatch(column -> column.rank() < 2);
        byChannel.values().stream()
                .filter(rivals -> !hasEnergy || rivals.stream().anyMatch(column -> column.rank() < 2))
                .forEach(this::claimSurest);
    }

    private void claimSurest(List<ValueColumn> rivals) {
        ToIntFunction<ValueColumn> rank =
                column -> Headers.key(header.get(column.index())).equals("kwh") ? -1 : column.rank();
        List<ValueColumn> ranked =
                rivals.stream().sorted(Comparator.comparingInt(rank)).toList();
        if (ranked.size() > 1 && rank.applyAsInt(ranked.get(0)) == rank.applyAsInt(ranked.get(1))) {
            doubt = "both " + Excerpt.quoted(header.get(ranked.get(0).index())) + " and "
                    + Excerpt.quoted(header.get(ranked.get(1).index()))
                    + " could hold the readings; choose with --column value=HEADER";
        }
        values.add(ranked.get(0));
        claimed.set(ranked.get(0).index());
    }
}
