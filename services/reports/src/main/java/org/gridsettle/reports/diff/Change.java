package org.gridsettle.reports.diff;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.gridsettle.reports.page.Display;

/** A value in two result folders. */
record Change(BigDecimal before, BigDecimal after) {
    Change plus(Change other) {
        return new Change(before.add(other.before), after.add(other.after));
    }

    BigDecimal difference() {
        return after.subtract(before);
    }

    /** The cells of a table: the label, then before, after and their difference. */
    String[] cells(String label, int places) {
        String sign = difference().signum() > 0 ? "+" : "";
        return new String[] {
            label,
            Display.number(before, places),
            Display.number(after, places),
            sign + Display.number(difference(), places)
        };
    }

    /** The entries that changed, the largest change first. */
    static <K> List<Map.Entry<K, Change>> largest(Map<K, Change> changes) {
        return changes.entrySet().stream()
                .filter(entry -> entry.getValue().difference().signum() != 0)
                .sorted(Comparator.comparing((Map.Entry<K, Change> entry) ->
                                entry.getValue().difference().abs())
                        .reversed())
                .toList();
    }
}
