package org.gridsettle.reports.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridsettle.planning.central.CentralPlan;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.page.TextTable;
import org.jspecify.annotations.Nullable;

/**
 * All that one run of a study found.
 *
 * @param generationOnly the same study without its candidate lines, where it has any and is feasible without them
 * @param central absent when it was not asked for, or no plan was found in time
 * @param notes what a reader must know before relying on the results
 */
public record StudyFindings(
        String name,
        Currency currency,
        MarketPlan market,
        @Nullable MarketPlan generationOnly,
        @Nullable CentralPlan central,
        List<String> notes) {
    private static final double SAME_COST = 1e-9;

    BigDecimal money(double amount) {
        return BigDecimal.valueOf(amount).setScale(currency.getDefaultFractionDigits(), RoundingMode.HALF_EVEN);
    }

    /** How far the market's plan is from the central one, in a sentence. */
    public Optional<String> comparison() {
        if (central == null) {
            return Optional.empty();
        }
        double gap = central.gap(market.result().costs());
        String yardstick =
                central.provenOptimal() ? "the central least-cost plan" : "the best central plan found in time";
        String distance = Math.abs(gap) < SAME_COST
                ? "the same as "
                : Display.number(100 * Math.abs(gap), 2) + (gap < 0 ? "% less than " : "% more than ");
        String bound = central.provenOptimal() || central.lowerBound().isEmpty()
                ? ""
                : "; no plan costs less than "
                        + Display.number(central.lowerBound().getAsDouble(), 0);
        return Optional.of("The market's plan costs " + distance + yardstick + " ("
                + Display.number(central.costs().social(), 0) + " " + currency + bound + ").");
    }

    /** Each candidate that some plan builds, with its year in each plan that there is. */
    public TextTable builds() {
        Map<String, Map<Candidate, Integer>> plans = new LinkedHashMap<>();
        plans.put("Market", years(market.study(), market.result().plan()));
        if (generationOnly != null) {
            plans.put(
                    "Generation only",
                    years(generationOnly.study(), generationOnly.result().plan()));
        }
        if (central != null) {
            plans.put("Central", years(market.study(), central.plan()));
        }
        var table = new TextTable(Stream.concat(Stream.of("Candidate", "Owner", "Where", "MW"), plans.keySet().stream())
                .toArray(String[]::new));
        for (Candidate candidate : market.study().candidates()) {
            if (plans.values().stream().anyMatch(plan -> plan.containsKey(candidate))) {
                String where = candidate.isLine()
                        ? "line " + candidate.bus() + "-" + candidate.toBus()
                        : "bus " + candidate.bus();
                table.row(Stream.concat(
                                Stream.of(
                                        candidate.name(), candidate.owner(), where, Display.number(candidate.mw(), 1)),
                                plans.values().stream().map(plan -> Objects.toString(plan.get(candidate), "")))
                        .toArray(String[]::new));
            }
        }
        return table;
    }

    private static Map<Candidate, Integer> years(Study study, Plan plan) {
        return plan.standing(study.stages() - 1).stream()
                .collect(Collectors.toMap(
                        study.candidates()::get, c -> plan.year(study, c).orElseThrow()));
    }
}
