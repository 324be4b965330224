package org.gridsettle.planning.operation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.work.WorkLimitException;
import org.gridsettle.market.energy.Dispatcher;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Future;
import org.gridsettle.planning.study.Plan;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/** Clears plans with the dispatch that settlement uses. Successive plans share most years, so each is cleared once. */
public final class Clearing {
    public static final EnergyRules RULES = EnergyRules.DEFAULTS;

    private record Key(int stage, List<Integer> standing) {}

    private final Study study;
    private final boolean linesRecoverInvestment;
    private final Map<Key, YearCleared> cleared = new HashMap<>();

    private Clearing(Study study, boolean linesRecoverInvestment) {
        this.study = study;
        this.linesRecoverInvestment = linesRecoverInvestment;
    }

    /** Lines bid their levelised investment. */
    public static Clearing ofMarket(Study study) {
        return new Clearing(study, true);
    }

    /** Everything runs at operating cost, as a central planner would have it. */
    public static Clearing atCost(Study study) {
        return new Clearing(study, false);
    }

    /** By stage. */
    public List<YearCleared> clear(Plan plan) {
        return IntStream.range(0, study.stages())
                .mapToObj(stage -> cleared.computeIfAbsent(new Key(stage, plan.standing(stage)), this::clearYear))
                .toList();
    }

    private YearCleared clearYear(Key key) {
        var future = new Future(study, key.standing, key.stage);
        DcNetwork network = DcNetwork.of(future.grid());
        List<Integer> lines = key.standing.stream()
                .filter(c -> study.candidates().get(c).isLine())
                .toList();
        List<Flowgate> flowgates = new ArrayList<>(future.flowgates());
        for (int i = 0; i < lines.size() && !linesRecoverInvestment; i++) {
            Candidate line = study.candidates().get(lines.get(i));
            flowgates.set(i, new Flowgate(line.owner(), flowgates.get(i).branch(), line.operatingCostPerMwh()));
        }
        var totals = new YearTotals(study, network, key.stage, key.standing);
        for (Subperiod subperiod : study.subperiods(key.stage)) {
            try {
                totals.add(
                        subperiod,
                        Dispatcher.dispatch(
                                network, future.offers(subperiod), future.bids(subperiod), flowgates, RULES));
            } catch (UnsolvableException | WorkLimitException e) {
                throw new UnsolvableException(
                        "year " + subperiod.year() + ", " + subperiod.name() + ": " + e.getMessage());
            }
        }
        return totals.result();
    }
}
