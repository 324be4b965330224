package org.gridsettle.pipeline.client;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.gridsettle.pipeline.wire.Incoming;
import org.jspecify.annotations.Nullable;

/**
 * What a stage has yet to commit of one partition.
 *
 * @param partition with the cluster's topic prefix
 * @param committedOffset the stage's offset; it stands still while the stage is stalled
 * @param records those that the stage can read now, so neither aborted ones nor transaction markers. The count is exact
 *     up to {@link Backlog#COUNTED_RECORDS}; past those, every offset counts as a record.
 * @param first the next record for the stage; null if only an open transaction is left
 * @param openTransactionOffset where a transaction starts that hides all records behind it until it ends
 */
public record PartitionLag(
        TopicPartition partition,
        long committedOffset,
        long records,
        @Nullable Incoming first,
        OptionalLong openTransactionOffset) {
    /** The market that the first record's key names. A tick for all markets names none. */
    public Optional<String> market() {
        return Optional.ofNullable(first)
                .map(record -> record.keyText().split("/", 2)[0])
                .filter(market -> !market.isEmpty());
    }

    /** Names the open transaction, if there is one, in words that complete "waiting for ...". */
    public Optional<String> openTransaction() {
        return openTransactionOffset.stream()
                .mapToObj(offset -> openTransaction(partition, offset))
                .findFirst();
    }

    static String openTransaction(TopicPartition partition, long offset) {
        return "an open transaction on " + partition + " at offset " + offset
                + ", which hides the events behind it until its producer commits, aborts or times out";
    }
}
