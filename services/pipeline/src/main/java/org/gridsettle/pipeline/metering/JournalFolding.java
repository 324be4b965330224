package org.gridsettle.pipeline.metering;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Keeps the journals of one partition's markets within a bound, by emptying the largest whenever they are over it. */
final class JournalFolding {
    private static final int LEAST_JOURNAL_BYTES = 4 << 20;
    private static final int MOST_JOURNAL_BYTES = 256 << 20;

    /** While the journals are a quarter over their bound each record folds this many meters, so that input cannot outrun folding. */
    private static final int FOLDS_PER_RECORD = 16;

    private final Collection<MeteredMarket> markets;
    private final long journalBytes;
    private final int batchMeters;
    private int recordsSinceCheck;
    private boolean overdue;
    private @Nullable MeteredMarket folding;

    /** {@code markets} is a live view. */
    JournalFolding(Collection<MeteredMarket> markets, long journalBytes, int batchMeters) {
        this.markets = markets;
        this.journalBytes = journalBytes;
        this.batchMeters = batchMeters;
    }

    /** The journals of all partitions together may take an eighth of the heap. */
    static int usualBytes(int partitions) {
        return (int) Math.max(
                LEAST_JOURNAL_BYTES,
                Math.min(MOST_JOURNAL_BYTES, Runtime.getRuntime().maxMemory() / 8 / partitions));
    }

    void afterRecord() {
        if (++recordsSinceCheck >= batchMeters) {
            check();
        }
        if (overdue) {
            fold(FOLDS_PER_RECORD);
        }
    }

    void work() {
        check();
        fold(Math.max(1, batchMeters / 4));
    }

    boolean isBusy() {
        return folding != null;
    }

    private void check() {
        recordsSinceCheck = 0;
        long bytes = markets.stream()
                .mapToLong(market -> market.meters().journalBytes())
                .sum();
        overdue = bytes > journalBytes + journalBytes / 4;
        if (folding == null && bytes > journalBytes) {
            folding = Collections.max(
                    markets, Comparator.comparingLong(market -> market.meters().journalBytes()));
        }
    }

    private void fold(int entries) {
        if (folding != null) {
            folding.foldSome(entries);
            folding = folding.meters().isFolding() ? folding : null;
        }
    }
}
