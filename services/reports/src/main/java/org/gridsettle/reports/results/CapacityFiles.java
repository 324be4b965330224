package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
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
        folder.append(ResultFiles.CAPACITY, subscribed);
        LimitRuns runs = new LimitRuns(limitsByStart.isEmpty() ? List.of() : meters.get(), intervalSec);
        limitsByStart.forEach(runs::add);
        folder.append(ResultFiles.LIMITS, runs.rows());
    }
}
