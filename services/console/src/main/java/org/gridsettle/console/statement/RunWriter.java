package org.gridsettle.console.statement;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.console.statement.RunRefusedException.Remedy;
import org.gridsettle.console.store.Ledger;

/**
 * Copies a run's lines in short transactions, so that the read model keeps following the topics meanwhile. The run
 * becomes visible in the last one. Until then a row in {@code run_drafts} says whose lines they are, so that the next
 * run of the market can delete what a crash left, and a console that it overtook stops writing.
 */
final class RunWriter {
    private static final int ACCOUNTS_AT_ONCE = 64;

    private final Database database;
    private final RunPlan plan;
    private final String market;
    private final String name;
    private final String writer = UUID.randomUUID().toString();

    RunWriter(Database database, RunPlan plan) {
        this.database = database;
        this.plan = plan;
        this.market = plan.order().market();
        this.name = plan.order().name();
    }

    Run write(Clock clock) {
        database.write(this::beginDraft);
        try {
            long accounts = copyLines();
            return asOwner(sql -> {
                sql.update("DELETE FROM run_drafts WHERE market = ?", market);
                return Runs.add(sql, plan, accounts, clock.instant().getEpochSecond());
            });
        } catch (RunRefusedException refused) {
            database.write(sql -> isOwner(sql) ? discardDraft(sql) : 0);
            throw refused;
        }
    }

    private int beginDraft(Sql sql) {
        if (!Objects.equals(RunPlan.predecessor(sql, plan.order()), plan.follows())) {
            throw overtaken();
        }
        discardDraft(sql);
        return sql.update("INSERT INTO run_drafts VALUES (?, ?, ?)", market, name, writer);
    }

    /** Gives the number of accounts that have lines. */
    private long copyLines() {
        long accountsWithLines = 0;
        for (List<String> accounts = accountsAfter("");
                !accounts.isEmpty();
                accounts = accountsAfter(accounts.get(accounts.size() - 1))) {
            String first = accounts.get(0);
            String last = accounts.get(accounts.size() - 1);
            List<StatementLines.Line> lines =
                    fromSnapshot(sql -> StatementLines.at(sql, plan.ledger(), plan.period(), first, last));
            asOwner(sql -> {
                StatementLines.freeze(sql, market, name, lines);
                return true;
            });
            accountsWithLines += lines.stream()
                    .map(line -> line.amount().account())
                    .distinct()
                    .count();
        }
        return accountsWithLines;
    }

    private List<String> accountsAfter(String account) {
        return fromSnapshot(sql -> Ledger.accounts(sql, market, "", account, ACCOUNTS_AT_ONCE));
    }

    private <T> T fromSnapshot(Function<Sql, T> queries) {
        return database.read(sql -> {
            if (!plan.ledger().isStored(sql)) {
                throw new RunRefusedException(Remedy.RETRY, "the read model is being rebuilt");
            }
            return queries.apply(sql);
        });
    }

    private <T> T asOwner(Function<Sql, T> changes) {
        return database.write(sql -> {
            if (!isOwner(sql)) {
                throw overtaken();
            }
            return changes.apply(sql);
        });
    }

    private boolean isOwner(Sql sql) {
        return sql.number("SELECT COUNT(*) FROM run_drafts WHERE market = ? AND writer = ?", market, writer) > 0;
    }

    private int discardDraft(Sql sql) {
        sql.first("SELECT name FROM run_drafts WHERE market = ?", row -> row.getString(1), market)
                .ifPresent(draft -> sql.update("DELETE FROM run_lines WHERE market = ? AND run = ?", market, draft));
        return sql.update("DELETE FROM run_drafts WHERE market = ?", market);
    }

    private static RunRefusedException overtaken() {
        return new RunRefusedException(Remedy.RETRY, "another console began a run of this market meanwhile");
    }
}
