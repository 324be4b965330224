package org.gridsettle.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.pipeline.LiveMarket.hour;
import static org.gridsettle.pipeline.LiveMarket.hours;

import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.pipeline.settlement.WorkerThreads;
import org.gridsettle.pipeline.stage.Bounds;
import org.gridsettle.schemas.ProgressEvent;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

/** Work grows no faster than the job, and one market holds up no other. */
class NoStallTest {
    @Test
    void accessToStateIsLinearInPositionsTimesIntervals() {
        long small = stateBytesMoved(50, 48);

        assertThat(stateBytesMoved(200, 48)).isLessThan(5 * small);
        assertThat(stateBytesMoved(50, 192)).isLessThan(5 * small);
    }

    @Test
    void aClearingThatNeverEndsHoldsUpNoOtherMarket() {
        Iterator<Executor> executors =
                List.<Executor>of(never -> {}, Runnable::run).iterator();
        LiveMarket market = on(Bounds.USUAL, executors::next);
        market.cluster.send(
                "heavy",
                Version.of(
                        Settings.withDefaults("heavy", Currency.getInstance("USD"), ZoneOffset.UTC, 3600, hours(0, 24)),
                        Period.ALWAYS,
                        1));
        market.cluster.step();
        market.open(LiveMarket.SETTINGS).read("m1", 0, 100);
        market.cluster.tick(hour(2));

        IntStream.range(0, 5).forEach(turn -> market.cluster.step());

        assertThat(market.retailCents(0)).isEqualTo(-1000);
        assertThat(market.cluster.compacted(Topics.PROGRESS))
                .filteredOn(progress -> progress.getPendingIntervals() > 0)
                .extracting(ProgressEvent::getMarket)
                .containsExactly("heavy");
    }

    @Test
    void anErrorOutsideTheRulesFailsOneIntervalAndKeepsItsAmounts() {
        AtomicBoolean broken = new AtomicBoolean();
        LiveMarket market = on(Bounds.USUAL, () -> job -> {
            if (broken.getAndSet(false)) {
                throw new OutOfMemoryError("no thread");
            }
            job.run();
        });
        market.open(LiveMarket.SETTINGS).read("m1", 0, 100, 100);
        market.runTo(2.5);

        broken.set(true);
        market.send(LiveMarket.offer(200), hours(0, 2));
        market.cluster.drain();

        assertThat(List.of(market.retailCents(0), market.retailCents(1))).containsExactlyInAnyOrder(-1000L, -2000L);
        assertThat(market.cluster.intervals(LiveMarket.ID).values())
                .filteredOn(interval -> interval.result().orElseThrow().failed())
                .hasSize(1);
    }

    /** With buffers a hundredth of their size, so that these markets overflow them again and again. */
    private static long stateBytesMoved(int accounts, int intervals) {
        LiveMarket market = on(usual -> usual > 1 << 20 ? usual >> 7 : usual, () -> Runnable::run);
        market.open(LiveMarket.with(hours(0, intervals), 14));
        for (int i = 0; i < accounts; i++) {
            String account = "home-" + (1000 + i);
            market.send(new Meter(account, account, 2, Set.of(), null), Period.ALWAYS);
            market.read(
                    account, 0, LongStream.generate(() -> 10).limit(intervals).toArray());
            for (int start = 0; start < intervals; start++) {
                market.send(new Bid(account, 2, List.of(new Block(0.01, null))), hours(start, start + 1));
            }
        }
        market.runTo(intervals + 1);
        assertThat(market.interval(intervals - 1).amounts()).hasSize(accounts + 1);
        return market.cluster.states().values().stream()
                .mapToLong(state -> state.bytesMoved)
                .sum();
    }

    private static LiveMarket on(Bounds bounds, Supplier<Executor> executors) {
        return new LiveMarket(new SimulatedCluster(
                1, new Layout(2, 1), LiveMarket.START_SEC + 60, bounds, new WorkerThreads(executors, 3)));
    }
}
