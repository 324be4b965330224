package org.gridsettle.grid.work;

import java.util.Locale;

/**
 * The work that one calculation may still do. Solvers count steps from the size of their problem and never read a
 * clock, so the same inputs reach the limit at the same point on any machine and under any load. A step is weighted to
 * take about a nanosecond of one core. Not thread-safe.
 */
public final class WorkBudget {
    /** Lowering it fails clearings that have been settled, and so does raising a solver's weights. */
    public static final long STEPS = 50_000_000_000L;

    /** 400 MB of doubles. */
    public static final long TABLE_NUMBERS = 50_000_000;

    private final String task;
    private final String remedy;
    private final long mostSteps;
    private long spentSteps;

    /**
     * @param task what is calculated, as the subject of a sentence
     * @param remedy what an operator can change so that it takes less work
     */
    public WorkBudget(String task, String remedy, long mostSteps) {
        this.task = task;
        this.remedy = remedy;
        this.mostSteps = mostSteps;
    }

    public static WorkBudget of(String task, String remedy) {
        return new WorkBudget(task, remedy, STEPS);
    }

    /** @throws WorkLimitException once the total passes the limit */
    public void spend(long steps) {
        if (steps > stepsLeft()) {
            spentSteps = mostSteps;
            throw exceeded("work limit of %,d steps", mostSteps);
        }
        spentSteps += steps;
    }

    /**
     * Call before a table grows to this size, as running out of memory would stop every market in the process.
     *
     * @throws WorkLimitException if it is too large
     */
    public void requireRoomFor(long numbers) {
        if (numbers > TABLE_NUMBERS) {
            throw exceeded("memory limit of %,d numbers in one table", TABLE_NUMBERS);
        }
    }

    public long stepsLeft() {
        return mostSteps - spentSteps;
    }

    private WorkLimitException exceeded(String limit, long size) {
        return new WorkLimitException(task + " reached the " + String.format(Locale.ROOT, limit, size) + "; " + remedy);
    }
}
