package org.gridsettle.pipeline.settlement;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.stage.Horizon;
import org.gridsettle.pipeline.state.MarketHead;
import org.jspecify.annotations.Nullable;

/** Where a market stands in time: its clock, its horizon, and how far the metering partitions have closed. */
final class MarketClock {
    /** How far ahead of the clock an interval can be priced: a day-ahead auction at noon covers the next day. */
    private static final long LOOKAHEAD_SEC = Duration.ofHours(36).toSeconds();

    static final long UNSET = Period.OPEN_START;

    private final List<Long> closedByPartition;
    private final Horizon horizon;
    private @Nullable Settings followed;
    private long nowSec;
    private long droppedSec;

    MarketClock(MarketHead head, @Nullable Settings settings) {
        nowSec = head.getNowSec();
        droppedSec = head.getHorizonSec();
        closedByPartition = new ArrayList<>(head.getClosedByPartition());
        boolean runs = settings != null && nowSec != UNSET;
        horizon = new Horizon(
                Objects.requireNonNullElse(head.getFirstHorizonSec(), runs ? droppedSec : Horizon.NONE_YET),
                Objects.requireNonNullElse(head.getExpiredSec(), droppedSec));
        set(nowSec, settings);
        if (head.getExpiredSec() == null) {
            // Format 1 had no grace period, and the other tasks have dropped all before the horizon.
            horizon.expire(horizon.sec());
        }
    }

    long nowSec() {
        return nowSec;
    }

    Horizon horizon() {
        return horizon;
    }

    /** The settings that the horizon last followed. */
    @Nullable
    Settings followed() {
        return followed;
    }

    /** The state before this instant is gone, or going. */
    long droppedSec() {
        return droppedSec;
    }

    List<Long> closedByPartition() {
        return closedByPartition;
    }

    void set(long toSec, @Nullable Settings settings) {
        nowSec = toSec;
        if (settings != null && nowSec != UNSET) {
            horizon.follow(settings, nowSec);
            followed = settings;
        }
    }

    /**
     * Gives up what has expired, as far as the metering partitions have closed and its results are published, so that
     * nothing which the other tasks accepted is dropped on its way. False if that is no more than before.
     */
    boolean dropExpired(Settings settings, long firstUnfinishedSec) {
        long beforeSec = droppedSec;
        if (horizon.expiredSec() > droppedSec && closedThroughSec() != UNSET) {
            long passedSec = Math.min(firstUnfinishedSec, settings.horizonSec(closedThroughSec()));
            droppedSec = Math.max(droppedSec, Math.min(horizon.expiredSec(), passedSec));
        }
        return droppedSec > beforeSec;
    }

    void closed(int partition, int partitions, long throughSec) {
        while (closedByPartition.size() < partitions) {
            closedByPartition.add(UNSET);
        }
        closedByPartition.set(partition, throughSec);
    }

    /** Every interval before this has all its tallies. */
    long closedThroughSec() {
        return closedByPartition.stream().min(Comparator.naturalOrder()).orElse(UNSET);
    }

    /** The intervals that can have results now. It is empty until there are settings and a clock. */
    Period window(@Nullable Settings settings) {
        if (settings == null || followed == null) {
            return new Period(0, 0);
        }
        long fromSec = Math.max(settings.span().fromSec(), Math.max(droppedSec, horizon.earliestSec()));
        return new Period(
                fromSec,
                Math.max(
                        fromSec, Math.min(settings.span().toSec(), settings.intervalStartSec(nowSec + LOOKAHEAD_SEC))));
    }

    Period currentInterval(Settings settings) {
        long startSec = settings.intervalStartSec(nowSec);
        return new Period(startSec, startSec + settings.intervalSec());
    }

    /** The end of the interval after the current one. Up to here every interval is priced, beyond it only on bids. */
    long nearEndSec(@Nullable Settings settings) {
        return settings == null || nowSec == UNSET
                ? UNSET
                : currentInterval(settings).toSec() + settings.intervalSec();
    }
}
