package org.gridsettle.pipeline.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.pipeline.metering.Inputs.DAY;
import static org.gridsettle.pipeline.metering.Inputs.HOUR;
import static org.gridsettle.pipeline.metering.Inputs.hourly;
import static org.gridsettle.pipeline.metering.Inputs.registration;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.metering.Tally;
import org.gridsettle.pipeline.messages.MeteringUpdate;
import org.gridsettle.pipeline.messages.Tick;
import org.gridsettle.pipeline.wire.Buffers;
import org.gridsettle.pipeline.wire.ReadingCodec;
import org.gridsettle.pipeline.wire.Serdes;
import org.gridsettle.schemas.DeadLetterEvent;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.WaitingEvent;
import org.junit.jupiter.api.Test;

class MeteringTaskTest {
    private static final long START = Instant.parse("2026-01-01T00:00:00Z").getEpochSecond();

    private MeteringRig rig = new MeteringRig(1, 1 << 20, 10);

    @Test
    void intervalsCloseOnTheClockAlsoWhenEveryFeedIsSilent() {
        openLiveMarket("m");
        rig.tick(START + HOUR);
        rig.drain();
        assertThat(imports(0)).isEqualTo(new Tally(0, 1, 0, 1, 0));
        assertThat(rig.closedThroughSec()).containsEntry(0, START + HOUR);
    }

    @Test
    void aPartitionWithoutMetersReportsToo() {
        rig = new MeteringRig(3, 1 << 20, 10);
        openLiveMarket();
        rig.control(new Tick(null, START + HOUR, null));
        rig.drain();
        assertThat(rig.closedThroughSec().values()).containsExactly(START + HOUR, START + HOUR, START + HOUR);
    }

    @Test
    void aReadingAfterTheClosedIntervalsTurnsTheirGapIntoALine() {
        openLiveMarket("m");
        rig.send(hourly("m", START, 1, 10));
        rig.tick(START + 3L * HOUR);
        rig.drain();
        rig.send(hourly("m", START + 3L * HOUR, 1, 40));
        rig.drain();
        assertThat(imports(2)).isEqualTo(new Tally(30, 1, 1, 0, 30));
        assertThat(rig.updates).last().extracting(MeteringUpdate::getCause).isEqualTo("reading of m");
    }

    @Test
    void aRepeatSendsNothing() {
        openLiveMarket("m");
        rig.send(hourly("m", START, 1, 10));
        rig.tick(START + HOUR);
        rig.drain();
        rig.updates.clear();
        rig.send(hourly("m", START, 1, 10));
        openLiveMarket("m");
        rig.drain();
        assertThat(rig.updates).isEmpty();
    }

    @Test
    void aMarkerWaitsForTheSweepAndSurvivesACrash() {
        openLiveMarket(names(100));
        rig.tick(START);
        rig.drain();
        MeteringRig.Partition partition = rig.partitions.get(0);
        rig.control(new Tick(MeteringRig.MARKET, START + HOUR, "done"));
        partition.read();
        for (int i = 0; i < 4; i++) {
            partition.work();
        }
        partition.commit();
        assertThat(imports(0).meters()).isBetween(1, 99);
        assertThat(rig.updates).allMatch(update -> update.getMarker() == null);
        partition.crash();
        rig.drain();
        assertThat(imports(0).meters()).isEqualTo(100);
        assertThat(rig.updates).last().extracting(MeteringUpdate::getMarker).isEqualTo("done");
    }

    @Test
    void aMarkerOfAnUnknownMarketIsAnswered() {
        rig.control(new Tick("nowhere", null, "done"));
        rig.drain();
        assertThat(rig.updates).extracting(MeteringUpdate::getMarker).containsExactly("done");
    }

