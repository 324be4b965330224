package org.gridsettle.pipeline.stage;

import org.gridsettle.pipeline.wire.Incoming;

/**
 * The work of one stage on one partition, on one thread.
 *
 * <p>What it stores and sends commits together with the records that it has taken, or not at all. After a failure it
 * is thrown away, and a new one is built on the state of the last commit.
 */
public interface StageTask {
    void accept(Incoming record);

    /** Does one small batch (milliseconds) of the work that is put off. True if more is left. */
    boolean work();

    /** Whether all the work that is left waits for other threads, so that asking again at once is of no use. */
    default boolean isBlocked() {
        return false;
    }

    /** True once after a record on which the closing of a live market's interval waits. */
    default boolean takeUrgency() {
        return false;
    }

    /**
     * Stores and sends whatever lives only in fields. It runs before every commit, inside the transaction: every
     * tenth of a second on a live feed, and up to two seconds apart on a backlog.
     */
    void flush();
}
