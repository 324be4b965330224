package org.gridsettle.planning.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridsettle.planning.operation.Costs;
import org.gridsettle.planning.operation.YearCleared;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;

/** Works out what each built candidate earns at the plan's own prices, and tops up the signal of any that would lose. */
final class InvestorAccounts {
    private final Study study;
    private final Response response;
    private final List<YearCleared> years;
    private final List<Signal> signals = new ArrayList<>();
    private final List<Profit> profits = new ArrayList<>();
    private double madeWhole;

    private InvestorAccounts(Study study, Response response, List<YearCleared> years) {
        this.study = study;
        this.response = response;
        this.years = years;
    }

    static Round close(Study study, Response response, List<YearCleared> years, boolean directed, int cuts) {
        var accounts = new InvestorAccounts(study, response, years);
        Plan plan = response.plan();
        plan.standing(study.stages() - 1).forEach(accounts::add);
        double asBidCost = IntStream.range(0, study.stages())
                .mapToDouble(stage -> study.discount(stage) * years.get(stage).asBidCost())
                .sum();
        return new Round(
                plan,
                years,
                Costs.of(study, plan, years),
                asBidCost,
                accounts.madeWhole,
                accounts.signals,
                accounts.profits,
                directed,
                cuts);
    }

    private void add(int c) {
        Candidate candidate = study.candidates().get(c);
        double[] nets = new double[study.stages()];
        stages(c)
                .forEach(stage -> nets[stage] =
                        study.discount(stage) * (years.get(stage).margin(c) - candidate.investmentPerYear())
                                + response.signals()[c][stage]);
        double missing = Math.max(0, -Arrays.stream(nets).sum());
        madeWhole += missing;
        double lostInBadYears =
                Arrays.stream(nets).map(net -> Math.max(0, -net)).sum();
        stages(c).forEach(stage -> {
            double makeWhole = missing == 0 ? 0 : missing * Math.max(0, -nets[stage]) / lostInBadYears;
            double discount = study.discount(stage);
            signals.add(new Signal(
                    candidate,
                    study.years().get(stage),
                    response.signals()[c][stage] / discount,
                    makeWhole / discount));
        });
        profits.add(new Profit(
                candidate,
                presentValue(c, year -> year.revenues()[c]),
                presentValue(c, year -> year.operatingCosts()[c]),
                presentValue(c, year -> candidate.investmentPerYear()),
                stages(c).mapToDouble(stage -> response.signals()[c][stage]).sum() + missing));
    }

    private IntStream stages(int c) {
        return IntStream.range(response.firstStages()[c], study.stages());
    }

    private double presentValue(int c, ToDoubleFunction<YearCleared> amount) {
        return stages(c)
                .mapToDouble(stage -> study.discount(stage) * amount.applyAsDouble(years.get(stage)))
                .sum();
    }
}
