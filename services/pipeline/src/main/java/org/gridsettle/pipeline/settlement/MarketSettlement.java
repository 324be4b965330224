package org.gridsettle.pipeline.settlement;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.MeteringUpdate;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.settlement.DirtyIntervals.Range;
import org.gridsettle.pipeline.stage.Outbox;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.state.DirtyRange;
import org.gridsettle.pipeline.state.MarketHead;
import org.gridsettle.pipeline.wire.Lists;
import org.gridsettle.pipeline.wire.Times;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** One market in the settlement stage: it turns inputs, tallies and time into dirty intervals, and reports progress. */
final class MarketSettlement {
    static final char HEAD = 'H';

    private final String market;
    private final Outbox outbox;
    private final StateTable<MarketHead> heads;
    private final StoredBook inputs;
    private final MarketClock clock;
    private final Markers markers;
    private final TallyStore metered;
    private final IntervalPublisher publisher;
    private final Recomputation recomputation;
    private final LimitOrders limits;
    private final List<Long> sequenceByPartition;
    private boolean limitsMayDiffer = true;
    private boolean changed;
    private @Nullable ProgressEvent lastProgress;

    MarketSettlement(StageContext context, IntervalWorkers workers, String market) {
        this.market = market;
        outbox = context.outbox();
        heads = new StateTable<>(context.state(), HEAD, market, MarketHead.class);
        MarketHead head = Objects.requireNonNullElseGet(
                heads.get(0),
                () -> new MarketHead(
                        MarketClock.UNSET, MarketClock.UNSET, List.of(), List.of(), List.of(), List.of(), 0L));
        inputs = new StoredBook(context.state(), market);
        clock = new MarketClock(head.getNowSec(), head.getHorizonSec(), head.getClosedByPartition());
        sequenceByPartition = new ArrayList<>(head.getSequenceByPartition());
        markers = new Markers(head.getMarkers(), head.getEpoch());
        metered = new TallyStore(context.state(), market);
        publisher = new IntervalPublisher(context, market);
        limits = new LimitOrders(context, market);
        recomputation = new Recomputation(workers, inputs.book(), clock, metered, publisher);
        for (DirtyRange range : head.getDirty()) {
            recomputation.mark(new Range(
                    range.getFromSec(),
                    range.getToSec(),
                    range.getEpoch(),
                    new RevisionCauses(new TreeSet<>(range.getKinds()), range.getNames())));
        }
    }

    void accept(Version<?> version, RoutedInput routed) {
        Period before = window();
        List<Period> touched = inputs.add(version, routed);
        if (touched.isEmpty()) {
            return;
        }
        if (version.content() instanceof Settings) {
            advance(clock.nowSec());
        }
        RevisionCauses causes = RevisionCauses.of(version.content());
        for (Period period : touched) {
            // New settings may have shortened the market, and what is no longer part of it must be taken back.
            mark(period, before, causes);
            mark(period, window(), causes);
        }
        changed = true;
        limitsMayDiffer = true;
    }

    void accept(MeteringUpdate update) {
        if (isRepeat(update)) {
            return;
        }
        RevisionCauses causes = RevisionCauses.parse(update.getCause());
        long closedBeforeSec = clock.closedThroughSec();
        NavigableSet<Long> touched = new TreeSet<>();
        update.getTallies().forEach(deltas -> metered.add(deltas, clock.horizonSec(), touched::add));
        for (long startSec : touched.headSet(closedBeforeSec)) {
            mark(new Period(startSec, startSec + 1), window(), causes);
        }
        update.getRoster().forEach(delta -> limits.add(delta, clock.horizonSec()));
        limitsMayDiffer |= !update.getRoster().isEmpty();
        if (update.getClosedThroughSec() != null) {
            clock.closed(update.getPartition(), update.getPartitions(), update.getClosedThroughSec());
            mark(new Period(closedBeforeSec, clock.closedThroughSec()), window(), RevisionCauses.NONE);
        }
        if (update.getMarker() != null) {
            markers.passed(update.getMarker(), update.getPartitions());
        }
        changed = true;
    }

