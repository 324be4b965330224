package org.gridsettle.market.simplex;

/** Variables by the dual step at which each meets its next break, nearest first: a binary heap without boxing. */
final class BreakpointQueue {
    private final double[] steps;
    private final int[] variables;
    private int size;

    BreakpointQueue(int capacity) {
        steps = new double[capacity];
        variables = new int[capacity];
    }

    void clear() {
        size = 0;
    }

    /** An infinite step is left out. Call {@link #order} after the last. */
    void add(int variable, double step) {
        steps[size] = step;
        variables[size] = variable;
        size += step < Double.POSITIVE_INFINITY ? 1 : 0;
    }

    void order() {
        for (int i = size / 2 - 1; i >= 0; i--) {
            sink(i, variables[i], steps[i]);
        }
    }

    /** Infinite when there is none. */
    double nearestStep() {
        return size == 0 ? Double.POSITIVE_INFINITY : steps[0];
    }

    int nearest() {
        return variables[0];
    }

    void postponeNearest(double step) {
        sink(0, variables[0], step);
    }

    private void sink(int start, int variable, double step) {
        int hole = start;
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && steps[child + 1] < steps[child]) {
                child++;
            }
            if (steps[child] >= step) {
                break;
            }
            steps[hole] = steps[child];
            variables[hole] = variables[child];
            hole = child;
        }
        steps[hole] = step;
        variables[hole] = variable;
    }
}
