package org.gridsettle.pipeline.metering;

import java.util.function.LongConsumer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.metering.ByteReader;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.pipeline.stage.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Which intervals settlement has had each meter's tallies for, and the sweep that brings them nearer to what the
 * calendar calls for.
 */
final class SweepPlan {
    /** Bounds what one meter costs in one sweep: years that close at once take many sweeps. */
    private static final int WINDOW_INTERVALS = 1024;

    private final int windowIntervals;
    private Coverage accounted = Coverage.NONE;
    private @Nullable Sweep sweep;
    private long expiredSec = Period.OPEN_START;
    private long reportedSec = Period.OPEN_START;

    SweepPlan(Bounds bounds) {
        windowIntervals = bounds.of(WINDOW_INTERVALS);
    }

    Coverage of(MeterState meter) {
        return sweep != null && meter.number < sweep.cursor ? sweep.next : accounted;
    }

    /** What the meters that the sweep has yet to visit are accounted for. */
    Coverage accounted() {
        return accounted;
    }

    @Nullable
    Sweep sweep() {
        return sweep;
    }

    /** Ends the sweep, if there is one, and starts the next, if one is needed. */
    void advance(MarketCalendar calendar, LongConsumer closedThrough) {
        if (sweep != null) {
            accounted = sweep.next;
            expiredSec = sweep.kind == Sweep.Kind.EXPIRE ? sweep.window.toSec() : expiredSec;
            sweep = null;
        }
        Coverage wanted =
                calendar.closed().within(Math.max(expiredSec, calendar.horizon().earliestSec()), Period.OPEN_END);
        long differsSec = accounted.firstDifferenceSec(wanted);
        long horizonSec = calendar.horizon().expiredSec();
        // Intervals expire only once they are tallied, however far the clock has jumped.
        if (horizonSec > expiredSec && differsSec >= horizonSec) {
            sweep = new Sweep(
                    Sweep.Kind.EXPIRE,
                    new Period(expiredSec, horizonSec),
                    accounted.within(horizonSec, Period.OPEN_END));
            return;
        }
        long completeSec = Math.min(differsSec, calendar.closedThroughSec());
        if (completeSec > reportedSec || (differsSec == Period.OPEN_END && completeSec < reportedSec)) {
            reportedSec = completeSec;
            closedThrough.accept(completeSec);
        }
        if (differsSec != Period.OPEN_END) {
            long endSec =
                    differsSec + (long) windowIntervals * calendar.settings().intervalSec();
            boolean closes = differsSec >= accounted.endSec();
            sweep = new Sweep(
                    closes ? Sweep.Kind.CLOSE : Sweep.Kind.RESTATE,
                    new Period(differsSec, endSec),
                    accounted.replacing(differsSec, endSec, wanted));
        }
    }

    /** Settlement must hear that intervals are open again before their tallies are taken back. */
    void reopenFrom(long closedThroughSec, LongConsumer closedThrough) {
        if (closedThroughSec < reportedSec) {
            reportedSec = closedThroughSec;
            closedThrough.accept(closedThroughSec);
        }
    }

    void write(ByteWriter out) {
        accounted.write(out);
        out.signed(expiredSec);
        out.signed(reportedSec);
        out.unsigned(sweep == null ? 0 : 1);
        if (sweep != null) {
            sweep.write(out);
        }
    }

    void read(ByteReader in) {
        accounted = Coverage.read(in);
        expiredSec = in.signed();
        reportedSec = in.signed();
        sweep = in.unsigned() == 0 ? null : Sweep.read(in);
    }
}
