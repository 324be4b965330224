package org.gridsettle.console.store;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.schemas.OutrankedEvent;

/** Inputs that had no effect, because a stored input of the same key has a later {@code issued_at}. */
public final class OutrankedInputs {
    /** {@code key} is the meter, unit or other name that tells the topic's inputs apart. */
    public record Key(String market, String topic, String key) {}

    /** The last row of a page. */
    public record Cursor(long outrankedByMs, String topic, String key) {}

    private OutrankedInputs() {}

    static void replace(Sql sql, Map<Key, Optional<OutrankedEvent>> byKey) {
        sql.updateEach(
                "DELETE FROM outranked_inputs WHERE market = ? AND topic = ? AND input_key = ?",
                byKey.keySet(),
                key -> List.of(key.market(), key.topic(), key.key()));
        sql.updateEach(
                "INSERT INTO outranked_inputs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                byKey.values().stream().flatMap(Optional::stream).toList(),
                event -> Arrays.asList(
                        event.getMarket(),
                        event.getTopic(),
                        event.getKey(),
                        Sql.epochSec(event.getFrom()),
                        Sql.epochSec(event.getTo()),
                        event.getIssuedAt().toEpochMilli(),
                        event.getOutrankedBy().toEpochMilli(),
                        event.getSource(),
                        event.getLine()));
    }

    /** How many of a market's inputs lost to a stamp after the given time. */
    public static long count(Sql sql, String market, long outrankedAfterMs) {
        return sql.number(
                "SELECT COUNT(*) FROM outranked_inputs WHERE market = ? AND outranked_by_ms > ?",
                market,
                outrankedAfterMs);
    }

    /** Those that lost to the latest stamps first. */
    public static List<OutrankedEvent> before(Sql sql, String market, Cursor cursor, int limit) {
        return sql.list(
                "SELECT * FROM outranked_inputs WHERE market = ? AND (outranked_by_ms, topic, input_key) < (?, ?, ?)"
                        + " ORDER BY outranked_by_ms DESC, topic DESC, input_key DESC LIMIT ?",
                row -> new OutrankedEvent(
                        market,
                        row.getString("topic"),
                        row.getString("input_key"),
                        Sql.optionalTime(row, "from_sec"),
                        Sql.optionalTime(row, "to_sec"),
                        Instant.ofEpochMilli(row.getLong("issued_ms")),
                        Instant.ofEpochMilli(row.getLong("outranked_by_ms")),
                        row.getString("source"),
                        row.getLong("line")),
                market,
                cursor.outrankedByMs(),
                cursor.topic(),
                cursor.key(),
                limit);
    }
}
