package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.gridsettle.market.book.Admission;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Position;
import org.gridsettle.market.input.Rejection;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.Notice;
import org.gridsettle.reports.page.TextTable;

/** The rows of {@code rejected.csv} or {@code waiting.csv}: each once, in order, however they arrived. Thread-safe. */
final class Rejections {
    /** Beyond this, rows are only counted. */
    static final int MOST_ROWS = 1_000_000;

    private static final Comparator<Rejection> ORDER = Comparator.comparing(
                    (Rejection row) -> row.origin().source())
            .thenComparingLong(row -> row.origin().line())
            .thenComparing(Rejection::reason);

    private final NavigableSet<Rejection> rows = new TreeSet<>(ORDER);
    private long unlisted;

    synchronized void add(Rejection rejection) {
        if (rows.add(rejection) && rows.size() > MOST_ROWS) {
            rows.pollLast();
            unlisted++;
        }
    }

    /** Settlement sees only the sum of a position's meters, so a notice about them is traced to their rows here. */
    void addSetAside(List<NoticeRun> runs, Supplier<List<Version<Meter>>> meters) {
        NavigableMap<String, List<Period>> withoutOrigin = new TreeMap<>();
        for (NoticeRun run : runs) {
            Notice notice = run.notice();
            if (notice.kind() == Notice.Kind.SET_ASIDE && notice.origin().equals(Origin.UNKNOWN)) {
                withoutOrigin
                        .computeIfAbsent(notice.message(), message -> new ArrayList<>())
                        .add(run.period());
            } else if (notice.kind() == Notice.Kind.SET_ASIDE) {
                add(new Rejection(notice.origin(), notice.message()));
            }
        }
        Set<String> untraced = new HashSet<>(withoutOrigin.keySet());
        for (Version<Meter> meter : untraced.isEmpty() ? List.<Version<Meter>>of() : meters.get()) {
            String subject = Admission.metersSubject(
                    new Position(meter.content().account(), meter.content().bus()));
            withoutOrigin.subMap(subject, subject + Character.MAX_VALUE).forEach((message, periods) -> {
                if (!meter.withdrawn() && periods.stream().anyMatch(meter.period()::overlaps)) {
                    add(new Rejection(meter.origin(), message));
                    untraced.remove(message);
                }
            });
        }
        untraced.forEach(message -> add(new Rejection(Origin.UNKNOWN, message)));
    }

    synchronized long count() {
        return rows.size() + unlisted;
    }

    synchronized TextTable table(int most) {
        TextTable table = new TextTable("Source", "Line", "Reason");
        rows.stream()
                .limit(most)
                .forEach(row -> table.row(
                        row.origin().source(),
                        row.origin().line() == 0
                                ? ""
                                : Long.toString(row.origin().line()),
                        row.reason()));
        return table;
    }

    synchronized void write(ResultFolder folder, ResultFile<Rejection> table) throws IOException {
        folder.append(table, rows);
        if (unlisted > 0) {
            String rest = unlisted + " more rows, beyond the " + MOST_ROWS + " that this file lists";
            folder.append(table, List.of(new Rejection(Origin.UNKNOWN, rest)));
        }
    }
}
