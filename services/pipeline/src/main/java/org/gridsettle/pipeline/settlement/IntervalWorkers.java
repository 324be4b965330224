package org.gridsettle.pipeline.settlement;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.engine.IntervalEngine;
import org.gridsettle.market.result.IntervalResult;

/**
 * Computes intervals away from the stream thread, so that they run in parallel and a slow one outlasts no transaction.
 *
 * @param inFlight how many intervals of one market may be under way
 */
public record IntervalWorkers(IntervalEngine engine, Executor executor, int inFlight) {
    CompletableFuture<IntervalResult> settle(IntervalInputs inputs) {
        return CompletableFuture.supplyAsync(
                () -> inputs.closed() || !inputs.bids().isEmpty()
                        ? engine.settle(inputs)
                        : withoutPrices(engine.settle(inputs)),
                executor);
    }

    static CompletableFuture<IntervalResult> nothing(long startSec) {
        return CompletableFuture.completedFuture(IntervalResult.empty(startSec, false, List.of()));
    }

    /** A market without bids is priced on its meters, so it has no prices before they are in. */
    private static IntervalResult withoutPrices(IntervalResult open) {
        return new IntervalResult(
                open.startSec(),
                false,
                List.of(),
                List.of(),
                List.of(),
                open.capacity(),
                open.limits(),
                open.reactive(),
                open.tracing(),
                open.reactivePayments(),
                List.of(),
                open.notices());
    }
}
