package org.gridsettle.formats.meter.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.table.Headers;
import org.jspecify.annotations.Nullable;

/** Finds facts in the rows above a table's header. */
record Titles(List<List<String>> rows) {
    /** Power counts only where a title names it as the unit: one may also give a contract's 6 kW, or an address. */
    private static final Pattern SAYS_UNIT = Pattern.compile("(?i)^[km]?w$|(\\bin |\\(|unit:? )[km]?w\\b");

    /** The value after a label that has its row to itself, else the one under the label. */
    Optional<String> valueOf(@Nullable String label) {
        for (int row = 0; label != null && row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            int column = cells.stream().map(Headers::key).toList().indexOf(Headers.key(label));
            if (column >= 0) {
                boolean beside = column == 0
                        && cells.stream().filter(cell -> !cell.isEmpty()).count() <= 2;
                return Optional.of(beside ? cell(row, 1) : cell(row + 1, column))
                        .filter(text -> !text.isEmpty());
            }
        }
        return Optional.empty();
    }

    /** The unit that the titles name, if they name just one. */
    Optional<Unit> unit() {
        Set<Unit> units = rows.stream()
                .flatMap(List::stream)
                .flatMap(cell -> HeaderWords.units(cell)
                        .filter(unit ->
                                !unit.meanPower() || SAYS_UNIT.matcher(cell).find()))
                .collect(Collectors.toSet());
        return units.size() == 1 ? units.stream().findFirst() : Optional.empty();
    }

    private String cell(int row, int column) {
        return row < rows.size() && column < rows.get(row).size()
                ? rows.get(row).get(column)
                : "";
    }
}
