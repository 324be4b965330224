package org.gridsettle.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.pipeline.LiveMarket.hour;
import static org.gridsettle.pipeline.LiveMarket.hours;

import java.util.Set;
import java.util.stream.LongStream;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.Test;

class HorizonTest {
    private static final int DAY = 24;

    private static Settings monthOfCorrections(Period span) {
        return LiveMarket.with(span, 1);
    }

    @Test
    void inputPastTheHorizonIsDeadLetteredAndStateStopsGrowing() {
        LiveMarket market = new LiveMarket().open(monthOfCorrections(LiveMarket.SETTINGS.span()));
        runDays(market, 0, 50);
        long bytesAfter50Days = stateBytes(market);
        runDays(market, 50, 100);

        market.read("m1", 0, 999);
        market.send(LiveMarket.offer(1), hours(0, 1));
        market.read("m1", 90 * DAY, 200);
        market.cluster.drain();

        assertThat(stateBytes(market)).isLessThan(bytesAfter50Days * 5 / 4);
        assertThat(market.deadLetterReasons()).hasSize(2).allMatch(reason -> reason.contains("horizon"));
        assertThat(market.interval(0).revisions()).hasSize(1);
        assertThat(market.retailCents(0)).isEqualTo(-1000);
        assertThat(market.retailCents(90 * DAY)).isEqualTo(-2000);
    }

    @Test
    void endingAMarketDoesNotSettleAgainWhatWasDropped() {
        LiveMarket market = new LiveMarket().open(monthOfCorrections(LiveMarket.SETTINGS.span()));
        runDays(market, 0, 40);
        int revisions = market.cluster.events(Topics.SETTLEMENTS).size();

        market.send(monthOfCorrections(hours(0, 40 * DAY)), Period.ALWAYS);
        market.runTo(41 * DAY);

        assertThat(market.cluster.events(Topics.SETTLEMENTS)).hasSize(revisions);
    }

    @Test
    void aClockThatJumpsPastTheHorizonLeavesNothingUnsettled() {
        LiveMarket market = new LiveMarket().open(monthOfCorrections(LiveMarket.SETTINGS.span()));
        market.runTo(0);
        market.read("m1", 0, 100);
        market.runTo(40 * DAY);

        assertThat(market.retailCents(0)).isEqualTo(-1000);
    }

    @Test
    void aMarketWithAnEndHasNoHorizonSoThatOldHistoryCanBeReplayed() {
        LiveMarket market = new LiveMarket().open(monthOfCorrections(hours(0, 2)));
        market.runTo(3000 * DAY);
        market.read("m1", 0, 100);
        market.cluster.drain();

        assertThat(market.retailCents(0)).isEqualTo(-1000);
        assertThat(market.cluster.await(LiveMarket.ID).getClosedThrough().getEpochSecond())
                .isEqualTo(hour(2));
    }

    @Test
    void aHorizonShortenedByMistakeCanBeLengthenedAgain() {
        LiveMarket market = new LiveMarket().open(LiveMarket.SETTINGS);
        runDays(market, 0, 40);

        market.send(monthOfCorrections(LiveMarket.SETTINGS.span()), Period.ALWAYS);
        market.cluster.drain();
        market.read("m1", 0, 300);
        market.send(new Meter("m1", "rival", 2, Set.of(), 3000.0), new Period(hour(5), Period.OPEN_END));
        runDays(market, 40, 46);
        assertThat(market.deadLetterReasons()).singleElement().asString().contains("horizon");
        assertThat(market.retailCents(5)).as("behind the horizon").isEqualTo(-1000);

        market.send(LiveMarket.SETTINGS, Period.ALWAYS);
        market.cluster.drain();
        market.cluster.resendDeadLetters("horizon");
        runDays(market, 46, 62);

        assertThat(market.deadLetterReasons()).hasSize(1);
        assertThat(market.retailCents(0)).isEqualTo(-3000);
        assertThat(market.retailCents(5)).isZero();
        assertThat(market.cluster.intervals(LiveMarket.ID).values())
                .allSatisfy(interval -> assertThat(interval.faults()).isEmpty());
    }

    @Test
    void afterTheGracePeriodTheHorizonStaysWhereStateWasDropped() {
        LiveMarket market = new LiveMarket().open(monthOfCorrections(LiveMarket.SETTINGS.span()));
        runDays(market, 0, 50);

        market.send(LiveMarket.SETTINGS, Period.ALWAYS);
        market.cluster.drain();
        market.read("m1", 0, 300);
        market.read("m1", 13 * DAY, 300);
        market.cluster.drain();

        assertThat(market.deadLetterReasons()).singleElement().asString().contains("horizon");
        assertThat(market.interval(0).revisions()).hasSize(1);
        assertThat(market.retailCents(13 * DAY)).isEqualTo(-3000);
    }

    @Test
    void aMarketThatBeganWithTooShortAHorizonSettlesItsHistoryOnceThatIsCorrected() {
        LiveMarket market = new LiveMarket();
        market.runTo(40 * DAY);
        market.open(monthOfCorrections(LiveMarket.SETTINGS.span())).cluster.drain();
        market.read("m1", 0, 100);
        market.cluster.drain();
        assertThat(market.interval(0).revisions()).isEmpty();

        market.send(LiveMarket.SETTINGS, Period.ALWAYS);
        market.cluster.drain();
        market.cluster.resendDeadLetters("horizon");
        market.cluster.drain();

        assertThat(market.retailCents(0)).isEqualTo(-1000);
    }

    private static void runDays(LiveMarket market, int fromDay, int toDay) {
        for (int day = fromDay; day < toDay; day++) {
            market.send(LiveMarket.offer(100), hours(day * DAY, (day + 1) * DAY));
            market.read(
                    "m1", day * DAY, LongStream.generate(() -> 100).limit(DAY).toArray());
            market.runTo((day + 1) * DAY + 0.5);
        }
    }

    private static long stateBytes(LiveMarket market) {
        return market.cluster.states().values().stream()
                .flatMap(state -> state.entries().values().stream())
                .mapToLong(value -> value.length)
                .sum();
    }
}
