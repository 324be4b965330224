package org.gridsettle.market.book;

import java.util.Optional;
import org.gridsettle.market.input.Checks;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;

/** Every check on one input alone. Readers, the API and the pipeline all refuse the same things in the same words. */
public final class Validation {
    private Validation() {}

    public static Optional<String> marketIdProblem(String market) {
        Checks checks = new Checks();
        checks.marketId(market);
        return checks.problem();
    }

    /** Of a withdrawal, only the key and the period are checked. */
    public static Optional<String> problem(Version<?> version) {
        Checks checks = new Checks();
        checks.period(version.period());
        checks.time("issued_at", Math.floorDiv(version.issuedAtMs(), 1000));
        version.content().checkKey(checks);
        if (!version.withdrawn()) {
            version.content().checkContent(version.period(), checks);
        }
        return checks.problem();
    }

    public static Optional<String> problem(ReadingRun run) {
        Checks checks = new Checks();
        run.check(checks);
        return checks.problem();
    }

    /** What a market's ledger is counted in cannot change once it has settings. */
    public static Optional<String> changeProblem(Settings current, Settings next) {
        String fixed;
        if (!current.currency().equals(next.currency())) {
            fixed = "currency (" + current.currency() + ")";
        } else if (current.intervalSec() != next.intervalSec()) {
            fixed = "interval (" + current.intervalSec() / 60 + " minutes)";
        } else if (current.intervalStartSec(next.span().fromSec())
                != next.span().fromSec()) {
            fixed = "interval boundaries";
        } else {
            return Optional.empty();
        }
        return Optional.of("the " + fixed + " of market " + current.market() + " cannot change; use a new market id");
    }
}
