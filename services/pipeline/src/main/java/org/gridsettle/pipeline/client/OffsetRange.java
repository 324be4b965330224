package org.gridsettle.pipeline.client;

/** Offsets of one partition; {@code to} is exclusive. */
record OffsetRange(long from, long to) {
    boolean isEmpty() {
        return from >= to;
    }
}
