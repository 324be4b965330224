package org.gridsettle.market.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.BranchId;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.CapacityOffer;
import org.gridsettle.market.input.CapacityRules;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Outage;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Position;
import org.gridsettle.market.input.ReactiveRules;
import org.gridsettle.market.input.Right;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Subscription;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.metering.Metered;
import org.gridsettle.market.metering.Tally;
import org.gridsettle.market.result.Notice;
import org.junit.jupiter.api.Test;

class InputBookTest {
    private static final int HOUR = 3600;
    private static final BranchId BRANCH = BranchId.of(1, 2, 1);
    private static final Settings SETTINGS =
            Settings.withDefaults("m", Currency.getInstance("USD"), ZoneOffset.UTC, HOUR, hours(0, 12));
    private static final Topology GRID = new Topology(Grid.of(
            List.of(Bus.of(1), Bus.of(2), new Bus(3, Bus.Type.ISOLATED, 0, 0, 0, 0, 1, 0)),
            List.of(Branch.line(1, 2, 0.1, 100))));

    private final InputBook book = market();

    @Test
    void setsAsideWhatTheGridLacksWithItsOrigin() {
        add(new Bid("a", 9, List.of(new Block(1, null))), 1, 2);
        add(new Offer("a", "u", 3, List.of(new Block(1, null))), 1, 3);
        add(new Outage(BranchId.of(1, 2, 2), null), 1, 4);
        Metered metered = Metered.none();
        metered.imports().put(new Position("a", 9), new Tally(5, 1, 0, 0, 0));

        IntervalInputs inputs = book.at(0, true, metered);

        assertThat(inputs.bids()).isEmpty();
        assertThat(inputs.offers()).isEmpty();
        assertThat(inputs.metered().imports()).isEmpty();
        assertThat(inputs.notices())
                .extracting(notice -> notice.origin().line() + " " + notice.message())
                .containsExactlyInAnyOrder(
                        "2 the grid has no bus 9",
                        "3 bus 3 is out of service",
                        "4 the grid has no branch 1-2#2",
                        "0 the meters of account 'a' at bus 9 are set aside: the grid has no bus 9");
    }

    @Test
    void earlierRightsStandWhenLaterOnesPassOne() {
        add(new Right("first", BRANCH, 0.5), 1, 2);
        add(new Right("b", BRANCH, 0.3), 2, 3);
        add(new Right("c", BRANCH, 0.3), 2, 4);

        assertThat(at(0).rights()).extracting(Right::account).containsExactly("first");
        assertThat(at(0).notices()).extracting(notice -> notice.origin().line()).containsExactly(3L, 4L);
    }

    @Test
    void aFlowgateDisplacesRights() {
        add(new Right("a", BRANCH, 0.5), 1, 2);
        add(new Flowgate("owner", BRANCH, 1), 1, 3);

        assertThat(at(0).rights()).isEmpty();
        assertThat(at(0).notices())
                .singleElement()
                .extracting(Notice::message)
                .asString()
                .contains("flowgate");
    }

    @Test
    void aBranchDeratedToZeroIsOutAndItsRightsBreakNoRule() {
        add(new Right("a", BRANCH, 0.5), 1, 2);
        add(new Outage(BRANCH, 0.0), 1, 3);

        assertThat(Objects.requireNonNull(at(0).grid()).branches()).noneMatch(Branch::inService);
        assertThat(at(0).rights()).isEmpty();
        assertThat(at(0).notices()).isEmpty();
    }

    @Test
    void rulesAreThoseInForceAtTheInterval() {
        Version<Settings> dearer = Version.of(withCap(99), hours(2, 3), 5);

        assertThat(book.touchedBy(dearer)).containsExactly(hours(2, 3));
        book.add(dearer);
        assertThat(at(2).settings().energy().priceCapPerMwh()).isEqualTo(99);
        assertThat(at(3).settings().energy()).isEqualTo(EnergyRules.DEFAULTS);
    }

    @Test
    void theSameGridOrSettingsSentAgainTouchNothing() {
        assertThat(book.touchedBy(Version.of(GRID, Period.ALWAYS, 9))).isEmpty();
        assertThat(book.touchedBy(Version.of(SETTINGS, Period.ALWAYS, 9))).isEmpty();
    }

