package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.market.capacity.LimitRuns;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.IntervalResult;
import org.gridsettle.market.result.PositionLimit;
import org.gridsettle.market.result.Subscribed;

/** {@code capacity.csv} and {@code limits.csv}, whose rows span intervals and so are written at the end. */
final class CapacityFiles {
    private static final Comparator<Subscribed> ORDER = Comparator.comparingLong(
                    (Subscribed row) -> row.period().fromSec())
            .thenComparingLong(row -> row.period().toSec())
            .thenComparing(Subscribed::position);

    private final int intervalSec;
    private final SortedSet<Subscribed> subscribed = new TreeSet<>(ORDER);
    private final SortedMap<Long, List<PositionLimit>> limitsByStart = new TreeMap<>();
    private List<PositionLimit> lastLimits = List.of();

    CapacityFiles(int intervalSec) {
        this.intervalSec = intervalSec;
    }

    /** Where a period clears again part-way through, a consumer keeps its first row. */
    void add(IntervalResult result) {
        subscribed.addAll(result.capacity());
        if (!result.limits().isEmpty()) {
            // One list serves all the intervals that repeat it.
            lastLimits = lastLimits.equals(result.limits()) ? lastLimits : result.limits();
            limitsByStart.put(result.startSec(), lastLimits);
        }
    }

    SortedSet<Subscribed> subscribed() {
        return subscribed;
    }

    void write(ResultFolder folder, Supplier<List<Version<Meter>>> meters) throws IOException {
        CsvOutput capacity =
                folder.csv("capacity.csv", "from", "to", "account", "bus", "method", "local", "price", "subscribed_mw");
        for (Subscribed row : subscribed) {
            capacity.time(row.period().fromSec()).time(row.period().toSec());
            capacity.text(row.position().account())
                    .integer(row.position().bus())
                    .word(row.method());
            capacity.text(Boolean.toString(row.local()))
                    .number(row.pricePerMw())
                    .number(row.subscribedMw())
                    .endRow();
        }
        CsvOutput limits = folder.csv("limits.csv", "from", "to", "meter", "limit_kw");
        if (!limitsByStart.isEmpty()) {
            LimitRuns runs = new LimitRuns(meters.get(), intervalSec);
            limitsByStart.forEach(runs::add);
            for (var row : runs.rows()) {
                limits.time(row.period().fromSec()).time(row.period().toSec());
                limits.text(row.meter()).number(row.limitKw()).endRow();
            }
        }
    }
}
