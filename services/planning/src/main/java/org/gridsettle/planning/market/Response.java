package org.gridsettle.planning.market;

import java.util.Arrays;
import org.gridsettle.planning.study.Plan;

/**
 * Signals, and the plan with which investors answer them.
 *
 * @param signals present values by candidate and stage, paid where the candidate stands
 */
@SuppressWarnings("ArrayRecordComponent")
record Response(double[][] signals, int[] firstStages) {
    Plan plan() {
        return new Plan(Arrays.stream(firstStages).boxed().toList());
    }

    /**
     * The sum of the absolute signals. A negative one counts as a cost too, or minimising this would favour penalising
     * lines.
     */
    double payment() {
        double payment = 0;
        for (int c = 0; c < signals.length; c++) {
            for (int stage = firstStages[c]; stage < signals[c].length; stage++) {
                payment += Math.abs(signals[c][stage]);
            }
        }
        return payment;
    }
}
