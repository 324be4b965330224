package org.gridsettle.console.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.pipeline.wire.InMarket;
import org.gridsettle.schemas.WaitingEvent;

/** The readings that wait for their meter's registration, or for their market's settings. */
public final class WaitingReadings {
    /** Market ids come from senders, so a list of mistyped ones needs a bound. */
    private static final int UNKNOWN_MARKETS = 100;

    public record Row(String meter, long readings, String reason) {}

    /**
     * A market without settings, for which something was sent.
     *
     * @param meter one of the meters, to help find the sender
     * @param readings 0 if only registrations wait
     */
    public record UnknownMarket(String market, String meter, long readings) {}

    private WaitingReadings() {}

    static void replace(Sql sql, Map<InMarket<String>, Optional<WaitingEvent>> byMeter) {
        sql.updateEach(
                "DELETE FROM waiting_readings WHERE market = ? AND meter = ?",
                byMeter.keySet(),
                key -> List.of(key.market(), key.input()));
        sql.updateEach(
                "INSERT INTO waiting_readings VALUES (?, ?, ?, ?)",
                byMeter.values().stream().flatMap(Optional::stream).toList(),
                event -> List.of(event.getMarket(), event.getMeter(), event.getReadings(), event.getReason()));
    }

    public static long total(Sql sql) {
        return sql.number("SELECT SUM(readings) FROM waiting_readings");
    }

    public static long total(Sql sql, String market) {
        return sql.number("SELECT SUM(readings) FROM waiting_readings WHERE market = ?", market);
    }

    /** Those with the most readings first. */
    public static List<UnknownMarket> unknownMarkets(Sql sql) {
        return sql.list(
                "SELECT market, MIN(meter), SUM(readings) FROM waiting_readings WHERE market NOT IN (SELECT market FROM progress)"
                        + " GROUP BY market ORDER BY 3 DESC, 1 LIMIT ?",
                row -> new UnknownMarket(row.getString(1), row.getString(2), row.getLong(3)),
                UNKNOWN_MARKETS);
    }

    public static List<Row> after(Sql sql, String market, String meter, int limit) {
        return sql.list(
                "SELECT * FROM waiting_readings WHERE market = ? AND meter > ? ORDER BY meter LIMIT ?",
                row -> new Row(row.getString("meter"), row.getLong("readings"), row.getString("reason")),
                market,
                meter,
                limit);
    }
}
