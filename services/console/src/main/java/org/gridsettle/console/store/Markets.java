package org.gridsettle.console.store;

import java.util.List;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.market.input.Settings;
import org.jspecify.annotations.Nullable;

/** The markets, and how far each has come. */
public final class Markets {

    /**
     * Times are null until the market has had a clock.
     *
     * @param sentSec when the pipeline reported this, by the wall clock
     */
    public record Progress(
            @Nullable Long clockSec,
            @Nullable Long closedThroughSec,
            @Nullable Long horizonSec,
            long pendingIntervals,
            @Nullable Long sentSec) {
        static final Progress NONE = new Progress(null, null, null, 0, null);
    }

    private Markets() {}

    static void advance(Sql sql, String market, Progress now) {
        sql.update(
                "INSERT INTO progress (market, clock_sec, closed_through_sec, horizon_sec, pending_intervals, sent_sec) VALUES (?, ?, ?, ?, ?, ?)"
                        + " ON CONFLICT (market) DO UPDATE SET clock_sec = excluded.clock_sec, closed_through_sec = excluded.closed_through_sec,"
                        + " horizon_sec = excluded.horizon_sec, pending_intervals = excluded.pending_intervals, sent_sec = excluded.sent_sec",
                market,
                now.clockSec(),
                now.closedThroughSec(),
                now.horizonSec(),
                now.pendingIntervals(),
                now.sentSec());
    }

    static void countReports(Sql sql, String market, long reports) {
        sql.update("UPDATE progress SET reports = reports + ? WHERE market = ?", reports, market);
    }

    /** A number that grows whenever an interval of the market has been computed. */
    public static long reports(Sql sql, String market) {
        return sql.number("SELECT reports FROM progress WHERE market = ?", market);
    }

    /** The markets that the pipeline has taken up, in order of id. */
    public static List<Settings> all(Sql sql) {
        return sql.list("SELECT market FROM progress ORDER BY market", row -> row.getString(1)).stream()
                .flatMap(market -> Inputs.settings(sql, market).stream())
                .toList();
    }

    public static Progress progress(Sql sql, String market) {
        return sql.first(
                        "SELECT * FROM progress WHERE market = ?",
                        row -> new Progress(
                                Sql.optionalLong(row, "clock_sec"),
                                Sql.optionalLong(row, "closed_through_sec"),
                                Sql.optionalLong(row, "horizon_sec"),
                                row.getLong("pending_intervals"),
                                Sql.optionalLong(row, "sent_sec")),
                        market)
                .orElse(Progress.NONE);
    }

    /** A number that grows whenever anything in the read model changes. */
    public static long changes(Sql sql) {
        return sql.number("SELECT changes FROM read_model");
    }
}
