package org.gridsettle.market.lp;

/** Inputs that have no solution, or none that passes our checks. The message tells an operator why. */
public final class UnsolvableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnsolvableException(String message) {
        super(message);
    }
}
