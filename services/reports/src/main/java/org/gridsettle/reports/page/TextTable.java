package org.gridsettle.reports.page;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rows of text under headings, for a page or a terminal. A column of numbers is aligned to the right. */
public final class TextTable {
    private static final Pattern NUMBER = Pattern.compile("([-+]?[\\d,]+(\\.\\d+)?%?)?");

    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        this.headings = List.of(headings);
    }

    public TextTable row(String... cells) {
        if (cells.length != headings.size()) {
            throw new IllegalArgumentException(cells.length + " cells under " + headings.size() + " headings");
        }
        rows.add(List.of(cells));
        return this;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Prints the table, indented by two spaces. */
    public void print(PrintWriter out) {
        List<List<String>> lines =
                Stream.concat(Stream.of(headings), rows.stream()).toList();
        boolean[] numeric = numericColumns();
        int[] widths = new int[numeric.length];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> cells : lines) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = printable(cells.get(column));
                String padding = " ".repeat(widths[column] - cell.length());
                line.append("  ").append(numeric[column] ? padding + cell : cell + padding);
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** Text that cannot move a terminal's cursor. */
    public static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("[\\x00-\\x1f\\x7f-\\x9f]", "?") : text;
    }

    String html() {
        boolean[] numeric = numericColumns();
        StringBuilder html = new StringBuilder("<div class=\"table\" tabindex=\"0\"><table><thead>");
        appendRow(html, "th", headings, numeric);
        html.append("</thead><tbody>\n");
        rows.forEach(row -> appendRow(html, "td", row, numeric));
        return html.append("</tbody></table></div>\n").toString();
    }

    private static void appendRow(StringBuilder html, String tag, List<String> cells, boolean[] numeric) {
        html.append("<tr>");
        for (int column = 0; column < numeric.length; column++) {
            html.append('<').append(tag).append(numeric[column] ? " class=\"number\">" : ">");
            html.append(ReportPage.escape(cells.get(column)))
                    .append("</")
                    .append(tag)
                    .append('>');
        }
        html.append("</tr>\n");
    }

    private boolean[] numericColumns() {
        boolean[] numeric = new boolean[headings.size()];
        for (int i = 0; i < numeric.length; i++) {
            int column = i;
            numeric[i] = rows.stream()
                    .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
        }
        return numeric;
    }
}
