package org.gridsettle.console.statement;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.console.store.Ledger;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.result.Amount;
import org.jspecify.annotations.Nullable;

/** The lines of statements: an amount for each charge and each interval of a day, or each day of a month. */
public final class StatementLines {
    // MAX gives the worst quality, as their names sort that way: actual, estimated, missing.
    private static final String OF_A_DAY = "SELECT account, COALESCE(CAST(? AS BIGINT), start_sec) AS line_sec, charge,"
            + " SUM(amount) AS amount, MAX(quality) AS quality FROM amounts WHERE " + Ledger.IN_PERIOD;

    // CROSS JOIN makes SQLite take the intervals first, and look the accounts up in each by the ledger's key.
    private static final String OF_A_SNAPSHOT =
            "SELECT account, COALESCE(CAST(? AS BIGINT), entry.start_sec) AS line_sec, charge,"
                    + " SUM(amount) AS amount, MAX(quality) AS quality FROM (SELECT start_sec, MAX(revision) AS revision FROM revisions"
                    + " WHERE market = ? AND start_sec >= ? AND start_sec < ? AND event_offset <= ? GROUP BY start_sec) included"
                    + " CROSS JOIN ledger entry WHERE entry.market = ? AND entry.start_sec = included.start_sec AND account >= ? AND account <= ?"
                    + " AND entry.revision = (SELECT MAX(revision) FROM ledger same WHERE same.market = entry.market AND same.start_sec = entry.start_sec"
                    + " AND same.account = entry.account AND same.charge = entry.charge AND same.revision <= included.revision) GROUP BY 1, 2, 3";

    record Line(long startSec, Amount amount) {}

    private StatementLines() {}

    /** An account's current total of each charge. */
    public static List<Amount> totals(Sql sql, String market, String account, Period period) {
        return ofAccount(sql, market, account, period, period.fromSec()).stream()
                .map(Line::amount)
                .toList();
    }

    static List<Line> current(Sql sql, String market, String account, BillingPeriod period) {
        return period.days().stream()
                .flatMap(day -> ofAccount(sql, market, account, day, lineSec(period, day)).stream())
                .toList();
    }

    static List<Line> frozen(Sql sql, String market, String account, String run) {
        return sql.list(
                "SELECT account, start_sec AS line_sec, charge, amount, quality FROM run_lines WHERE market = ? AND run = ? AND account = ?",
                StatementLines::read,
                market,
                run,
                account);
    }

    /** The lines of the accounts from {@code first} to {@code last}, as they were in a snapshot of the ledger. */
    static List<Line> at(Sql sql, LedgerSnapshot ledger, BillingPeriod period, String first, String last) {
        List<Line> lines = new ArrayList<>();
        for (Period day : period.days()) {
            long toSec = Math.min(day.toSec(), ledger.span().toSec());
            lines.addAll(sql.list(
                    OF_A_SNAPSHOT,
                    StatementLines::read,
                    lineSec(period, day),
                    ledger.market(),
                    day.fromSec(),
                    toSec,
                    ledger.lastOffset(),
                    ledger.market(),
                    first,
                    last));
        }
        return lines;
    }

    static void freeze(Sql sql, String market, String run, List<Line> lines) {
        sql.updateEach(
                "INSERT INTO run_lines VALUES (?, ?, ?, ?, ?, ?, ?)",
                lines,
                line -> List.of(
                        market,
                        run,
                        line.amount().account(),
                        line.startSec(),
                        line.amount().charge(),
                        line.amount().minorUnits(),
                        line.amount().quality()));
    }

    /** Summed under {@code lineSec}, or without one by interval. */
    private static List<Line> ofAccount(Sql sql, String market, String account, Period period, @Nullable Long lineSec) {
        return sql.list(
                OF_A_DAY + " AND account = ? GROUP BY 1, 2, 3",
                StatementLines::read,
                lineSec,
                market,
                market,
                period.fromSec(),
                period.toSec(),
                account);
    }

    private static @Nullable Long lineSec(BillingPeriod period, Period day) {
        return period.isDay() ? null : day.fromSec();
    }

    private static Line read(ResultSet row) throws SQLException {
        return new Line(row.getLong("line_sec"), Ledger.amount(row));
    }
}
