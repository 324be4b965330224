package org.gridsettle.console.follow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gridsettle.console.SampleMarket.ID;

import java.nio.file.Path;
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
        List<SettlementEvent> parts = largeRevision().events();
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
        BooleanSupplier one = market.topics.follower(database);
        BooleanSupplier other = market.topics.follower(database);

        assertThat(one.getAsBoolean()).isTrue();
        assertThat(other.getAsBoolean()).isFalse();
        assertThat(number("SELECT COUNT(*) FROM inputs WHERE topic = 'topology'"))
                .isEqualTo(1);
    }

    @Test
    void anIdleFollowerWritesNothingAndNoticesARebuild() {
        BooleanSupplier follower = market.topics.follower(database);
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

    private static Revision largeRevision() {
        List<Amount> amounts = IntStream.range(0, 2_000)
                .mapToObj(index -> new Amount("a" + index, Charge.ENERGY, index % 2 == 0 ? 5 : -5, Quality.ACTUAL))
                .toList();
        return new Revision(ID, 0, 1, "EUR", "closed", Revisions.between(ID, 0, 1, List.of(), amounts, "closed"));
    }

    private long number(String query) {
        return database.read(sql -> sql.number(query));
    }
}
