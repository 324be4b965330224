package org.gridsettle.planning.central;

import java.util.OptionalDouble;
import org.gridsettle.planning.operation.Costs;
import org.gridsettle.planning.study.Plan;

/**
 * What a planner who knew every cost would build. It is a benchmark for the market's plan, and never replaces it.
 *
 * @param lowerBound no plan has a lower social cost; it equals this plan's when that is proven optimal, and is absent
 *     when time was up before any was known
 */
public record CentralPlan(Plan plan, Costs costs, OptionalDouble lowerBound, boolean provenOptimal) {
    /** How much more another plan costs, as a share of this one's cost. */
    public double gap(Costs other) {
        return costs.social() == 0 ? 0 : (other.social() - costs.social()) / Math.abs(costs.social());
    }
}
