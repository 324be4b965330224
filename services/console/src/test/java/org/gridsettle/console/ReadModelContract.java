package org.gridsettle.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.console.SampleMarket.DAY;
import static org.gridsettle.console.SampleMarket.DROP;
import static org.gridsettle.console.SampleMarket.FORMULA;
import static org.gridsettle.console.SampleMarket.HYDRO;
import static org.gridsettle.console.SampleMarket.SCRIPT;
import static org.gridsettle.console.TestConsole.MARKET;
import static org.gridsettle.console.TestConsole.hour;
import static org.gridsettle.console.TestConsole.query;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridsettle.console.follow.RecordedTopics;
import org.gridsettle.console.monitor.Stall;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.ledger.Revisions;
import org.gridsettle.market.metering.Metered;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.IntervalResult;
import org.gridsettle.market.result.Notice;
import org.gridsettle.market.result.Product;
import org.gridsettle.market.result.Quality;
import org.gridsettle.pipeline.client.Stage;
import org.gridsettle.pipeline.wire.Report;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.DeadLetterEvent;
import org.gridsettle.schemas.OutrankedEvent;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.WaitingEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the API must answer on either database. */
abstract class ReadModelContract {
    private final SampleMarket market = new SampleMarket(26);
    private TestConsole console;

    /** The location of an empty database. */
    abstract String emptyDatabase(Path folder) throws Exception;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        console = new TestConsole(folder, emptyDatabase(folder), false, 1_000_000);
        follow();
    }

    @AfterEach
    void stop() {
        console.close();
    }

    @Test
    void showsTheNetworkAndItsPrices() {
        assertThat(console.json(MARKET).get("latest").asText()).isEqualTo(hour(25));
        String interval = MARKET + "/intervals/" + hour(1);
        assertThat(console.items(interval + "/prices", 2))
                .extracting(row -> Math.round(row.get("price_per_mwh").asDouble()))
                .containsExactly(20L, 50L, 80L);
        assertThat(column(interval + "/constraints", "branch")).containsExactly("1-2#2", "1-3");
        assertThat(column(interval + "/constraints", "state")).containsExactly("out_of_service", "congested");
        assertThat(console.json(interval + "/network").get("branches")).hasSize(4);
        assertThat(column(interval + "/limits", "account")).containsExactlyInAnyOrder(SCRIPT, DROP);
        assertThat(column(interval + "/subscriptions", "account")).containsExactly(DROP, SCRIPT);
        assertThat(column(MARKET + "/intervals/" + hour(25) + "/subscriptions", "account"))
                .isEmpty();
        assertThat(column(interval + "/reactive-awards", "awarded_mvar")).containsExactly("25.0");
        assertThat(column(MARKET + "/prices" + query("bus", "3", "from", hour(2), "to", hour(9)), "start"))
                .containsExactly(hour(8), hour(7), hour(6), hour(5), hour(4), hour(3), hour(2));
    }

    @Test
    void aStatementCoversTheLocalDayAndAgreesWithTheEngine() {
        market.settle(3, 104, "reading: m1");
        follow();

        JsonNode day = statement(SCRIPT, DAY, "");
        assertThat(Set.copyOf(day.get("lines").findValuesAsText("start"))).hasSize(25);
        assertThat(money(day, "total")).isEqualTo(market.total(SCRIPT, 0, 25));
        assertThat(day.get("quality").asText()).isEqualTo("estimated");
        JsonNode month = statement(SCRIPT, "2026-10", "");
        assertThat(Set.copyOf(month.get("lines").findValuesAsText("start")))
                .containsExactlyInAnyOrder(hour(0), hour(25));
        assertThat(money(month, "total")).isEqualTo(market.total(SCRIPT, 0, 26));
        assertThat(sum(console.items(MARKET + "/ledger" + query("account", SCRIPT), 17), "delta"))
                .isEqualTo(market.total(SCRIPT, 0, 26));
        assertThat(sum(console.items(MARKET + "/accounts" + query("period", DAY), 2), "total"))
                .isZero();
        assertThat(column(MARKET + "/corrections", "reason")).containsExactly("reading: m1");
    }

    @Test
    void thePartsAndTheRevisionsOfEveryAmountAddUpToIt() {
        market.settle(1, 104, "reading: m1");
        follow();

        Set<String> charges = new TreeSet<>();
        for (String account : column(MARKET + "/accounts" + query("period", DAY), "account")) {
            for (JsonNode charge : explain(account, 1, "energy").get("charges")) {
                JsonNode why = explain(account, 1, charge.asText());
                assertThat(why.get("note").isNull()).as(why.toString()).isTrue();
                assertThat(sum(why.get("parts"), "amount")).isEqualByComparingTo(money(why, "amount"));
                assertThat(sum(why.get("revisions"), "delta")).isEqualTo(money(why, "amount"));
                charges.add(charge.asText());
            }
        }
        assertThat(charges)
                .contains(
                        "energy", "tir", "tcr", "ufe", "capacity", "excess", "reactive_capacity", "reactive_recovery");
        JsonNode energy = explain(SCRIPT, 1, "energy");
        assertThat(energy.get("revisions").findValuesAsText("delta")).containsExactly("-8000.00", "-320.00");
        assertThat(energy.at("/readings/0/estimated_kwh").asDouble()).isEqualTo(10_400);
    }

    @Test
    void anAmountIsNotExplainedByInputsThatTheLedgerHasNotSeen() {
        market.publish(Version.of(new Offer(FORMULA, "peaker", 3, List.of(new Block(500, 90.0))), Period.ALWAYS, 2));
        follow();
        assertThat(explain(SCRIPT, 4, "energy").get("parts")).isEmpty();
        assertThat(explain(SCRIPT, 4, "energy").get("note").asText()).contains("on its way");

        market.settle(4, 100, "offer: peaker");
        follow();
        assertThat(sum(explain(SCRIPT, 4, "energy").get("parts"), "amount")).isEqualByComparingTo("-9000");
    }

    @Test
    void aRunIsFrozenAndTheNextShowsTheDifferenceAlsoAfterARebuild() {
        BigDecimal before = market.total(SCRIPT, 0, 25);
        assertThat(console.issue("first", "initial", DAY).status()).isEqualTo(201);
        market.settle(3, 104, "reading: m1");
        follow();
        BigDecimal difference = market.total(SCRIPT, 0, 25).subtract(before);
        assertThat(difference).isNegative();
        assertThat(money(statement(SCRIPT, DAY, ""), "difference")).isEqualTo(difference);
        assertThat(console.issue("second", "final", DAY).json().get("follows").asText())
                .isEqualTo("first");

        assertThat(console.database.write(Offsets::rewind)).isEqualTo(2);
        assertThat(console.get(MARKET).status()).isEqualTo(404);
        market.settle(3, 90, "reading: m1");
        follow();

        assertThat(money(statement(SCRIPT, DAY, "first"), "total")).isEqualTo(before);
        assertThat(money(statement(SCRIPT, DAY, "second"), "difference")).isEqualTo(difference);
        assertThat(money(statement(SCRIPT, DAY, ""), "total")).isEqualTo(market.total(SCRIPT, 0, 25));
        assertThat(sum(console.items(MARKET + "/runs/second/accounts", 2), "difference"))
                .isZero();
        assertThat(column(MARKET + "/runs" + query("period", DAY), "name")).containsExactly("second", "first");
    }

    @Test
    void refusesRunsThatWouldMislead() {
        assertThat(console.issue("month", "final", "2026-10").body()).contains("409", "all 169 intervals", "has 26");
        assertThat(console.issue("month", "correction", "2026-10").body()).contains("409", "no run to correct");
        assertThat(console.issue("month", "initial", "2026-11").body()).contains("409", "nothing is settled");
        assertThat(console.issue("../month", "initial", "2026-10").status()).isEqualTo(400);
        assertThat(console.issue("month", "initial", "2026-02-30").status()).isEqualTo(400);
        console.kafkaUp.set(false);
        assertThat(console.issue("month", "initial", "2026-10").status()).isEqualTo(503);
        console.kafkaUp.set(true);
        assertThat(console.issue("month", "initial", "2026-10")
                        .json()
                        .get("settled_through")
                        .asText())
                .isEqualTo(hour(26));
        assertThat(console.issue("month", "initial", DAY).body()).contains("409", "frozen");
        assertThat(money(statement(HYDRO, "2026-10", "month"), "total")).isEqualTo(market.total(HYDRO, 0, 26));
    }

    @Test
    void awkwardNamesStayText() {
        String accounts = MARKET + "/accounts";
        assertThat(column(accounts + query("period", DAY), "account"))
                .containsSubsequence(DROP, SCRIPT, FORMULA, HYDRO);
        assertThat(column(accounts + query("period", DAY, "search", "'; DROP"), "account"))
                .containsExactly(DROP);
        assertThat(column(accounts + query("period", DAY, "search", "älv"), "account"))
                .containsExactly(HYDRO);
        assertThat(column(accounts + query("period", DAY, "search", "%"), "account"))
                .isEmpty();
        assertThat(money(statement(DROP, DAY, ""), "total")).isEqualTo(market.total(DROP, 0, 25));

        assertThat(console.get(MARKET + "/statement.html" + query("account", SCRIPT, "period", DAY))
                        .body())
                .contains("&lt;script&gt;alert(1)", "02:00 +02:00", "02:00 +01:00")
                .doesNotContain(SCRIPT);
        TestConsole.Answer csv = console.get(MARKET + "/statement.csv" + query("account", FORMULA, "period", DAY));
        assertThat(csv.body().lines().skip(1).map(line -> line.split(",")))
                .allMatch(fields -> fields[1].equals("'=1+1"))
                .extracting(fields -> new BigDecimal(fields[3]))
                .satisfies(amounts -> assertThat(
                                amounts.stream().map(BigDecimal.class::cast).reduce(BigDecimal::add))
                        .contains(market.total(FORMULA, 0, 25)));
        assertThat(csv.headers().firstValue("Content-Disposition"))
                .contains("attachment; filename=\"statement-_1_1-2026-10-25.csv\"");
    }

    @Test
    void dropsDetailsAWeekAfterTheHorizonPassedThemAndKeepsTheMoney() {
        market.progress(SampleMarket.startSec(26), Instant.parse(hour(10)));
        followOnDay(0);
        market.progress(SampleMarket.startSec(26), Instant.parse(hour(20)));
        followOnDay(6);
        assertThat(explain(SCRIPT, 9, "energy").get("parts")).isNotEmpty();
        followOnDay(7);

        assertThat(console.get(MARKET + "/intervals/" + hour(9) + "/prices").status())
                .isEqualTo(410);
        assertThat(console.json(MARKET + "/intervals/" + hour(9))
                        .get("congested_branches")
                        .asInt())
                .isEqualTo(1);
        assertThat(explain(SCRIPT, 9, "energy").toString()).contains("past the correction horizon", "-8000.00");
        assertThat(explain(SCRIPT, 10, "capacity").get("parts")).isNotEmpty();
        assertThat(column(MARKET + "/intervals/" + hour(10) + "/subscriptions", "account"))
                .hasSize(2);
        assertThat(money(statement(SCRIPT, DAY, ""), "total")).isEqualTo(market.total(SCRIPT, 0, 25));
    }

    @Test
    void showsWhatWaitsWasRefusedOrFailed() {
        market.topics.send(Topics.WAITING, "north/a/b", new WaitingEvent("north", "a/b", 4L, "not registered"));
        market.topics.send(Topics.WAITING, "north/c", new WaitingEvent("north", "c", 5L, "not registered"));
        Version<Topology> refused = Version.of(new Topology(Grid.of(List.of(Bus.of(9)), List.of())), Period.ALWAYS, 9);
        long offset = market.topics.sendBytes(Topics.TOPOLOGY, "north", VersionCodec.INTERNAL.encode("north", refused));
        market.topics.send(
                Topics.DEAD_LETTERS,
                "",
                new DeadLetterEvent("topology", 0, offset, TestConsole.NOW, null, "bad\0bytes", null, null));
        List<Notice> notices =
                List.of(new Notice(Notice.Kind.FAILED, "no solution", Origin.UNKNOWN), Notice.warning("odd"));
        IntervalResult failed = IntervalResult.empty(SampleMarket.startSec(25), true, notices);
        market.report(new Report("north", 99, 1, failed, Metered.none()));
        follow();
        market.topics.sendBytes(Topics.WAITING, "north/a/b", null);
        follow();

        assertThat(column(MARKET + "/waiting-readings", "meter")).containsExactly("c");
        assertThat(column("/api/v1/dead-letters", "reason")).containsExactly("bad\uFFFDbytes");
        assertThat(console.json(MARKET + "/intervals/" + hour(0) + "/network").get("buses"))
                .hasSize(3);
        assertThat(column(MARKET + "/notices", "message")).startsWith("odd", "no solution");
        assertThat(explain(SCRIPT, 25, "energy").toString()).contains("last revision stands", "-8000.00");
        assertThat(console.get("/metrics").body().lines().filter(line -> !line.startsWith("#")))
                .allMatch(line -> line.startsWith("gridsettle_"))
                .contains(
                        "gridsettle_ready 1.0",
                        "gridsettle_read_model_up 1.0",
                        "gridsettle_read_model_lag_records 3.0",
                        "gridsettle_pipeline_lag_records{stage=\"metering\"} 7.0",
                        "gridsettle_dead_letters_total 1.0",
                        "gridsettle_waiting_readings{market=\"north\"} 5.0",
                        "gridsettle_failed_intervals{market=\"north\"} 1.0",
                        "gridsettle_missing_meters{market=\"north\"} 0.0",
                        "gridsettle_unaccounted_energy_intervals{market=\"north\"} 0.0",
                        "gridsettle_settlement_delay_seconds{market=\"north\"} 39300.0");
    }

    @Test
    void aHorizonThatMovesBackStartsTheGracePeriodAgain() {
        market.publish(Version.of(
                new Bid(DROP, 2, List.of(new Block(30, null))),
                new Period(SampleMarket.startSec(4), SampleMarket.startSec(5)),
                2));
        market.progress(SampleMarket.startSec(26), Instant.parse(hour(20)));
        followOnDay(0);
        market.progress(SampleMarket.startSec(26), Instant.parse(hour(3)));
        market.progress(SampleMarket.startSec(26), Instant.parse(hour(20)));
        followOnDay(6);
        followOnDay(12);
        assertThat(console.get(MARKET + "/intervals/" + hour(2) + "/prices").status())
                .isEqualTo(410);
        assertThat(explain(SCRIPT, 3, "energy").get("parts")).isNotEmpty();
        assertThat(storedBids()).isEqualTo(3);

        followOnDay(13);
        assertThat(console.get(MARKET + "/intervals/" + hour(19) + "/prices").status())
                .isEqualTo(410);
        assertThat(storedBids()).isEqualTo(2);
    }

    @Test
    void aReopenedIntervalIsReversedAndKeepsAFinalRunOff() {
        market.reopen(25);
        market.reopen(24);
        market.progress(SampleMarket.startSec(24), null);
        follow();
        assertThat(console.json(MARKET).get("latest").asText()).isEqualTo(hour(23));
        assertThat(money(statement(SCRIPT, DAY, ""), "total")).isEqualTo(market.total(SCRIPT, 0, 24));
        assertThat(explain(SCRIPT, 24, "energy").get("note").asText()).contains("open again");
        assertThat(console.issue("day", "final", DAY).body()).contains("409", "all 25 intervals", "has 24");
        assertThat(console.issue("day", "initial", DAY)
                        .json()
                        .get("settled_through")
                        .asText())
                .isEqualTo(hour(24));
    }

    @Test
    void aRunWaitsForWhatWasSentAndForACorrectionThatCameMeanwhile() {
        console.atBarrier = wait -> {
            switch (wait) {
                case 1 -> {
                    market.settle(1, 90, "reading: sent before the run");
                    market.settle(2, 104, "reading: sent later, first half");
                }
                case 2 -> market.settle(3, 104, "reading: sent later, second half");
                default -> market.settle(25, 101, "reading: of the next day");
            }
            follow();
        };
        assertThat(console.issue("day", "final", DAY).status()).isEqualTo(201);
        assertThat(console.barriers).hasValue(3);
        assertThat(money(statement(SCRIPT, DAY, "day"), "total")).isEqualTo(market.total(SCRIPT, 0, 25));
    }

    @Test
    void intervalsThatCloseMeanwhileHoldNoRunUp() {
        console.atBarrier = wait -> {
            market.settle(25 + wait, 100, "interval closed");
            follow();
        };
        assertThat(console.issue("month", "initial", "2026-10")
                        .json()
                        .get("settled_through")
                        .asText())
                .isEqualTo(hour(27));
        assertThat(money(statement(SCRIPT, "2026-10", "month"), "total")).isEqualTo(market.total(SCRIPT, 0, 27));
    }

    @Test
    void aPeriodThatKeepsChangingGetsNoFinalRunAndAnInitialOneOnlyBetweenCorrections() {
        console.atBarrier = wait -> {
            market.settle(3, 100 + wait, "reading: m1");
            market.progress(SampleMarket.startSec(26), null, wait < 9 ? 5 : 0);
            follow();
        };
        assertThat(console.issue("day", "final", DAY).body()).contains("503", "keep arriving");
        assertThat(console.issue("day", "initial", DAY).body()).contains("503", "keep arriving");
        assertThat(console.issue("day", "initial", DAY).status()).isEqualTo(201);
        assertThat(money(statement(SCRIPT, DAY, "day"), "total")).isEqualTo(market.total(SCRIPT, 0, 25));
        assertThat(console.issue("last", "final", DAY).body()).contains("503", "keep arriving");
    }

    @Test
    void aPartlyFailedIntervalShowsItsFiguresAndKeepsFinalRunsOff() {
        market.fail(3, Product.REACTIVE_POWER, "no flow for dam");
        follow();
        JsonNode interval = console.json(MARKET + "/intervals/" + hour(3));
        assertThat(interval.get("max_price_per_mwh").asDouble()).isGreaterThan(79);
        assertThat(interval.at("/failures/0").asText()).contains("reactive power", "no flow for dam");
        JsonNode energy = explain(SCRIPT, 3, "energy");
        assertThat(sum(energy.get("parts"), "amount")).isEqualByComparingTo("-8000");
        assertThat(energy.get("failures")).hasSize(1);
        assertThat(explain(SCRIPT, 3, "reactive_recovery").get("note").asText()).contains("last revision stands");

        assertThat(console.issueAllowingMissing("a", "final", DAY).body())
                .contains("409", "failed in 1 interval", hour(3));
        assertThat(console.issue("a", "initial", DAY).status()).isEqualTo(201);
        assertThat(console.issue("b", "correction", DAY).status()).isEqualTo(201);
        market.settle(3, 104, "reading: m1");
        follow();
        assertThat(console.issue("c", "final", DAY).json().get("overridden").asBoolean())
                .isFalse();
        assertThat(console.issue("d", "correction", DAY).status()).isEqualTo(201);
        market.fail(7, Product.CAPACITY, "no solution");
        follow();
        assertThat(console.issue("e", "correction", DAY).body()).contains("409", hour(7));
    }

    @Test
    void missingAndWaitingReadingsNeedAnOverrideWhichTheRunRecords() {
        market.topics.send(Topics.WAITING, "north/m9", new WaitingEvent("north", "m9", 4L, "not registered"));
        follow();
        assertThat(console.issue("day", "final", DAY).body()).contains("409", "4 readings wait");
        market.settleWithMissingMeter(5);
        market.settleWithMissingReactiveMeter(6);
        market.settleWithMissingMeter(25);
        follow();
        JsonNode refusal = console.issue("day", "final", DAY).json();
        assertThat(refusal.get("error").asText()).contains("missing in 2 intervals", hour(5), hour(6));
        assertThat(refusal.get("override").asText()).isEqualTo("allow_missing");

        assertThat(console.issueAllowingMissing("day", "final", DAY).status()).isEqualTo(201);
        assertThat(console.get(MARKET + "/runs/day").body())
                .contains("\"overridden\":true", "\"missing_intervals\":2", "\"waiting_readings\":4");
        assertThat(console.issue("again", "correction", DAY).body()).contains("409", "allow_missing");
        assertThat(console.issue("early", "initial", "2026-10")
                        .json()
                        .get("overridden")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void aRunOfManyAccountsIsWholeAndReplacesWhatACrashLeft() {
        List<Amount> amounts = IntStream.range(0, 150)
                .mapToObj(index -> new Amount("many-" + index, Charge.ENERGY, index % 2 == 0 ? 5 : -5, Quality.ACTUAL))
                .toList();
        long startSec = SampleMarket.startSec(2);
        new Revision(
                        "north",
                        startSec,
                        2,
                        "EUR",
                        "bid",
                        Revisions.between("north", startSec, 2, List.of(), amounts, "bid"))
                .events()
                .forEach(part -> market.topics.send(Topics.SETTLEMENTS, "north", part));
        follow();
        console.database.write(sql -> sql.update("INSERT INTO run_drafts VALUES ('north', 'day', 'crashed')")
                + sql.update("INSERT INTO run_lines VALUES ('north', 'day', 'stale', 0, 'energy', 1, 'actual')"));

        long accounts =
                console.issue("day", "final", DAY).json().get("accounts").asLong();
        List<JsonNode> totals = console.items(MARKET + "/runs/day/accounts", 40);
        assertThat(totals)
                .hasSize((int) accounts)
                .extracting(row -> row.get("account").asText() + row.get("amount"))
                .isEqualTo(console.items(MARKET + "/accounts" + query("period", DAY), 40).stream()
                        .map(row -> row.get("account").asText() + row.get("total"))
                        .toList());
        assertThat(accounts).isGreaterThan(150);
    }

    @Test
    void aLedgerThatLostItsStartGivesNoRunOfThatPeriod() {
        market.topics.deleteBefore(Topics.SETTLEMENTS, 2);
        market.topics.acceptLoss("settlements-0@2");
        console.database.write(Offsets::rewind);
        follow();
        assertThat(console.json("/api/v1/status").get("problem").asText()).contains("first 2 records of settlements-0");
        assertThat(console.issue("day", "initial", DAY).body()).contains("409", "incomplete");
    }

    @Test
    void explainsNothingUntilTheMarketsBacklogOfBidsIsStored() {
        market.publishManyBids(800);
        follow();
        assertThat(explain(SCRIPT, 4, "energy").get("note").asText()).contains("still reading");
        follow();
        follow();
        assertThat(explain(SCRIPT, 4, "energy").get("parts")).isNotEmpty();
    }

    @Test
    void showsInputsThatLostToALaterStamp() {
        Instant now = TestConsole.NOW;
        Map.of("a/b", now.plusSeconds(1), "past", now, "mended", now.plusSeconds(9))
                .forEach((meter, stamp) -> market.topics.send(
                        Topics.OUTRANKED,
                        "north/meter-readings/" + meter,
                        new OutrankedEvent(
                                "north",
                                "meter-readings",
                                meter,
                                Instant.parse(hour(1)),
                                null,
                                now.minusSeconds(5),
                                stamp,
                                "r.csv",
                                7L)));
        follow();
        market.topics.sendBytes(Topics.OUTRANKED, "north/meter-readings/mended", null);
        follow();
        String list = MARKET + "/outranked-inputs";
        assertThat(column(list, "key")).containsExactly("a/b", "past");
        assertThat(column(list, "in_future")).containsExactly("true", "false");
        assertThat(column(list, "from")).containsOnly(hour(1));
        assertThat(console.get("/metrics").body())
                .contains(
                        "gridsettle_outranked_inputs{market=\"north\"} 2.0",
                        "gridsettle_future_outranked_inputs{market=\"north\"} 1.0");
    }

    @Test
    void showsWhatWaitsForAMarketWithoutSettingsEvenIfThereIsNoOther() {
        RecordedTopics topics = new RecordedTopics();
        topics.send(Topics.WAITING, "nroth/m1", new WaitingEvent("nroth", "m1", 4L, "no settings"));
        topics.send(Topics.WAITING, "nroth/m2", new WaitingEvent("nroth", "m2", 5L, "no settings"));
        topics.send(Topics.WAITING, "suoth/m3", new WaitingEvent("suoth", "m3", 0L, "no settings"));
        topics.readInto(console.database);
        assertThat(column("/api/v1/markets", "market")).isEmpty();
        JsonNode status = console.json("/api/v1/status");
        assertThat(status.get("waiting_readings").asInt()).isEqualTo(9);
        assertThat(status.get("unknown_markets").findValuesAsText("market")).containsExactly("nroth", "suoth");
        assertThat(console.get("/metrics").body()).contains("gridsettle_waiting_readings{market=\"nroth\"} 9.0");

        topics.sendBytes(Topics.WAITING, "suoth/m3", null);
        topics.readInto(console.database);
        assertThat(console.json("/api/v1/status").get("unknown_markets")).hasSize(1);
    }

    @Test
    void aStallShowsInTheHealthRoutesTheStatusAndAMetric() {
        assertThat(console.json("/health/progress").get("status").asText()).isEqualTo("moving");
        console.stalls.add(new Stall(Stage.SETTLEMENT, "north", 50, "records wait"));
        TestConsole.Answer progress = console.get("/health/progress");
        assertThat(progress.status()).isEqualTo(503);
        for (JsonNode body : List.of(progress.json(), console.json("/health/ready"), console.json("/api/v1/status"))) {
            assertThat(body.get("stalls").toString()).contains("\"stage\":\"settlement\",\"market\":\"north\"");
        }
        assertThat(console.get("/metrics").body())
                .contains("gridsettle_stalled_seconds{market=\"north\",stage=\"settlement\"} 50.0");
        console.stalls.clear();
        assertThat(console.get("/metrics").body()).doesNotContain("stage=\"settlement\"");
        console.kafkaUp.set(false);
        assertThat(console.get("/health/progress").body()).contains("unknown");
    }

    @Test
    void everyChargeHasItsTitleAndCountsInOneSubtotal() {
        assertThat(column("/api/v1/charges", "title"))
                .isEqualTo(Stream.of(Charge.values()).map(Charge::title).toList());
        for (JsonNode account : console.items(MARKET + "/accounts" + query("period", DAY), 10)) {
            assertThat(column("/api/v1/charges", "subtotal").stream()
                            .distinct()
                            .map(name -> money(account, name))
                            .reduce(BigDecimal::add))
                    .contains(money(account, "total"));
        }
    }

    @Test
    void upgradesFormatOneAndReadsTheNewTopicsWithoutARebuild(@TempDir Path folder) throws Exception {
        String location = emptyDatabase(folder);
        String topicId = FormatOneDatabase.restore(folder, location);
        SampleMarket same = new SampleMarket(2, new RecordedTopics(topicId));
        same.settle(1, 104, "reading: m1");
        same.topics.send(
                Topics.OUTRANKED,
                "north/offers/dam",
                new OutrankedEvent("north", "offers", "dam", null, null, Instant.EPOCH, TestConsole.NOW, "", 0L));
        try (TestConsole upgraded = new TestConsole(folder, location, false, 1_000_000)) {
            // No topic holds this row, so a rebuild would remove it.
            upgraded.database.write(sql -> sql.update("INSERT INTO accounts VALUES ('north', 'kept', 'kept')"));

            same.topics.readInto(upgraded.database);
            assertThat(upgraded.json(MARKET + "/outranked-inputs").findValuesAsText("key"))
                    .containsExactly("dam");
            assertThat(upgraded.json(MARKET + "/accounts" + query("period", DAY))
                            .findValuesAsText("account"))
                    .contains("kept");
            assertThat(upgraded.json(MARKET + "/runs/first").get("overridden").asBoolean())
                    .isFalse();
            assertThat(upgraded.issue("second", "correction", DAY)
                            .json()
                            .get("follows")
                            .asText())
                    .isEqualTo("first");
        }
    }

    private long storedBids() {
        return console.database.read(sql -> sql.number("SELECT COUNT(*) FROM inputs WHERE topic = 'bids'"));
    }

    private void followOnDay(int day) {
        market.topics.readInto(console.database, TestConsole.NOW.plus(Duration.ofDays(day)));
    }

    private void follow() {
        market.topics.readInto(console.database);
    }

    private JsonNode statement(String account, String period, String run) {
        return console.json(MARKET + "/statement" + query("account", account, "period", period, "run", run));
    }

    private JsonNode explain(String account, int hour, String charge) {
        return console.json(MARKET + "/explanation" + query("account", account, "start", hour(hour), "charge", charge));
    }

    private List<String> column(String path, String field) {
        return console.items(path, 1).stream()
                .map(item -> item.get(field).asText())
                .toList();
    }

    private static BigDecimal money(JsonNode holder, String field) {
        return new BigDecimal(holder.get(field).textValue());
    }

    private static BigDecimal sum(Iterable<JsonNode> rows, String field) {
        BigDecimal sum = BigDecimal.ZERO;
        for (JsonNode row : rows) {
            sum = sum.add(money(row, field));
        }
        return sum;
    }
}
