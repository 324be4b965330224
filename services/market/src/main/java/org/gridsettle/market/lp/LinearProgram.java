package org.gridsettle.market.lp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gridsettle.grid.work.WorkBudget;

/**
 * A minimisation over bounded variables and rows. It is plain data and every solve starts cold, so an answer depends
 * on the program alone. No native library is loaded before the first solve.
 */
public final class LinearProgram {
    public static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    record Variable(double lower, double upper, double cost, boolean integer) {}

    record Term(int variable, double coefficient) {}

    /** A sum of terms held between two bounds. */
    public final class Row {
        final int index;
        final double lower;
        final double upper;
        final List<Term> terms = new ArrayList<>();

        private Row(int index, double lower, double upper) {
            this.index = index;
            this.lower = lower;
            this.upper = upper;
        }

        /** Terms for one variable add up. */
        public Row add(int variable, double coefficient) {
            if (coefficient != 0) {
                terms.add(new Term(variable, coefficient));
                termCount++;
            }
            return this;
        }
    }

    final List<Variable> variables = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final Map<Integer, Double> hints = new TreeMap<>();
    private long termCount;

    /** Adds a variable and returns its index. */
    public int variable(double lower, double upper, double cost) {
        variables.add(new Variable(lower, upper, cost, false));
        return variables.size() - 1;
    }

    /** Adds a variable that is 0 or 1, for {@link #solveIntegers}. */
    public int binary(double cost) {
        variables.add(new Variable(0, 1, cost, true));
        return variables.size() - 1;
    }

    /** A value from a known solution, which {@link #solveIntegers} completes and starts from. */
    public void hint(int variable, double value) {
        hints.put(variable, value);
    }

    public void setBounds(int variable, double lower, double upper) {
        Variable old = variables.get(variable);
        variables.set(variable, new Variable(lower, upper, old.cost, old.integer));
    }

    public Row row(double lower, double upper) {
        var row = new Row(rows.size(), lower, upper);
        rows.add(row);
        return row;
    }

    /**
     * The optimum, checked against the optimality conditions; empty when the program is infeasible. Throws {@link
     * UnsolvableException} when neither GLOP nor CLP gives an answer that passes.
     */
    public Optional<Solution> solve(WorkBudget work) {
        return OrTools.solveLinear(this, work);
    }

    /** Its memory, here and in a solver, in numbers of eight bytes. */
    public long numbers() {
        return 8 * size();
    }

    /** Variables, rows and terms. */
    long size() {
        return variables.size() + rows.size() + termCount;
    }

    /**
     * The best integer solution found in time; empty when there is provably none. Throws {@link
     * UnsolvableException} when time is up before either is known.
     */
    public Optional<IntegerSolution> solveIntegers(Duration timeLimit) {
        return OrTools.solveIntegers(this, timeLimit);
    }
}
