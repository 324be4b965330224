package org.gridsettle.console.statement;

/** A run cannot be issued as things stand. */
public final class RunRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What would let the run be issued. */
    public enum Remedy {
        /** Another order, or corrected inputs. */
        CHANGE,
        /** The missing data, or the operator's override. */
        OVERRIDE,
        /** The same order, later. */
        RETRY
    }

    private final Remedy remedy;

    RunRefusedException(Remedy remedy, String message) {
        super(message);
        this.remedy = remedy;
    }

    public Remedy remedy() {
        return remedy;
    }
}