    @Test
    void yearsThatCloseAtOnceTakeManySmallBatches() {
        rig.send(Version.of(Inputs.settings("UTC", new Period(START, START + 730 * DAY), 0), Period.ALWAYS, 1));
        rig.send(registration("m", "retail", null, Period.ALWAYS, 1));
        rig.drain();
        rig.tick(START + 999 * DAY);
        MeteringRig.Partition partition = rig.partitions.get(0);
        partition.read();
        for (boolean more = true; more; ) {
            int before = rig.tallies.size();
            more = partition.work();
            partition.commit();
            assertThat(rig.tallies.size() - before).isLessThanOrEqualTo(1024);
        }
        assertThat(rig.tallies).hasSize(730 * 24);
    }

    @Test
    void theWorkOfACorrectionDoesNotGrowWithTheMeters() {
        assertThat(stateAccessesOfACorrection(2000))
                .isEqualTo(stateAccessesOfACorrection(20))
                .isLessThan(10);
    }

    @Test
    void timelyReadingsCostNoStateAccessOfTheirOwn() {
        openLiveMarket(names(2000));
        Arrays.stream(names(2000)).forEach(meter -> rig.send(hourly(meter, START, 1, 5)));
        rig.tick(START + HOUR);
        rig.drain();
        assertThat(imports(0)).isEqualTo(new Tally(10_000, 2000, 0, 0, 0));
        assertThat(rig.partitions.get(0).stateAccesses).isLessThan(30);
    }

    @Test
    void badEventsAreDeadLetteredWithTheirBytesAndStopNothing() {
        rig = new MeteringRig(2, 1 << 20, 10);
        openLiveMarket("m");
        MeteringRig.Partition home = rig.partitionOf("m");
        byte[] misrouted = new ReadingCodec(Serdes.SINGLE_OBJECT).encode(MeteringRig.MARKET, hourly("m", START, 9, 99));
        rig.partitions.get(1 - rig.partitions.indexOf(home)).append(Topics.READINGS, misrouted);
        rig.drain();
        home.append(Topics.READINGS, new byte[] {1, 2, 3});
        home.append(Topics.METERS, null);
        rig.send(hourly("m", START, 9, -1));
        rig.send(hourly("m", START, 1, 7));
        rig.tick(START + HOUR);
        rig.drain();
        assertThat(rig.deadLetters).hasSize(4);
        assertThat(rig.deadLetters.get(0).getReason()).contains("key 'north/m'");
        assertThat(rig.deadLetters.get(0).getValue()).isEqualTo(ByteBuffer.wrap(misrouted));
        assertThat(rig.deadLetters.get(3).getReason()).contains("negative");
        assertThat(imports(0).milliwattHours()).isEqualTo(7);
    }

    @Test
    void aReadingFromTheFarFutureHarmsNothing() {
        openLiveMarket("m");
        rig.send(hourly("m", Instant.parse("2199-01-01T00:00:00Z").getEpochSecond(), 1, 9));
        rig.send(hourly("m", START, 1, 7));
        rig.tick(START + HOUR);
        rig.drain();
        assertThat(rig.tallies.values()).containsExactly(new Tally(7, 1, 0, 0, 0));
        assertThat(rig.closedThroughSec()).containsEntry(0, START + HOUR);
    }

    @Test
    void stateStopsGrowingAtTheHorizonAndNoAmountChanges() {
        rig = new MeteringRig(1, 2000, 10);
        openLiveMarket("m");
        for (int day = 0; day < 200; day++) {
            rig.send(hourly("m", START + day * DAY, 1, LongStream.range(0, 24).toArray()));
            rig.tick(START + (day + 1) * DAY);
            rig.expire(START + (day - 30) * DAY);
            rig.drain();
        }
        assertThat(rig.partitions.get(0).state.entries()).hasSizeLessThan(31 + 34 + 10);
        assertThat(rig.tallies)
                .hasSize(200 * 24)
                .allSatisfy((cell, tally) ->
                        assertThat(tally).isEqualTo(new Tally(cell.startSec() % DAY / HOUR, 1, 0, 0, 0)));

        // The first hour that can still be corrected is estimated from a week that no longer can.
        long horizonSec = Instant.parse("2026-06-20T00:00:00Z").getEpochSecond();
        rig.partitions.get(0).crash();
        rig.send(new ReadingRun("m", Channel.IMPORT, "", horizonSec, HOUR, new long[6], false, 2, true));
        rig.send(hourly("m", horizonSec - HOUR, 2, 999));
        rig.send(registration("m", "rival", null, new Period(START, horizonSec), 2));
        rig.drain();
        assertThat(imports((horizonSec - START) / HOUR + 5)).isEqualTo(new Tally(5, 1, 1, 0, 5));
        assertThat(rig.deadLetters)
                .extracting(DeadLetterEvent::getReason)
                .hasSize(2)
                .containsOnly("it is past the market's correction horizon of 2026-06-20T00:00:00Z");
    }

