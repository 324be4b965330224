package org.gridsettle.console.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gridsettle.console.SampleMarket.ID;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridsettle.console.SampleMarket;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.DatabaseException;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.market.ledger.Revisions;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.Quality;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.schemas.SettlementEvent;
import org.gridsettle.schemas.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadSessionTest {
    private final SampleMarket market = new SampleMarket(2);
    private Database database;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = Database.open(folder.resolve("console.db").toString());
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aRevisionIsStoredWholeAndOnceThoughTheFollowerDiesBetweenItsParts() {
        List<SettlementEvent> parts = largeRevision(ID, 0).events();
        assertThat(parts.size()).isGreaterThan(1);
        market.topics.send(Topics.SETTLEMENTS, ID, parts.get(0));
        market.topics.readInto(database);
        assertThat(number("SELECT COUNT(*) FROM ledger WHERE start_sec = 0")).isZero();

        parts.stream().skip(1).forEach(part -> market.topics.send(Topics.SETTLEMENTS, ID, part));
        market.topics.readInto(database);
        market.topics.readInto(database);

        assertThat(number("SELECT COUNT(*) FROM ledger WHERE start_sec = 0")).isEqualTo(2_000);
        assertThat(number("SELECT SUM(delta) FROM ledger")).isZero();
    }

    @Test
    void offsetsAreNotStoredWithoutTheirRows() {
        database.write(sql -> sql.update("ALTER TABLE progress RENAME TO elsewhere"));
        assertThatThrownBy(() -> market.topics.readInto(database)).isInstanceOf(DatabaseException.class);
        assertThat(number("SELECT COUNT(*) FROM offsets") + number("SELECT COUNT(*) FROM ledger"))
                .isZero();

        database.write(sql -> sql.update("ALTER TABLE elsewhere RENAME TO progress"));
        market.topics.readInto(database);
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(2);
    }

    @Test
    void ofTwoFollowersOfOneDatabaseOnlyOneWrites() {
        BooleanSupplier one = market.topics.follower(database, Instant.EPOCH);
        BooleanSupplier other = market.topics.follower(database, Instant.EPOCH);

        assertThat(one.getAsBoolean()).isTrue();
        assertThat(other.getAsBoolean()).isFalse();
        assertThat(number("SELECT COUNT(*) FROM inputs WHERE topic = 'topology'"))
                .isEqualTo(1);
    }

    @Test
    void anIdleFollowerWritesNothingAndNoticesARebuild() {
        BooleanSupplier follower = market.topics.follower(database, Instant.EPOCH);
        assertThat(follower.getAsBoolean()).isTrue();
        long changes = number("SELECT changes FROM read_model");
        assertThat(follower.getAsBoolean()).isTrue();
        assertThat(number("SELECT changes FROM read_model")).isEqualTo(changes);

        database.write(Offsets::rewind);
        assertThat(follower.getAsBoolean()).isFalse();
    }

    @Test
    void startsOverOnTopicsThatWereMadeAnew() {
        market.topics.readInto(database);
        new SampleMarket(1).topics.readInto(database);

        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(1);
    }

    @Test
    void startsOverOnTopicsThatWereRestoredFromAnOlderBackup() {
        market.topics.readInto(database);
        database.write(sql -> sql.update("UPDATE offsets SET next_offset = 99 WHERE topic = 'settlements'"));
        market.topics.readInto(database);

        assertThat(number("SELECT next_offset FROM offsets WHERE topic = 'settlements'"))
                .isEqualTo(2);
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(2);
    }

    @Test
    void passesOverAnInvalidInputButNeverOverTheLedger() {
        market.topics.sendBytes(Topics.OFFERS, ID, new byte[] {1, 2});
        market.topics.readInto(database);
        assertThat(number("SELECT next_offset FROM offsets WHERE topic = 'offers'"))
                .isEqualTo(3);

        market.topics.sendBytes(Topics.SETTLEMENTS, ID, new byte[] {1, 2});
        assertThatThrownBy(() -> market.topics.readInto(database)).hasMessageContaining("offset 2 of settlements-0");
    }

    @Test
    void aHeavyMarketsBacklogDelaysNoOtherAndIsStoredOnceThroughRestarts() {
        IntStream.range(0, 50)
                .forEach(index -> largeRevision("heavy", index)
                        .events()
                        .forEach(part -> market.topics.send(Topics.SETTLEMENTS, "heavy/" + index, part)));
        market.settle(2, 100, "interval closed");
        market.topics.readInto(database);
        assertThat(number("SELECT COUNT(*) FROM revisions WHERE market = 'north'"))
                .isEqualTo(3);
        assertThat(number("SELECT COUNT(*) FROM revisions WHERE market = 'heavy'"))
                .isBetween(1L, 40L);

        for (int restart = 0; restart < 5; restart++) {
            market.settle(3 + restart, 100, "interval closed");
            largeRevision("heavy", 50 + restart)
                    .events()
                    .forEach(part -> market.topics.send(Topics.SETTLEMENTS, "heavy/late", part));
            market.topics.readInto(database);
            assertThat(number("SELECT COUNT(*) FROM revisions WHERE market = 'north'"))
                    .isEqualTo(4 + restart);
            assertThat(number("SELECT COUNT(*) FROM ledger WHERE market = 'heavy'"))
                    .isEqualTo(2_000 * number("SELECT COUNT(*) FROM revisions WHERE market = 'heavy'"));
        }
        assertThat(number("SELECT COUNT(*) FROM deferred_offsets")).isZero();
        assertThat(number("SELECT COUNT(*) FROM revisions WHERE market = 'heavy'"))
                .isEqualTo(55);
    }

    @Test
    void aBacklogOfResultsGoesBeforeOneOfBids() {
        IntStream.range(0, 40)
                .forEach(index -> largeRevision(ID, index)
                        .events()
                        .forEach(part -> market.topics.send(Topics.SETTLEMENTS, ID, part)));
        market.publishManyBids(200);
        BooleanSupplier follower = market.topics.follower(database, Instant.EPOCH);
        assertThat(follower.getAsBoolean()).isTrue();
        assertThat(follower.getAsBoolean()).isTrue();
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(42);
        assertThat(number("SELECT COUNT(*) FROM inputs WHERE topic = 'bids'")).isLessThan(200);

        assertThat(follower.getAsBoolean()).isTrue();
        assertThat(number("SELECT COUNT(*) FROM inputs WHERE topic = 'bids'")).isEqualTo(202);
    }

    @Test
    void refusesALedgerThatHasLostItsStartAndKeepsTheCopyThatItHas() {
        market.topics.readInto(database);
        SampleMarket restored = new SampleMarket(3);
        restored.topics.deleteBefore(Topics.SETTLEMENTS, 1);
        assertThatThrownBy(() -> restored.topics.readInto(database))
                .hasMessageContaining("deleted the first 1 records of settlements-0");
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(2);

        market.settle(2, 100, "interval closed");
        market.topics.deleteBefore(Topics.SETTLEMENTS, 2);
        market.topics.readInto(database);
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(3);

        database.write(Offsets::rewind);
        assertThatThrownBy(() -> market.topics.readInto(database))
                .hasMessageContaining("--accept-loss settlements-0@2");
        assertThat(number("SELECT COUNT(*) FROM ledger")).isZero();
    }

    @Test
    void keepsItsLedgerIfOnlyThatTopicWasMadeAnew() {
        market.topics.readInto(database);
        database.write(sql -> sql.update("UPDATE offsets SET topic_id = 'deleted' WHERE topic = 'settlements'"));
        assertThatThrownBy(() -> market.topics.readInto(database))
                .hasMessageContaining("settlements was deleted and made again");
        assertThat(number("SELECT COUNT(*) FROM revisions")).isEqualTo(2);
    }

    @Test
    void anAcceptedLossStartsAtTheNextWholeRevision() {
        largeRevision(ID, 0).events().forEach(part -> market.topics.send(Topics.SETTLEMENTS, ID, part));
        market.settle(2, 100, "interval closed");
        market.topics.deleteBefore(Topics.SETTLEMENTS, 3);
        market.topics.acceptLoss("settlements-0@3");
        market.topics.readInto(database);
        assertThat(number("SELECT MIN(start_sec) FROM revisions")).isEqualTo(SampleMarket.startSec(2));
    }

    private static Revision largeRevision(String id, long startSec) {
        List<Amount> amounts = IntStream.range(0, 2_000)
                .mapToObj(index -> new Amount("a" + index, Charge.ENERGY, index % 2 == 0 ? 5 : -5, Quality.ACTUAL))
                .toList();
        return new Revision(
                id, startSec, 1, "EUR", "closed", Revisions.between(id, startSec, 1, List.of(), amounts, "closed"));
    }

    private long number(String query) {
        return database.read(sql -> sql.number(query));
    }
}
