package org.gridsettle.planning.operation;

import java.util.List;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;

/**
 * The social cost of a plan: {@code Σ (operating cost + investment) / (1 + discount rate)^(year − first year)}. Prices
 * and signals are transfers, and no part of it.
 */
public record Costs(double operating, double investment) {
    public static Costs of(Study study, Plan plan, List<YearCleared> years) {
        double operating = 0;
        double investment = 0;
        for (int stage = 0; stage < study.stages(); stage++) {
            operating += study.discount(stage) * years.get(stage).operatingCost();
            for (int candidate : plan.standing(stage)) {
                investment += study.discount(stage)
                        * study.candidates().get(candidate).investmentPerYear();
            }
        }
        return new Costs(operating, investment);
    }

    public double social() {
        return operating + investment;
    }
}