    @Test
    void anOutageAtACapacityPeriodsStartTouchesAllOfItAndOutlivesTheHorizon() {
        addCapacity(hours(2, 10));
        Version<Outage> atStart = Version.of(new Outage(BRANCH, 5.0), hours(2, 3), 1);

        assertThat(book.touchedBy(Version.of(atStart.content(), hours(3, 4), 1)))
                .containsExactly(hours(3, 4));
        assertThat(book.touchedBy(atStart)).containsExactly(hours(2, 10));
        book.add(atStart);
        book.dropEndedBy(8 * HOUR);
        assertThat(at(9).capacity().get(0).grid().branches().get(0).ratingMw()).isEqualTo(5);
    }

    @Test
    void aCapacityPeriodOffTheIntervalsIsCoveredOnce() {
        addCapacity(new Period(600, 2 * HOUR + 600));

        List<CapacityInputs> parts = IntStream.range(0, 4)
                .boxed()
                .flatMap(hour -> at(hour).capacity().stream())
                .toList();

        assertThat(parts)
                .extracting(part -> part.held().toSec() - part.held().fromSec())
                .containsExactly(3000L, 3600L, 600L);
        assertThat(parts).extracting(CapacityInputs::first).containsExactly(true, false, false);
    }

    @Property(tries = 150, seed = "2")
    void noIntervalChangesOutsideWhatAVersionTouches(@ForAll long seed) {
        Random random = new Random(seed);
        InputBook growing = market();
        for (int i = 0; i < 25; i++) {
            Version<?> version = randomVersion(random);
            List<IntervalInputs> before = IntStream.range(0, 12)
                    .mapToObj(hour -> growing.at((long) hour * HOUR, true, Metered.none()))
                    .toList();
            List<Period> touched = growing.touchedBy(version);
            growing.add(version);
            for (IntervalInputs old : before) {
                if (touched.stream().noneMatch(period -> period.contains(old.startSec()))) {
                    assertThat(growing.at(old.startSec(), true, Metered.none()))
                            .as("after %s", version)
                            .isEqualTo(old);
                }
            }
        }
    }

    private static Version<?> randomVersion(Random random) {
        String account = "a" + random.nextInt(2);
        double value = 1 + random.nextInt(3);
        List<Input> contents = List.of(
                new Bid(account, 1, List.of(new Block(value, null))),
                new Outage(BRANCH, value),
                new CapacityOffer(account, 1, value),
                new Subscription(account, 2, value, 10, 0),
                new Topology(Grid.of(List.of(Bus.of(1), Bus.of((int) value + 1)), List.of())),
                withCap(value));
        long fromSec = random.nextInt(4) * 9_000L;
        Period period = new Period(fromSec, fromSec + (1 + random.nextInt(2)) * 9_000L);
        return new Version<>(
                contents.get(random.nextInt(contents.size())),
                period,
                random.nextInt(20),
                random.nextInt(6) == 0,
                Origin.UNKNOWN);
    }

    private static InputBook market() {
        InputBook market = new InputBook();
        market.add(Version.of(SETTINGS, Period.ALWAYS, 0));
        market.add(Version.of(GRID, Period.ALWAYS, 0));
        return market;
    }

    private static Settings withCap(double capPerMwh) {
        EnergyRules rules =
                EnergyRules.DEFAULTS.with(EnergyRules.PRICE_CAP, capPerMwh).with(EnergyRules.PRICE_FLOOR, 0.0);
        return SETTINGS.withRules(rules, CapacityRules.DEFAULTS, ReactiveRules.DEFAULTS);
    }

    private void addCapacity(Period period) {
        book.add(Version.of(new CapacityOffer("g", 1, 10), period, 1));
        book.add(Version.of(new Subscription("d", 2, 10, 100, 0), period, 1));
    }

    private void add(Input content, long issuedAtMs, int line) {
        book.add(new Version<>(content, Period.ALWAYS, issuedAtMs, false, new Origin("file.csv", line)));
    }

    private IntervalInputs at(int hour) {
        return book.at((long) hour * HOUR, true, Metered.none());
    }

    private static Period hours(long from, long to) {
        return new Period(from * HOUR, to * HOUR);
    }
}