    /** Updates are deltas, and are read again if the group's offsets expire while the pipeline is off. */
    private boolean isRepeat(MeteringUpdate update) {
        while (sequenceByPartition.size() < update.getPartitions()) {
            sequenceByPartition.add(0L);
        }
        if (update.getSequence() <= sequenceByPartition.get(update.getPartition())) {
            return true;
        }
        sequenceByPartition.set(update.getPartition(), update.getSequence());
        return false;
    }

    void advance(long nowSec) {
        Settings settings = settings();
        long windowEndSec = window().toSec();
        long nearEndSec = clock.nearEndSec(settings);
        clock.advance(nowSec);
        if (settings != null) {
            moveHorizon(settings);
        }
        mark(new Period(windowEndSec, Period.OPEN_END), window(), RevisionCauses.NONE);
        mark(new Period(nearEndSec, clock.nearEndSec(settings)), window(), RevisionCauses.NONE);
        limitsMayDiffer |= clock.nearEndSec(settings) != nearEndSec;
        changed = true;
    }

    private void moveHorizon(Settings settings) {
        long beforeSec = clock.horizonSec();
        clock.moveHorizon(settings, recomputation.firstUnfinishedSec());
        if (clock.horizonSec() > beforeSec) {
            recomputation.dropBefore(clock.horizonSec());
            metered.deleteRange(beforeSec, clock.horizonSec());
            publisher.deleteRange(beforeSec, clock.horizonSec());
            inputs.dropEndedBy(clock.horizonSec());
        }
    }

    /** True if more is left. */
    boolean work() {
        Settings settings = settings();
        if (settings == null || clock.nowSec() == MarketClock.UNSET) {
            return false;
        }
        if (!recomputation.isIdle()) {
            recomputation.work(settings);
            changed = true;
        }
        Period current = clock.currentInterval(settings);
        if (limitsMayDiffer && !recomputation.isUnfinished(current.fromSec())) {
            limits.order(publisher.limitsAt(current.fromSec()), current, inputs.book());
            limitsMayDiffer = false;
        }
        return !recomputation.isIdle();
    }

    void flush() {
        if (!changed) {
            return;
        }
        metered.flush();
        List<Range> unfinished = recomputation.unfinished();
        for (String marker : markers.takeDue(
                unfinished.stream().mapToLong(Range::epoch).min().orElse(Long.MAX_VALUE))) {
            outbox.send(Topics.PROGRESS, market, progress(unfinished, marker));
        }
        ProgressEvent progress = progress(unfinished, null);
        if (progress.getKnown() && !progress.equals(lastProgress)) {
            outbox.send(Topics.PROGRESS, market, progress);
            lastProgress = progress;
        }
        List<DirtyRange> dirty = Lists.map(
                unfinished,
                range -> new DirtyRange(
                        range.fromSec(),
                        range.toSec(),
                        range.epoch(),
                        List.copyOf(range.causes().kinds()),
                        range.causes().names()));
        heads.put(
                0,
                new MarketHead(
                        clock.nowSec(),
                        clock.horizonSec(),
                        clock.closedByPartition(),
                        sequenceByPartition,
                        dirty,
                        markers.pending(),
                        markers.epoch()));
        changed = false;
    }

    private ProgressEvent progress(List<Range> unfinished, @Nullable String marker) {
        Settings settings = settings();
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
                Times.bound(clock.horizonSec()),
                pendingSec / settings.intervalSec(),
                marker);
    }

    /** Marks the intervals that a period overlaps, as far as they lie in a window and this side of the horizon. */
    private void mark(Period period, Period window, RevisionCauses causes) {
        Settings settings = settings();
        long fromSec = Math.max(clock.horizonSec(), Math.max(period.fromSec(), window.fromSec()));
        long toSec = Math.min(period.toSec(), window.toSec());
        if (settings != null && fromSec < toSec) {
            recomputation.mark(new Range(
                    settings.intervalStartSec(fromSec),
                    settings.intervalStartSec(toSec - 1) + settings.intervalSec(),
                    markers.epoch(),
                    causes));
        }
    }

    private Period window() {
        return clock.window(settings());
    }

    private @Nullable Settings settings() {
        return inputs.book().settings();
    }
}
