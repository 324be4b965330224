package org.gridsettle.console.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongFunction;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.console.SampleMarket;
import org.gridsettle.console.store.Markets;
import org.gridsettle.pipeline.client.Cluster;
import org.gridsettle.pipeline.client.PartitionLag;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.wire.Incoming;
import org.junit.jupiter.api.Test;

class StallsTest {
    private static final Duration PATIENCE = Duration.ofSeconds(45);
    private static final long CLOSED_SEC = SampleMarket.startSec(5);
    private static final long DUE_SEC = SampleMarket.startSec(6) + SampleMarket.SETTINGS.settleAfterSec();
    private static final long YEAR_SEC = 365 * 86_400;

    private final TaskStalls tasks = new TaskStalls(Stage.SETTLEMENT, Cluster.at("unused:1"), PATIENCE);

    @Test
    void aTaskThatCommitsNothingStallsWithItsMarketWhileOthersMove() {
        LongFunction<List<PartitionLag>> lags =
                sec -> List.of(lag("settlement-input", 0, sec, "south"), lag("settlement-input", 1, 7, "north"));
        assertThat(tasks.observe(List.of(), 0)).isEmpty();
        assertThat(tasks.observe(lags.apply(1_000), 1_000)).isEmpty();
        assertThat(tasks.observe(lags.apply(1_044), 1_044)).isEmpty();
        assertThat(tasks.observe(lags.apply(1_045), 1_045))
                .extracting(Stall::stage, Stall::market, Stall::seconds)
                .containsExactly(tuple(Stage.SETTLEMENT, "north", 45L));
        assertThat(tasks.observe(List.of(lag("settlement-input", 1, 8, "north")), 1_046))
                .isEmpty();
    }

    @Test
    void aPartitionThatWaitsBehindAMovingBacklogIsNoStall() {
        for (long sec = 0; sec < 600; sec += 3) {
            assertThat(tasks.observe(List.of(lag("bids", 0, sec, "north"), lag("clock", 0, 4, "")), sec))
                    .isEmpty();
        }
        assertThat(tasks.isWorkingOffBacklog()).isTrue();
    }

    @Test
    void moreInputIsNoProgressAndOnlyAValidIdNamesTheMarket() {
        tasks.observe(List.of(lag("clock", 0, 4, ""), lag("bids", 0, 0, "<b> no id")), 0);
        assertThat(tasks.observe(
                        List.of(lag("clock", 0, 4, ""), lag("bids", 0, 0, "<b> no id"), lag("offers", 0, 0, "north")),
                        45))
                .extracting(Stall::market)
                .containsExactly("north");
        assertThat(tasks.isWorkingOffBacklog()).isFalse();
    }

    @Test
    void aClearingThatNeverEndsStallsItsMarketThoughTheClockGoesOn() {
        assertThat(watch(sec -> sample(CLOSED_SEC + sec, 3 + sec / 30, 9, 0), Set.of(Stage.METERING), YEAR_SEC))
                .extracting(Stall::stage, Stall::market)
                .containsExactly(tuple(Stage.SETTLEMENT, "north"));
    }

    @Test
    void aMarketThatIsIdleOrFinishesIntervalsIsNotStalled() {
        assertThat(watch(sec -> sample(CLOSED_SEC + sec, 0, 9, 0), Set.of(), CLOSED_SEC))
                .isEmpty();
        assertThat(watch(sec -> sample(CLOSED_SEC, 500, sec / 30, 0), Set.of(), CLOSED_SEC))
                .isEmpty();
    }

    @Test
    void overdueClosingIsAStallUnlessMeteringIsAtWork() {
        assertThat(watch(sec -> sample(DUE_SEC + sec, 0, 9, sec / 2), Set.of(Stage.METERING), DUE_SEC))
                .isEmpty();
        assertThat(watch(sec -> sample(DUE_SEC + sec, 0, 9, 4 * sec), Set.of(), DUE_SEC))
                .isEmpty();
        assertThat(watch(sec -> sample(DUE_SEC + sec, 0, 9, sec / 2), Set.of(), DUE_SEC))
                .extracting(Stall::stage)
                .containsExactly(Stage.METERING);
    }

    @Test
    void aClockThatStandsStillIsAStallOnlyInAMarketOnTheWallClock() {
        MarketStalls.Sample ownClock = new MarketStalls.Sample(
                SampleMarket.SETTINGS,
                new Markets.Progress(CLOSED_SEC, CLOSED_SEC, null, 0, CLOSED_SEC + YEAR_SEC),
                9,
                0);
        assertThat(watch(sec -> ownClock, Set.of(), CLOSED_SEC + YEAR_SEC)).isEmpty();
        assertThat(watch(sec -> sample(CLOSED_SEC, 0, 9, 0), Set.of(), DUE_SEC))
                .extracting(Stall::stage)
                .containsExactly(Stage.SETTLEMENT);
    }

    /** Gives the stalls after five minutes of observations. */
    private static List<Stall> watch(LongFunction<MarketStalls.Sample> atSec, Set<Stage> busy, long wallSec) {
        MarketStalls markets = new MarketStalls(PATIENCE);
        List<Stall> stalls = List.of();
        for (long sec = 0; sec <= 300; sec += 3) {
            stalls = markets.observe(List.of(atSec.apply(sec)), busy, sec, wallSec + sec);
        }
        return stalls;
    }

    private static MarketStalls.Sample sample(long clockSec, long pendingIntervals, long reports, long inputEndOffset) {
        return new MarketStalls.Sample(
                SampleMarket.SETTINGS,
                new Markets.Progress(clockSec, CLOSED_SEC, null, pendingIntervals, clockSec),
                reports,
                inputEndOffset);
    }

    private static PartitionLag lag(String topic, int partition, long committedOffset, String key) {
        return new PartitionLag(
                new TopicPartition(topic, partition),
                committedOffset,
                100,
                new Incoming(topic, partition, committedOffset, 0, key.getBytes(StandardCharsets.UTF_8), null),
                OptionalLong.empty());
    }
}
