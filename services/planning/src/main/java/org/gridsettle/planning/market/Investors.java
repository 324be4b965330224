package org.gridsettle.planning.market;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridsettle.planning.operation.YearCleared;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/**
 * The investors' problem of Roh, Shahidehpour and Fu (2007). They take prices as given, and build each candidate in the
 * year that maximises the present value, summed over the years from then on, of
 *
 * <pre>
 *   a unit:  max(0, price − operating cost) · MW · hours − investment + signal
 *   a line:  (flowgate price − operating cost) · |flow| · hours − investment + signal
 * </pre>
 */
final class Investors {
    /** Equal candidates would always be built together, so each asks for this much more return than the one before. */
    private static final double HURDLE_STEP = 1e-5;

    private final Study study;
    private final Map<Integer, Integer> busIndexes = new HashMap<>();

    /** By candidate and stage, the present value of being in service, before signals. */
    private final double[][] values;

    Investors(Study study) {
        this.study = study;
        values = new double[study.candidates().size()][study.stages()];
        study.grid().buses().forEach(bus -> busIndexes.put(bus.number(), busIndexes.size()));
    }

    /**
     * Takes a clearing as the new forecast. A line that was not in service has no flowgate price, and keeps its last
     * forecast.
     */
    void observe(Plan plan, List<YearCleared> years) {
        for (int c = 0; c < values.length; c++) {
            Candidate candidate = study.candidates().get(c);
            double investment = candidate.investmentPerYear() * (1 + HURDLE_STEP * c);
            for (int stage = 0; stage < study.stages(); stage++) {
                if (!candidate.isLine()) {
                    values[c][stage] =
                            study.discount(stage) * (unitMargin(candidate, stage, years.get(stage)) - investment);
                } else if (plan.stands(c, stage)) {
                    values[c][stage] = study.discount(stage) * (years.get(stage).margin(c) - investment);
                }
            }
        }
    }

    /** The unit would run in full whenever the price covers its cost. */
    private double unitMargin(Candidate unit, int stage, YearCleared year) {
        List<Subperiod> subperiods = study.subperiods(stage);
        int bus = Objects.requireNonNull(busIndexes.get(unit.bus()));
        double margin = 0;
        for (int s = 0; s < subperiods.size(); s++) {
            double marginPerMwh = year.pricesPerMwh().get(s)[bus] - unit.operatingCostPerMwh();
            margin += Math.max(0, marginPerMwh) * unit.mw() * subperiods.get(s).hours();
        }
        return margin;
    }

    /** Each candidate's most profitable first stage, the later on a tie, given the signals' present values. */
    int[] decide(double[][] signals) {
        int[] firstStages = new int[values.length];
        for (int c = 0; c < values.length; c++) {
            firstStages[c] = Plan.NEVER;
            double best = 0;
            double value = 0;
            for (int stage = study.stages() - 1; stage >= 0; stage--) {
                value += values[c][stage] + signals[c][stage];
                if (value > best) {
                    best = value;
                    firstStages[c] = stage;
                }
            }
        }
        return firstStages;
    }

    /** By candidate and stage, the present value lost by being in service; negative for a profit. */
    double[][] losses() {
        return Arrays.stream(values)
                .map(row -> Arrays.stream(row).map(value -> -value).toArray())
                .toArray(double[][]::new);
    }
}
