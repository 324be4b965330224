package org.gridsettle.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.pipeline.LiveMarket.ID;
import static org.gridsettle.pipeline.LiveMarket.hour;
import static org.gridsettle.pipeline.LiveMarket.hours;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.pipeline.wire.Buffers;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.schemas.RestampEvent;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

/** No single input does harm that a later one cannot undo. */
class OperatorMistakesTest {
    private static final long IN_2062_MS = Instant.parse("2062-01-15T00:00:00Z").toEpochMilli();
    private static final int YEAR = 365 * 24;

    private final LiveMarket market = new LiveMarket().open(LiveMarket.SETTINGS);
    private final SimulatedCluster cluster = market.cluster;

    @Test
    void aStampFarAheadIsRefusedOnEveryKindOfTopic() {
        market.read("m1", 0, 100);
        market.runTo(1.5);

        market.stampMs = IN_2062_MS;
        market.read("m1", 0, 999);
        market.send(LiveMarket.offer(1), Period.ALWAYS);
        market.send(new Meter("m1", "rival", 2, Set.of(), null), Period.ALWAYS);
        cluster.drain();

        assertThat(market.deadLetterReasons()).hasSize(3).allMatch(reason -> reason.startsWith("issued_at 2062-01-15"));
        assertThat(market.retailCents(0)).isEqualTo(-1000);
    }

    @Test
    void stampsMayFollowTheFastClockOfASimulatedMarket() {
        cluster.drain();
        cluster.tick(ID, hour(100), false);
        cluster.drain();

        market.stampMs = hour(100) * 1000;
        market.read("m1", 99, 100);
        cluster.tick(ID, hour(100.5), false);
        cluster.drain();

        assertThat(market.deadLetterReasons()).isEmpty();
        assertThat(market.retailCents(99)).isEqualTo(-1000);
    }

    @Test
    void correctionsThatLostToAStampInTheFutureAreShownAndCountOnceItIsRestamped() {
        market.runTo(2.5);
        market.stampMs = hour(20) * 1000;
        market.read("m1", 0, 900, 900);
        market.send(LiveMarket.offer(900), hours(0, 2));
        market.send(new Meter("m2", "rival", 2, Set.of(), null), Period.ALWAYS);
        market.runTo(3.5);
        market.stampMs = cluster.wallMs;
        market.read("m1", 0, 100);
        market.read("m2", 0, 50);
        market.send(LiveMarket.offer(200), hours(0, 1));
        market.send(new Meter("m2", "retail", 2, Set.of(), null), Period.ALWAYS);
        cluster.drain();

        assertThat(market.retailCents(0)).isEqualTo(-81_000);
        assertThat(cluster.compacted(Topics.OUTRANKED))
                .extracting(event -> event.getTopic() + " " + event.getKey())
                .containsExactly("meter-readings m1", "meters m2", "offers u");

        cluster.restamp(ID);
        cluster.drain();
        assertThat(cluster.compacted(Topics.OUTRANKED)).isEmpty();
        cluster.resumeFromState(Map.of());
        cluster.restamp(ID);
        cluster.drain();

        assertThat(market.retailCents(0)).isEqualTo(-3_000);
        assertThat(market.retailCents(1)).as("only its stamp was wrong").isEqualTo(-81_000);
        assertThat(market.deadLetterReasons()).hasSize(3).allMatch(reason -> reason.contains("restamped"));
    }

    @Test
    void aCorrectionWithAnOlderStampIsShownButARepeatIsNot() {
        market.read("m1", 0, 100);
        market.read("m2", 0, 100);
        market.runTo(1.5);

        market.stampMs -= 60_000;
        market.read("m1", 0, 200);
        market.read("m2", 0, 100);
        cluster.drain();

        assertThat(cluster.compacted(Topics.OUTRANKED))
                .extracting(event -> event.getKey() + " " + event.getFrom())
                .containsExactly("m1 2026-01-15T00:00:00Z");
    }

