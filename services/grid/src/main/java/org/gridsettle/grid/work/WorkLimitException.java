package org.gridsettle.grid.work;

/** A calculation used up its {@link WorkBudget}. The message names the limit and what an operator can do. */
public final class WorkLimitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public WorkLimitException(String message) {
        super(message);
    }
}
