package org.gridsettle.pipeline.stage;

/** A task's local state holds entries that were deleted elsewhere. It must be wiped, and restored from the changelog. */
public final class StaleStateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StaleStateException() {
        super("the local state has missed deletions that were compacted out of its changelog, and is rebuilt");
    }
}
