package org.gridsettle.market.reactive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Biogeography-based optimisation ({@code bbo}), the evolutionary search by which Susithra and Gnanadass (2014) find
 * the awards. A <em>habitat</em> is one candidate set of awards, and cheap habitats pass their values to dear ones by
 * <em>migration</em>. It is here for comparison with the exact merit order, so it uses prices only to rank whole
 * habitats.
 */
final class Biogeography {
    private static final int HABITATS = 70;
    private static final int ELITES = 2;
    private static final int MAX_GENERATIONS = 500;

    /** Bounds generations times units, and with it the time that one search takes. */
    private static final int MAX_UNIT_GENERATIONS = 20_000;

    private static final int MAX_GENERATIONS_WITHOUT_PROGRESS = 150;
    private static final double MAX_MUTATION = 0.005;
    private static final double[] MUTATION_BY_RANK = mutationRates();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Habitat(double[] awardsMvar, double cost) {}

    private final double[] scores;
    private final double[] reservesMvar;
    private final double needMvar;
    private final SplittableRandom random;
    private final int[] repairOrder;

    private Biogeography(double[] scores, double[] reservesMvar, double needMvar, long seed) {
        this.scores = scores;
        this.reservesMvar = reservesMvar;
        this.needMvar = needMvar;
        random = new SplittableRandom(seed);
        repairOrder = IntStream.range(0, scores.length).toArray();
    }

    /** The same auction always gets the same search. */
    static long seed(double[] scores, double[] reservesMvar, double needMvar) {
        return Objects.hash(Arrays.hashCode(scores), Arrays.hashCode(reservesMvar), needMvar);
    }

    static double[] search(double[] scores, double[] reservesMvar, double needMvar, long seed) {
        if (Arrays.stream(reservesMvar).sum() <= needMvar) {
            return reservesMvar.clone();
        }
        return needMvar == 0
                ? new double[scores.length]
                : new Biogeography(scores, reservesMvar, needMvar, seed).evolve();
    }

    private double[] evolve() {
        List<Habitat> ranked = ranked(Stream.generate(() -> repaired(IntStream.range(0, scores.length)
                        .mapToDouble(this::randomAward)
                        .toArray()))
                .limit(HABITATS));
        int generations = Math.min(MAX_GENERATIONS, Math.max(1, MAX_UNIT_GENERATIONS / scores.length));
        int sinceProgress = 0;
        for (int generation = 0;
                generation < generations && sinceProgress < MAX_GENERATIONS_WITHOUT_PROGRESS;
                generation++) {
            List<Habitat> parents = ranked;
            ranked = ranked(IntStream.range(0, HABITATS)
                    .mapToObj(rank -> rank < ELITES ? parents.get(rank) : offspring(parents, rank)));
            sinceProgress = ranked.get(0).cost() < parents.get(0).cost() * (1 - 1e-12) ? 0 : sinceProgress + 1;
        }
        return ranked.get(0).awardsMvar();
    }

    private static List<Habitat> ranked(Stream<Habitat> habitats) {
        return habitats.sorted(Comparator.comparingDouble(Habitat::cost)).toList();
    }

    /** Immigration rises linearly with rank up to 1, and emigration falls likewise. */
    private Habitat offspring(List<Habitat> ranked, int rank) {
        double[] awardsMvar = ranked.get(rank).awardsMvar().clone();
        double immigration = (rank + 1.0) / HABITATS;
        for (int unit = 0; unit < awardsMvar.length; unit++) {
            if (random.nextDouble() < immigration) {
                // The lesser of two uniform draws has a chance that falls linearly.
                int emigrant = Math.min(random.nextInt(HABITATS), random.nextInt(HABITATS));
                awardsMvar[unit] = ranked.get(emigrant).awardsMvar()[unit];
            }
            if (random.nextDouble() < MUTATION_BY_RANK[rank]) {
                awardsMvar[unit] = randomAward(unit);
            }
        }
        return repaired(awardsMvar);
    }

    /** Nothing, everything or something between, equally often: a linear cost is least where most units are at a bound. */
    private double randomAward(int unit) {
        return reservesMvar[unit] * Math.max(0, Math.min(1, 3 * random.nextDouble() - 1));
    }

    /** Lets units in random order make up the difference from the need. */
    private Habitat repaired(double[] awardsMvar) {
        double lackingMvar = needMvar;
        for (double award : awardsMvar) {
            lackingMvar -= award;
        }
        for (int i = 0; i < awardsMvar.length && !MeritOrder.isMet(Math.abs(lackingMvar), needMvar); i++) {
            int pick = random.nextInt(i, awardsMvar.length);
            int unit = repairOrder[pick];
            repairOrder[pick] = repairOrder[i];
            repairOrder[i] = unit;
            double wantedMvar = Math.min(reservesMvar[unit], awardsMvar[unit] + lackingMvar);
            double nextMvar = MeritOrder.isMet(wantedMvar, needMvar) ? 0 : wantedMvar;
            lackingMvar -= nextMvar - awardsMvar[unit];
            awardsMvar[unit] = nextMvar;
        }
        double cost = 0;
        for (int unit = 0; unit < awardsMvar.length; unit++) {
            cost += scores[unit] * awardsMvar[unit];
        }
        return new Habitat(awardsMvar, cost);
    }

    /** {@code m·(1 − P_s/P_max)}. With linear migration, the steady chance {@code P_s} of a species count is binomial. */
    private static double[] mutationRates() {
        double[] chances = new double[HABITATS];
        chances[0] = 1;
        for (int rank = 1; rank < HABITATS; rank++) {
            chances[rank] = chances[rank - 1] * (HABITATS - rank) / rank;
        }
        double likeliest = Arrays.stream(chances).max().orElseThrow();
        return Arrays.stream(chances)
                .map(chance -> MAX_MUTATION * (1 - chance / likeliest))
                .toArray();
    }
}