    @Test
    void readingsThatWaitUntilTheHorizonAreDeadLettered() {
        openLiveMarket();
        rig.send(hourly("stranger", START, 1, 1, 2));
        rig.tick(START + DAY);
        rig.drain();
        assertThat(rig.waiting.values()).extracting(WaitingEvent::getReadings).containsExactly(2L);
        rig.tick(START + 32 * DAY);
        rig.expire(START + DAY);
        rig.drain();
        assertThat(rig.waiting).isEmpty();
        assertThat(rig.deadLetters).singleElement().satisfies(letter -> {
            assertThat(letter.getReason()).startsWith("meter 'stranger' was never registered");
            assertThat(Topics.READINGS
                            .serde()
                            .decode(Buffers.bytes(letter.getValue()))
                            .getMilliwattHours())
                    .containsExactly(1L, 2L);
        });
    }

    @Test
    void aStoredReadingBehindAMarketsFirstHorizonIsDeadLettered() {
        openLiveMarket("m");
        rig.send(hourly("m", START, 1, 1));
        rig.drain();
        rig.tick(START + 400 * DAY);
        rig.expire(START + 369 * DAY);
        rig.drain();
        assertThat(rig.deadLetters)
                .singleElement()
                .extracting(DeadLetterEvent::getReason)
                .asString()
                .contains("horizon");
        assertThat(rig.tallies).hasSize(31 * 24);
    }

    @Test
    void aClockThatJumpsPastTheHorizonLeavesNothingUncounted() {
        openLiveMarket("m");
        rig.tick(START);
        rig.send(hourly("m", START, 1, 7));
        rig.tick(START + 100 * DAY);
        rig.drain();
        assertThat(rig.deadLetters).isEmpty();
        assertThat(rig.tallies).hasSize(100 * 24);
        assertThat(imports(0).milliwattHours()).isEqualTo(7);
    }

    private int stateAccessesOfACorrection(int meters) {
        rig = new MeteringRig(1, 1, 10);
        openLiveMarket(names(meters));
        Arrays.stream(names(meters)).forEach(meter -> rig.send(hourly(meter, START, 1, new long[24])));
        rig.tick(START + DAY);
        rig.drain();
        rig.drain();
        MeteringRig.Partition partition = rig.partitions.get(0);
        partition.stateAccesses = 0;
        rig.send(hourly("m7", START + 5L * HOUR, 2, 42));
        partition.read();
        partition.commit();
        assertThat(imports(5).milliwattHours()).isEqualTo(42);
        return partition.stateAccesses;
    }

    private void openLiveMarket(String... meters) {
        rig.send(Version.of(Inputs.settings("UTC", new Period(START, Period.OPEN_END), 2L * HOUR), Period.ALWAYS, 1));
        Arrays.stream(meters).forEach(meter -> rig.send(registration(meter, "retail", null, Period.ALWAYS, 1)));
    }

    private static String[] names(int meters) {
        return IntStream.range(0, meters).mapToObj(i -> "m" + i).toArray(String[]::new);
    }

    private Tally imports(long hour) {
        return rig.tallies.getOrDefault(
                new MeteringRig.Cell(Channel.IMPORT, "retail", 1, START + hour * HOUR), Tally.NONE);
    }
}
