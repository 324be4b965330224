package org.gridsettle.reports.page;

import java.util.List;

/**
 * A plot of some series over one axis. NaN is a gap.
 *
 * @param unit that of the values, such as {@code USD/MWh}
 * @param xLabel empty when {@code x} is time in epoch seconds, which is shown in UTC
 * @param x ascending
 */
public record Chart(String title, String unit, String xLabel, double[] x, List<Series> series) {
    public enum Style {
        LINE,
        /** Each value holds until the next. */
        STEPS,
        /** Side by side with the chart's other bars. */
        BARS
    }

    public record Series(String label, Style style, double[] values) {}

    public static Chart overTime(String title, String unit, double[] instantsSec, List<Series> series) {
        return new Chart(title, unit, "", instantsSec, series);
    }
}
