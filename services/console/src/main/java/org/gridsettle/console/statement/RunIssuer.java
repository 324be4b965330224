package org.gridsettle.console.statement;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.gridsettle.console.follow.Following;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.sql.Sql;
import org.gridsettle.console.statement.RunRefusedException.Remedy;
import org.gridsettle.console.store.Markets;
import org.gridsettle.pipeline.client.ClusterException;

/**
 * Issues runs that hold everything that Kafka acknowledged before they were asked for.
 *
 * <p>Waiting once for the pipeline is not enough: a correction sent meanwhile may have revised some intervals and not
 * yet others. So the ledger is noted, and the pipeline waited for again. Any correction that was half applied at the
 * first look is complete by the second, so if the noted intervals have not changed, there was none. Input for other
 * periods, and intervals that close meanwhile, change none of them and so never hold a run up.
 */
public final class RunIssuer {
    /** After this many waits, a run that is not final also accepts a moment at which no interval waits to be computed. */
    private static final int PROVISIONAL_WAITS = 3;

    private final Database database;
    private final Following following;
    private final BiConsumer<String, Duration> barrier;
    private final Duration timeout;
    private final Clock clock;
    private final Map<String, Lock> turns = new ConcurrentHashMap<>();

    /**
     * @param barrier returns once all that was sent to a market is settled, or throws {@link ClusterException} at the timeout
     * @param timeout for each wait, and for a period to stop changing
     */
    public RunIssuer(
            Database database,
            Following following,
            BiConsumer<String, Duration> barrier,
            Duration timeout,
            Clock clock) {
        this.database = database;
        this.following = following;
        this.barrier = barrier;
        this.timeout = timeout;
        this.clock = clock;
    }

    /** Runs queries once the read model holds the market's published results, or throws {@link RunRefusedException}. */
    public <T> T readCaughtUp(String market, Function<Sql, T> queries) {
        Predicate<Sql> isCaughtUp = following.catchUp(market, timeout);
        return database.read(sql -> {
            if (!isCaughtUp.test(sql)) {
                throw new RunRefusedException(
                        Remedy.RETRY,
                        following.problem().orElse("the read model is behind the ledger")
                                + ", and a run would freeze part of it");
            }
            return queries.apply(sql);
        });
    }

    /** Throws {@link RunRefusedException} with the reason, and then leaves nothing behind. */
    public Run issue(RunOrder order) {
        Lock turn = turns.computeIfAbsent(order.market(), market -> new ReentrantLock(true));
        if (!acquires(turn)) {
            throw new RunRefusedException(Remedy.RETRY, "another run of this market is being issued");
        }
        try {
            // An order that waiting cannot help is refused at once.
            database.read(sql -> Optional.ofNullable(RunPlan.predecessor(sql, order)));
            return new RunWriter(database, awaitWholePeriod(order)).write(clock);
        } finally {
            turn.unlock();
        }
    }

    private RunPlan awaitWholePeriod(RunOrder order) {
        long untilNanos = System.nanoTime() + timeout.toNanos();
        RunPlan before = afterBarrier(order, sql -> RunPlan.of(sql, order));
        for (int waits = 2; waits <= PROVISIONAL_WAITS || System.nanoTime() - untilNanos < 0; waits++) {
            RunPlan earlier = before;
            boolean mayBeProvisional = waits >= PROVISIONAL_WAITS;
            Attempt attempt = afterBarrier(order, sql -> {
                earlier.requireWholeLedger(sql);
                RunPlan plan = RunPlan.of(sql, order);
                boolean isSameSpan =
                        plan.ledger().span().equals(earlier.ledger().span());
                if (plan.period().equals(earlier.period())
                        && (isSameSpan || !plan.isFinal())
                        && earlier.ledger().isCurrent(sql)) {
                    return new Attempt(plan.withLedgerOf(earlier), true);
                }
                return new Attempt(
                        plan,
                        mayBeProvisional
                                && !plan.isFinal()
                                && Markets.progress(sql, order.market()).pendingIntervals() == 0);
            });
            if (attempt.isAccepted()) {
                return attempt.plan();
            }
            before = attempt.plan();
        }
        throw new RunRefusedException(
                Remedy.RETRY, "corrections to " + order.period() + " keep arriving, and a run could hold part of one");
    }

    private record Attempt(RunPlan plan, boolean isAccepted) {}

    private <T> T afterBarrier(RunOrder order, Function<Sql, T> queries) {
        try {
            barrier.accept(order.market(), timeout);
        } catch (ClusterException | KafkaException unsettled) {
            throw new RunRefusedException(
                    Remedy.RETRY, "a run must hold all that was sent before it, but " + unsettled.getMessage());
        }
        return readCaughtUp(order.market(), queries);
    }

    private boolean acquires(Lock turn) {
        try {
            return turn.tryLock(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
