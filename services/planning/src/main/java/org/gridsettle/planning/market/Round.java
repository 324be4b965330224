package org.gridsettle.planning.market;

import java.util.List;
import org.gridsettle.planning.operation.Costs;
import org.gridsettle.planning.operation.YearCleared;
import org.gridsettle.planning.study.Plan;

/**
 * One round of the price loop: a secure plan, cleared and paid for.
 *
 * @param years by stage
 * @param makeWhole the part of the capacity payments that covers a forecast's errors
 * @param directed no signals led investors to a plan that meets the cuts, so an integer program chose among those that do
 * @param cuts how many the operator had found by then
 */
public record Round(
        Plan plan,
        List<YearCleared> years,
        Costs costs,
        double asBidCost,
        double makeWhole,
        List<Signal> signals,
        List<Profit> profits,
        boolean directed,
        int cuts) {
    public double capacityPayments() {
        return profits.stream().mapToDouble(Profit::signals).sum();
    }

    /** Capacity payments plus as-bid cost, whose change decides whether the price loop has converged. */
    public double total() {
        return capacityPayments() + asBidCost;
    }
}
