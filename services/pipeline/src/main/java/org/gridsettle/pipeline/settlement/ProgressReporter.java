package org.gridsettle.pipeline.settlement;

import java.util.List;
import org.gridsettle.market.input.Settings;
import org.gridsettle.pipeline.settlement.DirtyIntervals.Range;
import org.gridsettle.pipeline.stage.Outbox;
import org.gridsettle.pipeline.wire.Times;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Tells on the {@code progress} topic how far a market has come, and answers its markers. */
final class ProgressReporter {
    private final String market;
    private final Outbox outbox;
    private final MarketClock clock;
    private final Markers markers;
    private @Nullable ProgressEvent last;

    ProgressReporter(String market, Outbox outbox, MarketClock clock, Markers markers) {
        this.market = market;
        this.outbox = outbox;
        this.clock = clock;
        this.markers = markers;
    }

    void report(@Nullable Settings settings, List<Range> unfinished) {
        long oldestEpoch = unfinished.stream().mapToLong(Range::epoch).min().orElse(Long.MAX_VALUE);
        for (String marker : markers.takeDue(oldestEpoch)) {
            outbox.send(Topics.PROGRESS, market, progress(settings, unfinished, marker));
        }
        ProgressEvent progress = progress(settings, unfinished, null);
        if (progress.getKnown() && !progress.equals(last)) {
            outbox.send(Topics.PROGRESS, market, progress);
            last = progress;
        }
    }

    private ProgressEvent progress(@Nullable Settings settings, List<Range> unfinished, @Nullable String marker) {
        if (settings == null) {
            return new ProgressEvent(market, false, null, null, null, 0L, marker);
        }
        long pendingSec = unfinished.stream()
                .mapToLong(range -> range.toSec() - range.fromSec())
                .sum();
        // A market that has ended stops its clock, and so falls silent.
        long nowSec = settings.isLive()
                ? clock.nowSec()
                : Math.min(clock.nowSec(), settings.span().toSec() + settings.settleAfterSec());
        return new ProgressEvent(
                market,
                true,
                Times.bound(nowSec),
                Times.bound(clock.closedThroughSec()),
                Times.bound(clock.horizon().sec()),
                pendingSec / settings.intervalSec(),
                marker);
    }
}
