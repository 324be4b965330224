package org.gridsettle.planning.security;

import java.util.Arrays;
import java.util.List;
import org.gridsettle.market.lp.LinearProgram;
import org.gridsettle.planning.operation.BuildVariables;

/**
 * A Benders feasibility cut, after Roh, Shahidehpour and Fu (2007), which every secure plan meets in one stage:
 *
 * <pre>
 *   Σ a(c)·built(c) ≥ W + Σ a(c)·built*(c)
 * </pre>
 *
 * {@code W} is the imbalance under the plan {@code built*} that failed, and the relief {@code a(c)} is how much of it
 * candidate {@code c} removes according to the duals.
 */
public final class Cut {
    private static final double NEGLIGIBLE_MW = 1e-7;

    private final Shortfall cause;
    private final int stage;
    private final double[] reliefMw;
    private final double neededMw;
    private final double scaleMw;

    /**
     * No candidate is credited with more relief than would meet the cut on its own. That excludes no plan, takes the
     * big M out of the signals, and keeps a large unit from outbidding a small one that is enough.
     */
    Cut(Shortfall cause, int stage, double[] benefitsMw, List<Integer> standing) {
        this.cause = cause;
        this.stage = stage;
        double[] benefits = Arrays.stream(benefitsMw)
                .map(mw -> Math.abs(mw) < NEGLIGIBLE_MW ? 0 : mw)
                .toArray();
        double aboveWorstMw =
                cause.mw() + standing.stream().mapToDouble(c -> benefits[c]).sum() - harm(benefits);
        scaleMw = aboveWorstMw;
        reliefMw = Arrays.stream(benefits)
                .map(mw -> Math.max(-aboveWorstMw, Math.min(aboveWorstMw, mw)))
                .toArray();
        neededMw = aboveWorstMw + harm(reliefMw);
    }

    private static double harm(double[] reliefMw) {
        return Arrays.stream(reliefMw).filter(mw -> mw < 0).sum();
    }

    Shortfall cause() {
        return cause;
    }

    public int stage() {
        return stage;
    }

    /** A candidate's relief as a share, from -1 to 1, of what the cut needs. */
    public double share(int candidate) {
        return reliefMw[candidate] / scaleMw;
    }

    /** Whether the plan with these first stages, by candidate, meets the cut. */
    public boolean isMetBy(int[] firstStages) {
        double mw = 0;
        for (int c = 0; c < reliefMw.length; c++) {
            mw += firstStages[c] <= stage ? reliefMw[c] : 0;
        }
        return mw >= neededMw - Security.TOLERANCE_MW / 10;
    }

    void addTo(LinearProgram program, BuildVariables variables) {
        LinearProgram.Row row = program.row(neededMw - Security.TOLERANCE_MW / 20, LinearProgram.UNBOUNDED);
        for (int c = 0; c < reliefMw.length; c++) {
            row.add(variables.standing(stage)[c], reliefMw[c]);
        }
    }
}
