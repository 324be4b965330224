package org.gridsettle.console.statement;

import org.gridsettle.console.sql.Sql;
import org.gridsettle.market.input.Period;

/**
 * A market's ledger for some intervals as it stood at one moment. The ledger only grows, so later transactions can
 * still read that state by leaving out the revisions after {@code lastOffset}.
 *
 * @param lastOffset in the settlements topic, of the latest revision included
 * @param revisions how many are included
 */
record LedgerSnapshot(String market, Period span, long lastOffset, long revisions) {
    private static final String IN_SPAN = " FROM revisions WHERE market = ? AND start_sec >= ? AND start_sec < ?";

    static LedgerSnapshot of(Sql sql, String market, Period span) {
        return sql.first(
                        "SELECT COALESCE(MAX(event_offset), -1), COUNT(*)" + IN_SPAN,
                        row -> new LedgerSnapshot(market, span, row.getLong(1), row.getLong(2)),
                        market,
                        span.fromSec(),
                        span.toSec())
                .orElseThrow();
    }

    /** True if none of its intervals has been revised since. */
    boolean isCurrent(Sql sql) {
        return equals(of(sql, market, span));
    }

    /** False if a rebuild has removed some of it. */
    boolean isStored(Sql sql) {
        return revisions
                == sql.number(
                        "SELECT COUNT(*)" + IN_SPAN + " AND event_offset <= ?",
                        market,
                        span.fromSec(),
                        span.toSec(),
                        lastOffset);
    }
}
