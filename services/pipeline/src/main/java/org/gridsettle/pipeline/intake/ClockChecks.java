package org.gridsettle.pipeline.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.stage.FutureTimes;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.EventChecks;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.schemas.ClockEvent;

/** What makes a clock event usable. */
final class ClockChecks {
    /** A simulation may run a market's clock ahead of the present, in steps that a mistyped year exceeds. */
    private static final Duration LONGEST_STEP_AHEAD = Duration.ofDays(31);

    private ClockChecks() {}

    static Optional<String> problem(ClockEvent event, Incoming record, StageContext context, MarketGates gates) {
        Instant now = event.getNow();
        String market = event.getMarket();
        if (now != null && !Limits.TIMES.contains(now.getEpochSecond())) {
            return Optional.of("the clock time " + now + " is not between 1970 and 2200");
        }
        if (event.getMarker() != null && event.getMarker().length() > Limits.NAME_CHARS) {
            return Optional.of("the marker is longer than " + Limits.NAME_CHARS + " characters");
        }
        if (event.getMarker() != null && market == null) {
            return Optional.of("a marker needs a market");
        }
        if (event.getSetsBack() && (market == null || now == null)) {
            return Optional.of("setting a clock back needs a market and a time");
        }
        Optional<String> problem = market == null ? Optional.empty() : EventChecks.marketProblem(market);
        if (problem.isPresent() || now == null || !FutureTimes.isFarAhead(context, record, now.toEpochMilli())) {
            return problem;
        }
        String ahead = "the clock time " + now + " is over a day after the event was sent";
        if (market == null) {
            return Optional.of(ahead);
        }
        return gates.find(market)
                        .filter(gate -> canStep(gate, now.getEpochSecond(), context.wallSec()))
                        .isPresent()
                ? Optional.empty()
                : Optional.of(ahead + ", and over " + LONGEST_STEP_AHEAD.toDays() + " days past the market's clock");
    }

    private static boolean canStep(MarketGate gate, long toSec, long wallSec) {
        Settings settings = gate.settings();
        if (settings != null && settings.span().toSec() <= wallSec) {
            // The market is over, so nothing can close early.
            return true;
        }
        long fromSec = Math.max(
                Math.max(wallSec, gate.nowSec()),
                settings == null ? wallSec : settings.span().fromSec());
        return toSec - fromSec <= LONGEST_STEP_AHEAD.toSeconds();
    }
}
