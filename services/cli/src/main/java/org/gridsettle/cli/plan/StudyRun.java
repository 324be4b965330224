package org.gridsettle.cli.plan;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.planning.central.CentralPlan;
import org.gridsettle.planning.central.CentralPlanner;
import org.gridsettle.planning.market.MarketPlan;
import org.gridsettle.planning.market.MarketPlanner;
import org.gridsettle.planning.security.InfeasibleStudyException;
import org.gridsettle.planning.study.Study;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.study.StudyFindings;
import org.jspecify.annotations.Nullable;

/** Works out a study's market plan and the two plans that it is compared with, and tells of its progress. */
final class StudyRun {
    private static final String WITHOUT_LINES = "without transmission";

    private final Study study;
    private final PrintWriter progress;
    private final List<String> notes = new ArrayList<>();

    StudyRun(Study study, PrintWriter progress) {
        this.study = study;
        this.progress = progress;
    }

    StudyFindings run(String name, Currency currency, Duration centralLimit) {
        MarketPlan market = iterate(study, "market");
        notes.addAll(market.notes());
        MarketPlan generationOnly = study.hasLines() ? withoutLines() : null;
        CentralPlan central = centralLimit.isZero() ? null : central(market, centralLimit);
        return new StudyFindings(name, currency, market, generationOnly, central, notes);
    }

    private MarketPlan iterate(Study variant, String label) {
        return MarketPlanner.plan(
                variant,
                (number, round) -> tell(label + ", round " + number + ": "
                        + round.profits().size() + " built, " + Display.count(round.cuts(), "cut", "cuts")
                        + ", capacity payments " + Display.number(round.capacityPayments(), 0)
                        + ", as-bid cost " + Display.number(round.asBidCost(), 0)));
    }

    /** A comparison that cannot be made is a finding, and no reason to withhold the plan. */
    private @Nullable MarketPlan withoutLines() {
        try {
            MarketPlan plan = iterate(study.withoutLines(), WITHOUT_LINES);
            plan.notes().forEach(note -> notes.add(WITHOUT_LINES + ", " + note));
            return plan;
        } catch (InfeasibleStudyException | UnsolvableException failure) {
            notes.add(WITHOUT_LINES + ", " + failure.getMessage());
            return null;
        }
    }

    private @Nullable CentralPlan central(MarketPlan market, Duration limit) {
        tell("central plan: solving one integer program, for up to " + limit.toSeconds() + " s");
        Optional<CentralPlan> plan = CentralPlanner.plan(study, market.result().plan(), limit);
        if (plan.filter(CentralPlan::provenOptimal).isEmpty()) {
            notes.add("the central plan was not " + (plan.isEmpty() ? "found" : "proven optimal") + " in "
                    + limit.toSeconds() + " s; allow more with --central-seconds");
        }
        return plan.orElse(null);
    }

    private void tell(String message) {
        progress.println(message);
        progress.flush();
    }
}
