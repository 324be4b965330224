package org.gridsettle.planning.market;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gridsettle.planning.security.Cut;
import org.gridsettle.planning.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * The capacity signals of Roh, Shahidehpour and Fu (2007), by Lagrangian relaxation of the Benders cuts.
 *
 * <pre>
 *   signal(c) = Σ over the cuts of multiplier · relief(c)
 * </pre>
 *
 * The operator looks for the multipliers that meet all cuts for the least payment. It learns of the investors only what
 * they would build.
 */
final class SignalSearch {
    private static final int ROUNDS = 200;
    private static final int TRIMMING_PASSES = 3;
    private static final int BISECTIONS = 24;
    private static final double GROWTH = 1.5;

    /** In money. Steps grow geometrically, so a start far below any investment costs few rounds. */
    private static final double FIRST_STEP = 1_000;

    private final Study study;
    private final List<Cut> cuts;
    private final Function<double[][], int[]> investors;
    private double[] bestMultipliers = {};
    private @Nullable Response best;

    private SignalSearch(Study study, List<Cut> cuts, Function<double[][], int[]> investors) {
        this.study = study;
        this.cuts = cuts;
        this.investors = investors;
    }

    /** Empty when no signals that were tried led to a plan that meets all cuts. */
    static Optional<Response> find(Study study, List<Cut> cuts, Function<double[][], int[]> investors) {
        var search = new SignalSearch(study, cuts, investors);
        search.takeSubgradientSteps();
        for (int pass = 0; pass < TRIMMING_PASSES && search.best != null; pass++) {
            IntStream.range(0, cuts.size()).forEach(search::trim);
        }
        return Optional.ofNullable(search.best);
    }

    /**
     * A multiplier's step grows while its direction stays the same, and halves when it reverses. Multipliers fall only
     * while all cuts are met: if each oscillated about its own threshold, the cuts would hardly ever be met together.
     */
    private void takeSubgradientSteps() {
        double[] multipliers = new double[cuts.size()];
        double[] steps = new double[cuts.size()];
        int[] directions = new int[cuts.size()];
        Arrays.fill(steps, FIRST_STEP);
        for (int round = 0; round < ROUNDS; round++) {
            Response response = respond(multipliers);
            boolean allMet = keepIfBest(response, multipliers);
            for (int i = 0; i < multipliers.length; i++) {
                boolean violated = !cuts.get(i).isMetBy(response.firstStages());
                if (violated || (allMet && multipliers[i] > 0)) {
                    int direction = violated ? 1 : -1;
                    steps[i] *= direction == directions[i] ? GROWTH : 0.5;
                    directions[i] = direction;
                    multipliers[i] = Math.max(0, multipliers[i] + direction * steps[i]);
                }
            }
        }
    }

    /** Lowers one multiplier of the best answer as far as all cuts stay met. */
    private void trim(int cut) {
        double[] multipliers = bestMultipliers.clone();
        double tooLow = 0;
        double enough = multipliers[cut];
        for (int bisection = 0; bisection < BISECTIONS && enough > 0; bisection++) {
            multipliers[cut] = bisection == 0 ? 0 : (tooLow + enough) / 2;
            if (keepIfBest(respond(multipliers), multipliers)) {
                enough = multipliers[cut];
            } else {
                tooLow = multipliers[cut];
            }
        }
    }

    private Response respond(double[] multipliers) {
        double[][] signals = new double[study.candidates().size()][study.stages()];
        for (int i = 0; i < multipliers.length; i++) {
            Cut cut = cuts.get(i);
            for (int c = 0; c < signals.length && multipliers[i] > 0; c++) {
                signals[c][cut.stage()] += multipliers[i] * cut.share(c);
            }
        }
        return new Response(signals, investors.apply(signals));
    }

    /** Tells whether the response meets all cuts. */
    private boolean keepIfBest(Response response, double[] multipliers) {
        boolean allMet = cuts.stream().allMatch(cut -> cut.isMetBy(response.firstStages()));
        if (allMet && (best == null || response.payment() <= best.payment())) {
            best = response;
            bestMultipliers = multipliers.clone();
        }
        return allMet;
    }
}
