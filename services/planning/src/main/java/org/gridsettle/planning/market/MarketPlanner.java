package org.gridsettle.planning.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.planning.operation.Clearing;
import org.gridsettle.planning.security.Security;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;

/** The iteration between investors and the operator: signals until the plan is secure, then prices, until they settle. */
public final class MarketPlanner {
    private static final int MOST_ROUNDS = 50;

    /** Each check rules out a plan for good, so this bounds time and not correctness. */
    private static final int MOST_SECURITY_CHECKS = 2_000;

    private final Study study;
    private final Clearing clearing;
    private final Security security;
    private final Investors investors;
    private final List<Round> rounds = new ArrayList<>();

    private MarketPlanner(Study study) {
        this.study = study;
        clearing = Clearing.ofMarket(study);
        security = new Security(study);
        investors = new Investors(study);
    }

    /**
     * Tells {@code progress} of each round, by its number from 1.
     *
     * @throws InfeasibleStudyException when no plan at all is secure
     */
    public static MarketPlan plan(Study study, BiConsumer<Integer, Round> progress) {
        return new MarketPlanner(study).iterate(progress);
    }

    private MarketPlan iterate(BiConsumer<Integer, Round> progress) {
        Plan everything = Plan.everything(study);
        if (!security.approves(everything)) {
            // A hopeless study may not even clear, and should be told by its year and buses.
            security.cheapestWithinCuts(investors.losses());
        }
        investors.observe(everything, clearing.clear(everything));
        while (rounds.size() < MOST_ROUNDS) {
            Round round = secureRound();
            int index = rounds.size();
            rounds.add(round);
            progress.accept(index + 1, round);
            if (index > 0 && hasSettled(rounds.get(index - 1), round)) {
                return new MarketPlan(study, rounds, index, MarketPlan.Ending.CONVERGED);
            }
            for (int earlier = index - 2; earlier >= 0; earlier--) {
                if (rounds.get(earlier).plan().equals(round.plan()) && hasSettled(rounds.get(earlier), round)) {
                    return cheapestFrom(earlier + 1, MarketPlan.Ending.CYCLE);
                }
            }
            investors.observe(round.plan(), round.years());
        }
        return cheapestFrom(0, MarketPlan.Ending.ROUND_LIMIT);
    }

    private Round secureRound() {
        for (int check = 0; check < MOST_SECURITY_CHECKS; check++) {
            Optional<Response> signalled = SignalSearch.find(study, security.cuts(), investors::decide);
            Response response = signalled.orElseGet(this::directed);
            if (security.approves(response.plan())) {
                return InvestorAccounts.close(
                        study,
                        response,
                        clearing.clear(response.plan()),
                        signalled.isEmpty(),
                        security.cuts().size());
            }
        }
        throw new UnsolvableException("no secure plan was found in " + MOST_SECURITY_CHECKS + " security checks");
    }

    private Response directed() {
        Plan plan = security.cheapestWithinCuts(investors.losses());
        int[] firstStages =
                plan.firstStages().stream().mapToInt(Integer::intValue).toArray();
        return new Response(new double[firstStages.length][study.stages()], firstStages);
    }

    /** Also without the make-whole payments, which can by chance offset what an overbuilt plan saves in bids. */
    private boolean hasSettled(Round before, Round after) {
        double change = after.total() - before.total();
        double allowed = study.tolerance() * Math.abs(before.total());
        return Math.abs(change) <= allowed && Math.abs(change - after.makeWhole() + before.makeWhole()) <= allowed;
    }

    private MarketPlan cheapestFrom(int first, MarketPlan.Ending ending) {
        Comparator<Round> byCost = Comparator.<Round>comparingDouble(
                        round -> round.costs().social())
                .thenComparingDouble(Round::total);
        int cheapest = IntStream.range(first, rounds.size())
                .boxed()
                .min(Comparator.comparing(rounds::get, byCost))
                .orElseThrow();
        return new MarketPlan(study, rounds, cheapest, ending);
    }
}
