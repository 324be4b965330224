package org.gridsettle.planning.central;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.planning.central.ExpansionProgram.Answer;
import org.gridsettle.planning.operation.AngleModel;
import org.gridsettle.planning.operation.Clearing;
import org.gridsettle.planning.operation.Costs;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;

/**
 * The least-cost plan, as one integer program over all years and subperiods. Its own relaxation treats a part-built line
 * as one whose flow can be steered, and so bounds the cost only loosely. Each year on its own is far easier: their
 * optima add up to a close bound, and name the candidates among which a good start is found.
 */
public final class CentralPlanner {
    private static final double PROVEN_GAP = 1e-6;

    /** The solver's stand-in for infinity. */
    private static final double NO_BOUND = 1e20;

    private final Study study;
    private final AngleModel model;
    private final long deadlineNanos;

    private CentralPlanner(Study study, Duration timeLimit) {
        this.study = study;
        model = new AngleModel(study);
        deadlineNanos = System.nanoTime() + timeLimit.toNanos();
    }

    /** The best plan known when time is up, if any is. The search can fall back on the secure plan that it is given. */
    public static Optional<CentralPlan> plan(Study study, Plan secure, Duration timeLimit) {
        return new CentralPlanner(study, timeLimit).search(secure);
    }

    private Optional<CentralPlan> search(Plan secure) {
        List<Optional<Answer>> years = IntStream.range(0, study.stages())
                .parallel()
                .mapToObj(stage -> new ExpansionProgram(study, model, stage, stage)
                        .solve(timeLeft().dividedBy(2)))
                .toList();
        Set<Integer> promising = new TreeSet<>();
        double yearlyBound = 0;
        for (int stage = 0; stage < years.size(); stage++) {
            Optional<Answer> year = years.get(stage);
            yearlyBound += year.map(Answer::lowerBound).orElse(Double.NEGATIVE_INFINITY);
            if (year.isPresent()) {
                promising.addAll(year.get().plan().standing(stage));
            }
        }
        Optional<Answer> start = whole().among(promising).solve(timeLeft().dividedBy(2));
        if (start.isPresent() && isProven(start.get().cost(), yearlyBound)) {
            return Optional.of(costed(start.get(), yearlyBound));
        }
        Optional<Answer> full =
                whole().startingFrom(start.map(Answer::plan).orElse(secure)).solve(timeLeft());
        double bound = Math.max(yearlyBound, full.map(Answer::lowerBound).orElse(yearlyBound));
        return Stream.concat(full.stream(), start.stream())
                .min(Comparator.comparingDouble(Answer::cost))
                .map(best -> costed(best, bound));
    }

    private ExpansionProgram whole() {
        return new ExpansionProgram(study, model, 0, study.stages() - 1);
    }

    private Duration timeLeft() {
        return Duration.ofNanos(deadlineNanos - System.nanoTime());
    }

    private static boolean isProven(double cost, double bound) {
        return cost - bound <= PROVEN_GAP * Math.abs(cost);
    }

    /**
     * Gives the plan its social cost. That differs from the program's objective by a constant, so the gap to the bound
     * carries over.
     */
    private CentralPlan costed(Answer answer, double bound) {
        Costs costs = Costs.of(study, answer.plan(), Clearing.atCost(study).clear(answer.plan()));
        boolean proven = isProven(answer.cost(), bound);
        double distance = proven ? 0 : answer.cost() - bound;
        OptionalDouble lowerBound =
                distance < NO_BOUND ? OptionalDouble.of(costs.social() - distance) : OptionalDouble.empty();
        return new CentralPlan(answer.plan(), costs, lowerBound, proven);
    }
}
