package org.gridsettle.reports.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.market.Round;
import org.gridsettle.planning.market.Signal;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;
import org.gridsettle.reports.page.Chart;

/** The plots of one market plan. */
record PlanCharts(MarketPlan plan, Currency currency) {
    private static final double MILLION = 1e6;

    /** Beyond this many lines a chart cannot be read, so the smaller ones are added together. */
    private static final int MOST_SERIES = 8;

    List<Chart> all() {
        return Stream.of(convergence(), builds(), prices(), signals(), profits())
                .filter(chart -> !chart.series().isEmpty())
                .toList();
    }

    private String millions() {
        return "million " + currency;
    }

    private Chart convergence() {
        double[] numbers =
                IntStream.rangeClosed(1, plan.rounds().size()).asDoubleStream().toArray();
        return new Chart(
                "Convergence",
                millions(),
                "round",
                numbers,
                List.of(
                        byRound("Payments and as-bid cost", Round::total),
                        byRound("Social cost", round -> round.costs().social()),
                        byRound("Capacity payments", Round::capacityPayments)));
    }

    private Chart.Series byRound(String label, ToDoubleFunction<Round> amount) {
        return new Chart.Series(
                label,
                Chart.Style.LINE,
                plan.rounds().stream()
                        .mapToDouble(amount)
                        .map(money -> money / MILLION)
                        .toArray());
    }

    private Chart builds() {
        Map<String, double[]> byKind = new TreeMap<>();
        Plan built = plan.result().plan();
        for (int c : built.standing(study().stages() - 1)) {
            Candidate candidate = study().candidates().get(c);
            stagesOf(byKind, candidate.isLine() ? "Lines" : "Units")[
                    built.firstStages().get(c)] += candidate.mw();
        }
        return byYear("Builds", "MW", Chart.Style.BARS, byKind);
    }

    private Chart prices() {
        Map<String, double[]> series = new LinkedHashMap<>();
        for (int stage = 0; stage < study().stages(); stage++) {
            double[] means = meanPrices(stage);
            stagesOf(series, "Dearest bus")[stage] = Arrays.stream(means).max().orElse(Double.NaN);
            stagesOf(series, "Mean of buses")[stage] =
                    Arrays.stream(means).average().orElse(Double.NaN);
            stagesOf(series, "Cheapest bus")[stage] = Arrays.stream(means).min().orElse(Double.NaN);
        }
        return byYear("Prices, averaged over each year's hours", currency + "/MWh", Chart.Style.LINE, series);
    }

    /** Of the buses in service. */
    private double[] meanPrices(int stage) {
        List<Subperiod> subperiods = study().subperiods(stage);
        List<double[]> prices = plan.result().years().get(stage).pricesPerMwh();
        double hours = subperiods.stream().mapToDouble(Subperiod::hours).sum();
        List<Bus> buses = study().grid().buses();
        return IntStream.range(0, buses.size())
                .filter(bus -> buses.get(bus).type() != Bus.Type.ISOLATED)
                .mapToDouble(bus -> IntStream.range(0, prices.size())
                                .mapToDouble(s ->
                                        prices.get(s)[bus] * subperiods.get(s).hours())
                                .sum()
                        / hours)
                .toArray();
    }

    private Chart signals() {
        Map<String, double[]> byCandidate = new TreeMap<>();
        for (Signal signal : plan.result().signals()) {
            if (signal.amount() != 0) {
                stagesOf(byCandidate, signal.candidate().name())[study().years().indexOf(signal.year())] =
                        signal.amount() / MILLION;
            }
        }
        return byYear("Capacity signals", millions(), Chart.Style.LINE, byCandidate);
    }

    private Chart profits() {
        Map<String, double[]> byOwner = new TreeMap<>();
        for (Signal signal : plan.result().signals()) {
            Candidate candidate = signal.candidate();
            int stage = study().years().indexOf(signal.year());
            double margin =
                    plan.result().years().get(stage).margin(study().candidates().indexOf(candidate));
            stagesOf(byOwner, candidate.owner())[stage] +=
                    (margin + signal.amount() - candidate.investmentPerYear()) / MILLION;
        }
        return byYear("Each company's profit, signals included", millions(), Chart.Style.LINE, byOwner);
    }

    private double[] stagesOf(Map<String, double[]> series, String label) {
        return series.computeIfAbsent(label, key -> new double[study().stages()]);
    }

    private Chart byYear(String title, String unit, Chart.Style style, Map<String, double[]> byLabel) {
        List<Chart.Series> series = new ArrayList<>();
        byLabel.forEach((label, values) -> series.add(new Chart.Series(label, style, values)));
        if (series.size() > MOST_SERIES) {
            series.sort(Comparator.comparingDouble(
                    one -> -Arrays.stream(one.values()).map(Math::abs).sum()));
            List<Chart.Series> rest = series.subList(MOST_SERIES - 1, series.size());
            double[] sums = IntStream.range(0, study().stages())
                    .mapToDouble(stage -> rest.stream()
                            .mapToDouble(one -> one.values()[stage])
                            .sum())
                    .toArray();
            String label = rest.size() + " others";
            rest.clear();
            series.add(new Chart.Series(label, style, sums));
        }
        return new Chart(
                title,
                unit,
                "year",
                study().years().stream().mapToDouble(year -> year).toArray(),
                series);
    }

    private Study study() {
        return plan.study();
    }
}
