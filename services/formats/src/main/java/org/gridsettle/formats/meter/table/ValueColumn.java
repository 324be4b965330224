package org.gridsettle.formats.meter.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.table.Headers;
import org.gridsettle.market.input.Channel;
import org.jspecify.annotations.Nullable;

/** A column of energy or power, with what its header says about the unit and direction. */
record ValueColumn(int index, @Nullable Unit unit, @Nullable Flow flow) {
    /** The names in a mapping's {@code columns} that point at values. */
    static final List<String> KEYS =
            List.of("kwh", "value", "import", "export", "reactive_import", "reactive_export", "net");

    private static final Set<String> NAMES = Set.of(
            "value",
            "energy",
            "volume",
            "quantity",
            "reading",
            "amount",
            "wert",
            "menge",
            "energie",
            "energia",
            "valor",
            "valeur",
            "valore",
            "energyconsumption",
            "energyusage",
            "readingvalue");
    private static final Set<String> NOT_ENERGY = Set.of(
            "cost",
            "price",
            "rate",
            "tariff",
            "charge",
            "preis",
            "prix",
            "max",
            "maximum",
            "peak",
            "minimum",
            "limit",
            "capacity",
            "forecast",
            "co",
            "carbon",
            "emissions");
    private static final Set<String> RUNNING_TOTAL = Set.of(
            "cumulative",
            "cumulated",
            "accumulated",
            "index",
            "odometer",
            "register",
            "zahlerstand",
            "meterstand",
            "stand");
    private static final Pattern PER_UNIT = Pattern.compile("(?i)(/|per[ _])\\s*[km]?wh?\\b");

    static ValueColumn named(String key, int index, String header) {
        return new ValueColumn(
                index,
                HeaderWords.hasOddUnit(header) ? null : HeaderWords.unit(header).orElse(null),
                Flow.named(key).or(() -> Flow.inHeader(header)).orElse(null));
    }

    static Optional<ValueColumn> guess(int index, String header) {
        ValueColumn column = named("value", index, header);
        String key = Headers.bareKey(header);
        // Brackets that hold no unit of ours may hold another, such as therms.
        boolean byName = Headers.remark(header).isEmpty()
                && (NAMES.contains(key) || Flow.named(header).isPresent());
        boolean peakRegister =
                column.unit != null && !column.unit.meanPower() && HeaderWords.hasAny(header, Set.of("peak"));
        boolean excluded = (HeaderWords.hasAny(header, NOT_ENERGY) && !peakRegister)
                || PER_UNIT.matcher(header).find();
        return (column.unit != null || byName) && !excluded && !HeaderWords.hasOddUnit(header)
                ? Optional.of(column)
                : Optional.empty();
    }

    static boolean isRunningTotal(String header) {
        return HeaderWords.hasAny(header, RUNNING_TOTAL);
    }

    /** Prefers energy in a stated unit, then a column without a unit, then power, which is often only a peak. */
    int rank() {
        return unit == null ? 1 : unit.meanPower() ? 2 : 0;
    }

    /** Two columns that give the same answer here cannot be told apart. */
    Channel channel() {
        boolean reactive = (unit != null && unit.reactive()) || (flow != null && flow.isReactive());
        return new Unit(0, reactive, false).channel(flow != null && flow.isFedIn());
    }
}
