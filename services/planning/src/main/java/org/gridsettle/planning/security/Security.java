package org.gridsettle.planning.security;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.lp.LinearProgram;
import org.gridsettle.market.lp.Solution;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.planning.operation.AngleModel;
import org.gridsettle.planning.operation.BuildVariables;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/** The operator's security check, and the cuts that it has found. It sees plans, and no investment cost. */
public final class Security {
    /** An imbalance below one kW is rounding. */
    static final double TOLERANCE_MW = 1e-3;

    /** Any other imbalance counts slightly more than demand left unserved, so that a shortfall is named where it is felt. */
    private static final double OTHER_IMBALANCE = 1.0001;

    private static final Duration PROGRAM_LIMIT = Duration.ofMinutes(10);

    /** Hours do not matter to security, so subperiods of one load share a check, also between years. */
    private record State(double loadScale, List<Integer> standing) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Finding(double mw, List<Integer> buses, double[] benefitsMw) {}

    private final Study study;
    private final AngleModel model;
    private final Map<State, Finding> findings = new HashMap<>();
    private final List<Cut> cuts = new ArrayList<>();

    public Security(Study study) {
        this.study = study;
        model = new AngleModel(study);
    }

    public List<Cut> cuts() {
        return Collections.unmodifiableList(cuts);
    }

    /** Adds a cut for each subperiod that the plan leaves out of balance, and tells whether there was none. */
    public boolean approves(Plan plan) {
        int known = cuts.size();
        for (Subperiod subperiod : study.subperiods()) {
            int stage = study.stageOf(subperiod);
            Finding finding = check(subperiod, plan.standing(stage));
            if (finding.mw > TOLERANCE_MW) {
                cuts.add(new Cut(
                        new Shortfall(subperiod, finding.mw, finding.buses),
                        stage,
                        finding.benefitsMw,
                        plan.standing(stage)));
            }
        }
        return cuts.size() == known;
    }

    /**
     * The plan of least cost that meets all cuts, by an integer program.
     *
     * @param costs of standing, by candidate and stage
     * @throws InfeasibleStudyException when there is none
     */
    public Plan cheapestWithinCuts(double[][] costs) {
        return withinCuts(costs, study.stages() - 1).orElseThrow(() -> new InfeasibleStudyException(firstHopeless()));
    }

    private Optional<Plan> withinCuts(double[][] costs, int lastStage) {
        var program = new LinearProgram();
        var variables = new BuildVariables(study, program, costs);
        cuts.stream().filter(cut -> cut.stage() <= lastStage).forEach(cut -> cut.addTo(program, variables));
        return program.solveIntegers(PROGRAM_LIMIT).map(variables::plan);
    }

    /** The first year that no plan secures, and what is missing then with everything built. */
    private Shortfall firstHopeless() {
        int stage = 0;
        while (stage < study.stages() - 1 && canBeSecuredThrough(stage)) {
            stage++;
        }
        int hopeless = stage;
        Stream<Shortfall> withEverything = study.subperiods(stage).stream().map(subperiod -> {
            Finding finding = check(subperiod, Plan.everything(study).standing(0));
            return new Shortfall(subperiod, finding.mw, finding.buses);
        });
        // Everything may do for this year alone, when one of its lines would harm an earlier year.
        return withEverything
                .filter(shortfall -> shortfall.mw() > TOLERANCE_MW)
                .max(Comparator.comparingDouble(Shortfall::mw))
                .or(() -> cuts.stream()
                        .filter(cut -> cut.stage() == hopeless)
                        .map(Cut::cause)
                        .min(Comparator.comparingDouble(Shortfall::mw)))
                .orElseThrow();
    }

    /** The cuts so far may let an earlier year pass that a closer look would fail, so this looks until it knows. */
    private boolean canBeSecuredThrough(int lastStage) {
        double[][] mostBuilt = new double[study.candidates().size()][study.stages()];
        Arrays.stream(mostBuilt).forEach(costs -> Arrays.fill(costs, -1));
        while (true) {
            Optional<Plan> plan = withinCuts(mostBuilt, lastStage);
            int known = cuts.size();
            if (plan.isEmpty()) {
                return false;
            }
            if (approves(plan.get()) || cuts.get(known).stage() > lastStage) {
                return true;
            }
        }
    }

    private Finding check(Subperiod subperiod, List<Integer> standing) {
        return findings.computeIfAbsent(
                new State(subperiod.loadScale(), standing), state -> leastImbalance(subperiod, standing));
    }

    private Finding leastImbalance(Subperiod subperiod, List<Integer> standing) {
        var program = new LinearProgram();
        int[] fixed = IntStream.range(0, study.candidates().size())
                .map(c -> standing.contains(c) ? program.variable(1, 1, 0) : program.variable(0, 0, 0))
                .toArray();
        AngleModel.Rows rows = model.add(program, subperiod, fixed, 0);
        List<Bus> buses = study.grid().buses();
        for (int bus = 0; bus < buses.size(); bus++) {
            rows.balance(bus)
                    .add(program.variable(0, Math.max(0, rows.demandMw(bus)), 1), 1)
                    .add(program.variable(0, LinearProgram.UNBOUNDED, OTHER_IMBALANCE), 1)
                    .add(program.variable(0, LinearProgram.UNBOUNDED, OTHER_IMBALANCE), -1);
        }
        Solution solution = program.solve(WorkBudget.of(
                        "the security check of year " + subperiod.year(), "study a smaller grid or fewer candidates"))
                .orElseThrow(() -> new UnsolvableException("year " + subperiod.year()
                        + ": phase shifters overload a loop of branches, whatever is generated"));
        List<Integer> sharing = IntStream.range(0, buses.size())
                .filter(bus -> sharesImbalance(solution.dual(rows.balance(bus)), rows.demandMw(bus)))
                .mapToObj(bus -> buses.get(bus).number())
                .sorted()
                .toList();
        return new Finding(
                solution.objective(),
                sharing,
                IntStream.range(0, fixed.length)
                        .mapToDouble(c -> rows.benefit(c, solution))
                        .toArray());
    }

    /** Where one more MW of demand would go wholly unserved, or an imbalance of another kind stands. */
    private static boolean sharesImbalance(double dual, double demandMw) {
        return (dual > 1 - 1e-6 && demandMw > 0) || Math.abs(dual) > OTHER_IMBALANCE - 1e-6;
    }
}