    @Test
    void onlyAStampInTheFutureCanBeRestamped() {
        market.read("m1", 0, 100);
        market.runTo(1.5);
        RestampEvent event = new RestampEvent(
                ID,
                "meter-readings",
                0,
                0L,
                "m1",
                Instant.ofEpochSecond(hour(0)),
                Instant.ofEpochSecond(hour(1)),
                Instant.ofEpochMilli(market.stampMs),
                Instant.EPOCH);

        cluster.send(Topics.RESTAMPS, ID, Topics.RESTAMPS.serde().encode(event));
        cluster.drain();

        assertThat(market.deadLetterReasons()).singleElement().asString().contains("is not in the future");
    }

    @Test
    void aClockEventYearsAheadIsRefused() {
        market.runTo(1.5);

        cluster.tick(ID, hour(2 * YEAR), false);
        market.read("m1", 0, 100);
        cluster.drain();

        assertThat(market.deadLetterReasons()).singleElement().asString().contains("past the market's clock");
        assertThat(cluster.await(ID).getClosedThrough().getEpochSecond()).isEqualTo(hour(1));
        assertThat(market.retailCents(0)).isEqualTo(-1000);
    }

    @Test
    void aClockThatWasSetAheadCanBeSetBack() {
        market.read("m1", 0, 100);
        market.runTo(1.5);
        cluster.tick(ID, hour(7 * 24), false);
        cluster.drain();
        assertThat(market.retailCents(24)).as("estimated from the day before").isEqualTo(-1000);

        cluster.tick(ID, hour(0), true);
        cluster.drain();

        assertThat(cluster.await(ID).getClosedThrough().getEpochSecond()).isEqualTo(hour(1));
        assertThat(market.interval(0).revisions()).hasSize(1);
        assertThat(market.interval(24).amounts()).isEmpty();
        assertThat(market.interval(24).revisions())
                .extracting(Revision::reason)
                .containsExactly("interval closed", "clock");

        market.read("m1", 24, 250);
        market.runTo(25.5);

        assertThat(market.retailCents(24)).isEqualTo(-2500);
        assertThat(market.interval(24).faults()).isEmpty();
    }

    @Test
    void readingsOfAMistypedMarketWaitVisiblyAndAreThenDeadLettered() {
        market.runTo(0);
        ReadingRun run = new ReadingRun("m1", Channel.IMPORT, "", hour(0), 3600, new long[] {1, 2}, false, 1, false);
        cluster.send("nroth", run);
        market.runTo(6 * 24);

        assertThat(cluster.compacted(Topics.WAITING)).singleElement().satisfies(waiting -> {
            assertThat(waiting.getMarket()).isEqualTo("nroth");
            assertThat(waiting.getReadings()).isEqualTo(2);
            assertThat(waiting.getReason()).contains("has no settings");
        });

        market.runTo(8 * 24);

        assertThat(cluster.compacted(Topics.WAITING)).isEmpty();
        assertThat(cluster.events(Topics.DEAD_LETTERS)).singleElement().satisfies(letter -> {
            assertThat(letter.getReason()).isEqualTo("market 'nroth' still had no settings after 7 days");
            assertThat(Buffers.bytes(letter.getValue()))
                    .isEqualTo(cluster.records(Topics.READINGS).get(0).value());
        });
        assertThat(cluster.states().values())
                .flatMap(state -> state.entries().keySet())
                .noneMatch(key -> new String(key, StandardCharsets.ISO_8859_1).contains("nroth"));
    }

    @Test
    void readingsThatCameBeforeTheirMarketsSettingsCountOnceThoseCome() {
        LiveMarket late = new LiveMarket();
        late.read("m1", 0, 100);
        late.runTo(30);

        late.open(LiveMarket.SETTINGS).cluster.drain();

        assertThat(late.retailCents(0)).isEqualTo(-1000);
        assertThat(late.cluster.compacted(Topics.WAITING)).isEmpty();
    }
}
