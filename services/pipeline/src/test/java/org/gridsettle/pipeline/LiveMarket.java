package org.gridsettle.pipeline;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.pipeline.client.IntervalHistory;
import org.gridsettle.pipeline.client.Layout;
import org.gridsettle.schemas.DeadLetterEvent;
import org.gridsettle.schemas.Topics;

/** A live two-bus market of hours on a simulated cluster: one plant at 100 a MWh, and a retailer with two meters. */
final class LiveMarket {
    static final String ID = "north";
    static final long START_SEC = Instant.parse("2026-01-15T00:00:00Z").getEpochSecond();
    static final Settings SETTINGS = Settings.withDefaults(
            ID, Currency.getInstance("USD"), ZoneOffset.UTC, 3600, new Period(START_SEC, Period.OPEN_END));

    final SimulatedCluster cluster;
    long stampMs = START_SEC * 1000;

    LiveMarket() {
        this(new SimulatedCluster(1, new Layout(2, 1), START_SEC + 60));
    }

    LiveMarket(SimulatedCluster cluster) {
        this.cluster = cluster;
    }

    static Settings with(Period span, int horizonMonths) {
        return Settings.withDefaults(ID, SETTINGS.currency(), SETTINGS.zone(), 3600, span)
                .with(Settings.HORIZON, horizonMonths)
                .withRules(SETTINGS.energy(), SETTINGS.capacity(), SETTINGS.reactive());
    }

    static long hour(double hours) {
        return START_SEC + Math.round(hours * 3600);
    }

    static Period hours(int from, int to) {
        return new Period(hour(from), hour(to));
    }

    LiveMarket open(Settings settings) {
        send(settings, Period.ALWAYS);
        send(new Topology(Grid.of(List.of(Bus.of(1), Bus.of(2)), List.of(Branch.line(1, 2, 0.1, 0)))), Period.ALWAYS);
        send(offer(100), Period.ALWAYS);
        send(new Meter("m1", "retail", 2, Set.of(), 3000.0), Period.ALWAYS);
        send(new Meter("m2", "retail", 2, Set.of(), 1000.0), Period.ALWAYS);
        return this;
    }

    static Offer offer(double pricePerMwh) {
        return new Offer("gen", "u", 1, List.of(new Block(1000, pricePerMwh)));
    }

    void send(Input input, Period period) {
        cluster.send(ID, Version.of(input, period, ++stampMs));
    }

    void withdraw(Input input, Period period) {
        cluster.send(ID, new Version<>(input, period, ++stampMs, true, Origin.UNKNOWN));
    }

    void read(String meter, int fromHour, long... kwh) {
        cluster.send(
                ID,
                new ReadingRun(
                        meter,
                        Channel.IMPORT,
                        "",
                        hour(fromHour),
                        3600,
                        Arrays.stream(kwh).map(value -> value * 1_000_000).toArray(),
                        false,
                        ++stampMs,
                        false));
    }

    /** Settles what was sent, and then lets the clock come to an hour. */
    void runTo(double hours) {
        cluster.drain();
        cluster.tick(hour(hours));
        cluster.drain();
    }

    IntervalHistory interval(int hour) {
        return cluster.intervals(ID)
                .getOrDefault(hour(hour), new IntervalHistory(hour(hour), Optional.empty(), List.of()));
    }

    /** The retailer's energy amount in cents, or 0. */
    long retailCents(int hour) {
        return interval(hour).amounts().stream()
                .filter(amount -> amount.account().equals("retail") && amount.charge() == Charge.ENERGY)
                .mapToLong(Amount::minorUnits)
                .sum();
    }

    List<String> deadLetterReasons() {
        return cluster.events(Topics.DEAD_LETTERS).stream()
                .map(DeadLetterEvent::getReason)
                .toList();
    }
}
