package org.gridsettle.console.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gridsettle.console.store.Markets;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.client.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Finds markets that stand still although the stages commit their input: a clearing that never ends, intervals that
 * are due and do not close, and a clock that nobody sends.
 */
final class MarketStalls {
    /** A market whose clock was this close to the wall clock runs on it. Replays and the demo have clocks of their own. */
    private static final long ON_WALL_CLOCK_SEC = 3_600;

    /** Clock ticks alone add under one offset a second to a partition of settlement's input, and a sweep of meters several. */
    private static final long SWEEP_OFFSETS_PER_SEC = 2;

    private static final long SWEEP_LEAST_OFFSETS = 20;

    /**
     * One observation of a market.
     *
     * @param reports grows whenever one of its intervals has been computed
     * @param inputEndOffset the end of its partition of settlement's internal topic, to which metering writes
     */
    record Sample(Settings settings, Markets.Progress progress, long reports, long inputEndOffset) {
        long closedThroughSec() {
            return Objects.requireNonNullElse(
                    progress.closedThroughSec(), settings.span().fromSec());
        }

        boolean isOverdueAt(@Nullable Long clockSec) {
            return clockSec != null && settings.closedThroughSec(clockSec) > closedThroughSec();
        }

        boolean runsOnWallClock() {
            Long clockSec = progress.clockSec();
            Long sentSec = progress.sentSec();
            return clockSec != null && sentSec != null && Math.abs(sentSec - clockSec) < ON_WALL_CLOCK_SEC;
        }
    }

    private enum Work {
        COMPUTING(Stage.SETTLEMENT, "intervals wait to be computed, and none is finished"),
        CLOSING(Stage.METERING, "intervals are due by the market's clock, and none closes"),
        TICKING(Stage.SETTLEMENT, "intervals are due by the wall clock, and the market's clock stands still");

        private final Stage stage;
        private final String reason;

        Work(Stage stage, String reason) {
            this.stage = stage;
            this.reason = reason;
        }
    }

    private record Key(String market, Work work) {}

    /** The observation since which the work has waited without progress. */
    private record Since(Sample sample, long sec) {}

    private final long patienceSec;
    private Map<Key, Since> waiting = Map.of();

    MarketStalls(Duration patience) {
        this.patienceSec = patience.toSeconds();
    }

    /**
     * Takes all markets at one moment, and gives their stalls.
     *
     * @param busy the stages that are working off a backlog, behind which clock ticks rightly wait
     * @param nowSec of a monotonic clock
     */
    List<Stall> observe(List<Sample> samples, Set<Stage> busy, long nowSec, long wallSec) {
        Map<Key, Since> next = new LinkedHashMap<>();
        for (Sample sample : samples) {
            for (Work work : Work.values()) {
                if (isDue(work, sample, wallSec)) {
                    Key key = new Key(sample.settings().market(), work);
                    Since since = waiting.get(key);
                    boolean restarts =
                            since == null || hasMoved(work, since.sample(), sample, busy, nowSec - since.sec());
                    next.put(key, restarts ? new Since(sample, nowSec) : since);
                }
            }
        }
        waiting = next;
        List<Stall> stalls = new ArrayList<>();
        next.forEach((key, since) -> {
            if (nowSec - since.sec() >= patienceSec) {
                stalls.add(new Stall(key.work().stage, key.market(), nowSec - since.sec(), key.work().reason));
            }
        });
        return stalls;
    }

    private static boolean isDue(Work work, Sample now, long wallSec) {
        return switch (work) {
            case COMPUTING -> now.progress().pendingIntervals() > 0;
            case CLOSING -> now.isOverdueAt(now.progress().clockSec());
            case TICKING -> now.runsOnWallClock() && now.isOverdueAt(wallSec);
        };
    }

    private static boolean hasMoved(Work work, Sample before, Sample now, Set<Stage> busy, long elapsedSec) {
        return switch (work) {
            case COMPUTING ->
                now.reports() != before.reports()
                        || now.progress().pendingIntervals() < before.progress().pendingIntervals();
            case CLOSING ->
                now.closedThroughSec() != before.closedThroughSec()
                        || !busy.isEmpty()
                        || now.inputEndOffset() - before.inputEndOffset()
                                > SWEEP_LEAST_OFFSETS + SWEEP_OFFSETS_PER_SEC * elapsedSec;
            case TICKING ->
                !Objects.equals(now.progress().clockSec(), before.progress().clockSec())
                        || busy.contains(Stage.SETTLEMENT);
        };
    }
}
