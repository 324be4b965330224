package org.gridsettle.pipeline.settlement;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.metering.Metered;
import org.gridsettle.market.result.IntervalResult;
import org.gridsettle.pipeline.settlement.DirtyIntervals.Range;
import org.jspecify.annotations.Nullable;

/** Takes a market's dirty intervals through the engine, and publishes their results in the order in which they were taken. */
final class Recomputation {
    private static final long WAIT_MS = 5;

    private record Job(Range interval, Metered metered, CompletableFuture<IntervalResult> result) {}

    private final DirtyIntervals dirty = new DirtyIntervals();
    private final Deque<Job> running = new ArrayDeque<>();
    private final IntervalWorkers workers;
    private final InputBook book;
    private final MarketClock clock;
    private final TallyStore metered;
    private final IntervalPublisher publisher;
    private boolean latestsTurn;

    Recomputation(
            IntervalWorkers workers,
            InputBook book,
            MarketClock clock,
            TallyStore metered,
            IntervalPublisher publisher) {
        this.workers = workers;
        this.book = book;
        this.clock = clock;
        this.metered = metered;
        this.publisher = publisher;
    }

    void mark(Range range) {
        dirty.mark(range);
    }

    void dropBefore(long horizonSec) {
        dirty.dropBefore(horizonSec);
        running.removeIf(job -> job.interval().fromSec() < horizonSec);
    }

    /** All that is not published yet. What is under way counts, as a restart must take it up again. */
    List<Range> unfinished() {
        return Stream.concat(dirty.ranges().stream(), running.stream().map(Job::interval))
                .toList();
    }

    long firstUnfinishedSec() {
        return Stream.concat(dirty.ranges().stream().limit(1), running.stream().map(Job::interval))
                .mapToLong(Range::fromSec)
                .min()
                .orElse(Period.OPEN_END);
    }

    boolean isUnfinished(long startSec) {
        return dirty.contains(startSec)
                || running.stream().anyMatch(job -> job.interval().fromSec() == startSec);
    }

    boolean isIdle() {
        return running.isEmpty() && dirty.ranges().isEmpty();
    }

    void work(Settings settings) {
        for (int taken = running.size(); taken < workers.inFlight(); taken++) {
            Range interval = take(settings);
            if (interval == null) {
                break;
            }
            start(interval, settings);
        }
        Job first = running.peekFirst();
        IntervalResult result = first == null ? null : resultIfReady(first);
        if (first != null && result != null) {
            running.removeFirst();
            publisher.publish(
                    settings, result, first.metered(), first.interval().causes());
        }
    }

    /** In a live market every other turn goes to the present, so that revising a year does not hold up today. */
    private @Nullable Range take(Settings settings) {
        latestsTurn = settings.isLive() && !latestsTurn;
        Range latest = latestsTurn
                ? dirty.takeLatestBefore(clock.currentInterval(settings).toSec(), settings.intervalSec())
                : null;
        return latest != null ? latest : dirty.takeNext(settings.intervalSec());
    }

    private void start(Range interval, Settings settings) {
        long startSec = interval.fromSec();
        boolean exists = clock.window(settings).contains(startSec);
        if (exists && startSec < clock.closedThroughSec()) {
            Metered tallies = metered.at(startSec);
            running.add(new Job(interval, tallies, workers.settle(book.at(startSec, true, tallies))));
        } else if (exists && startSec < settings.closedThroughSec(clock.nowSec())) {
            // Its tallies are on their way, and closing will mark it again.
            return;
        } else if (exists && (startSec < clock.nearEndSec(settings) || hasOwnBids(startSec))) {
            running.add(new Job(interval, Metered.none(), workers.settle(book.at(startSec, false, Metered.none()))));
        } else if (publisher.hasPublished(startSec)) {
            running.add(new Job(interval, Metered.none(), IntervalWorkers.nothing(startSec)));
        }
    }

    /** Standing bids cover all time, so only bids with an end show that a future interval is being traded. */
    private boolean hasOwnBids(long startSec) {
        return book.inForce(Bid.class, startSec).stream()
                .anyMatch(bid -> bid.period().toSec() != Period.OPEN_END);
    }

    private static @Nullable IntervalResult resultIfReady(Job job) {
        try {
            return job.result().get(WAIT_MS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
            return null;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException failed) {
            throw new IllegalStateException(
                    "the interval at " + Instant.ofEpochSecond(job.interval().fromSec()) + " could not be computed",
                    failed.getCause());
        }
    }
}
