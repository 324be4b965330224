package org.gridsettle.reports.study;

import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gridsettle.planning.central.CentralPlan;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.market.Profit;
import org.gridsettle.planning.market.Round;
import org.gridsettle.planning.study.Study;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.page.ReportPage;
import org.gridsettle.reports.page.TextTable;

/** A study's {@code report.html}. */
final class StudyReport {
    private StudyReport() {}

    static ReportPage of(StudyFindings findings) {
        Study study = findings.market().study();
        String extent = String.join(
                ", ",
                Display.count(study.grid().buses().size(), "bus", "buses"),
                Display.count(study.stages(), "year", "years"),
                Display.count(study.candidates().size(), "candidate", "candidates"));
        var page = new ReportPage(
                "Expansion study " + findings.name(), extent + ". Totals are discounted to the first year.");
        page.figures(figures(findings)).section("What is built, and in which year");
        findings.notes()
                .forEach(note -> page.alert(note.substring(0, 1).toUpperCase(Locale.ROOT) + note.substring(1) + "."));
        TextTable builds = findings.builds();
        if (builds.isEmpty()) {
            page.paragraph("Nothing is built.");
        } else {
            page.table(builds);
        }
        findings.comparison()
                .ifPresent(sentence ->
                        page.paragraph(sentence + " The central plan is a yardstick: no investor chose it."));
        describe(
                page,
                study.hasLines() ? "The market's plan, with transmission" : "The market's plan, generation only",
                findings.market(),
                findings.currency());
        MarketPlan generationOnly = findings.generationOnly();
        if (generationOnly != null) {
            describe(page, "The market's plan, without transmission", generationOnly, findings.currency());
        }
        return page;
    }

    private static List<ReportPage.Figure> figures(StudyFindings findings) {
        String currency = findings.currency().getCurrencyCode();
        Round result = findings.market().result();
        List<ReportPage.Figure> figures = new ArrayList<>();
        figures.add(
                new ReportPage.Figure("Social cost", whole(result.costs().social()), currency + ", the market's plan"));
        figures.add(new ReportPage.Figure("Capacity payments", whole(result.capacityPayments()), currency));
        MarketPlan generationOnly = findings.generationOnly();
        if (generationOnly != null) {
            figures.add(new ReportPage.Figure(
                    "Without transmission",
                    whole(generationOnly.result().costs().social()),
                    currency + ", social cost"));
        }
        CentralPlan central = findings.central();
        if (central != null) {
            figures.add(new ReportPage.Figure(
                    "Central plan",
                    whole(central.costs().social()),
                    currency + (central.provenOptimal() ? ", least social cost" : ", best found in time")));
        }
        return figures;
    }

    private static void describe(ReportPage page, String heading, MarketPlan plan, Currency currency) {
        page.section(heading);
        new PlanCharts(plan, currency).all().forEach(page::chart);
        Map<String, List<Profit>> byOwner = plan.result().profits().stream()
                .collect(
                        Collectors.groupingBy(profit -> profit.candidate().owner(), TreeMap::new, Collectors.toList()));
        var table = new TextTable("Company", "Revenue", "Operating cost", "Investment", "Signals", "Profit");
        byOwner.forEach((owner, profits) -> table.row(
                owner,
                sum(profits, Profit::revenue),
                sum(profits, Profit::operatingCost),
                sum(profits, Profit::investment),
                sum(profits, Profit::signals),
                sum(profits, Profit::net)));
        if (!table.isEmpty()) {
            page.table(table);
        }
    }

    private static String sum(List<Profit> profits, ToDoubleFunction<Profit> part) {
        return whole(profits.stream().mapToDouble(part).sum());
    }

    private static String whole(double money) {
        return Display.number(money, 0);
    }
}
