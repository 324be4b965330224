package org.gridsettle.pipeline.client;

import java.time.Duration;
import java.util.function.Consumer;

/** Gives up a {@link Barrier}'s wait after a time, and says what it was waiting for. */
final class Deadline implements Barrier.Watcher {
    /** Most transactions end sooner, and are not worth a word. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private final Duration timeout;
    private final Consumer<String> notes;
    private final long startNanos = System.nanoTime();
    private String transaction = "";
    private long blockedSinceNanos;
    private boolean blocked;
    private boolean told;

    Deadline(Duration timeout, Consumer<String> notes) {
        this.timeout = timeout;
        this.notes = notes;
    }

    @Override
    public void blockedBy(String openTransaction) {
        blocked = true;
        if (!openTransaction.equals(transaction)) {
            transaction = openTransaction;
            blockedSinceNanos = System.nanoTime();
            told = false;
        } else if (!told && System.nanoTime() - blockedSinceNanos > QUIET.toNanos()) {
            notes.accept("Waiting for " + transaction + ".");
            told = true;
        }
    }

    @Override
    public void waiting(long inputRecords, long intervals) {
        if (System.nanoTime() - startNanos > timeout.toNanos()) {
            throw new ClusterException("not all was settled after " + timeout.toSeconds() + " s (" + inputRecords
                    + " input records and " + intervals + " intervals wait); "
                    + (blocked ? "there is " + transaction : "are both stages running?"));
        }
        blocked = false;
    }
}
