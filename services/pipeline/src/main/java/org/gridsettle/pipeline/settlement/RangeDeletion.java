package org.gridsettle.pipeline.settlement;

import java.util.Arrays;
import org.gridsettle.pipeline.stage.LargeValues;
import org.gridsettle.pipeline.stage.StageContext;

/** Deletes the front of a range of keys a few at a time, so that dropping a year fits any transaction. */
final class RangeDeletion {
    private static final int PIECES_AT_ONCE = 16;

    private final LargeValues values;
    private final int piecesAtOnce;
    private byte[] nextKey;

    RangeDeletion(StageContext context, byte[] firstKey) {
        this.values = context.values();
        this.piecesAtOnce = context.bound(PIECES_AT_ONCE);
        this.nextKey = firstKey;
    }

    /** True if more are left. */
    boolean dropSomeBefore(byte[] endKey) {
        if (Arrays.compareUnsigned(nextKey, endKey) >= 0) {
            return false;
        }
        byte[] rest = values.forSomeKeys(nextKey, endKey, piecesAtOnce, key -> values.put(key, null));
        nextKey = rest == null ? endKey : rest;
        return rest != null;
    }
}
