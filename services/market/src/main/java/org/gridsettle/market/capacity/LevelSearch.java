package org.gridsettle.market.capacity;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.gridsettle.market.capacity.Participants.Buyer;
import org.gridsettle.market.lp.UnsolvableException;

/**
 * Phase 2: the least level {@code L} at which the prices {@code max(P0, L·λ)} make subscriptions deliverable.
 *
 * <p>A higher level can make things worse, as one consumer's load may relieve another's branch, so the search goes
 * upwards. It needs few linear programs, because no level can be deliverable until the plane that rules out the last one
 * reaches zero.
 */
final class LevelSearch {
    private static final double STEP = 1.05;
    private static final int JUMPS = 500;
    private static final int RELAXATION_SAMPLES = 16;
    private static final int RELAXATION_ROUNDS = 6;

    private final Participants participants;
    private final CuttingPlanes planes;
    private final double basePricePerMw;
    private final double[] factors;
    private final double lowestLevel;
    private final double firstStep;
    /** From here on, nobody with a factor subscribes anything. */
    private final double highestLevel;

    LevelSearch(Participants participants, CuttingPlanes planes, double basePricePerMw, double[] factors) {
        this.participants = participants;
        this.planes = planes;
        this.basePricePerMw = basePricePerMw;
        this.factors = factors;
        var chokeLevels = IntStream.range(0, factors.length)
                .filter(m -> factors[m] > 0 && buyer(m).curve().chokePricePerMw() > 0)
                .mapToDouble(m -> buyer(m).curve().chokePricePerMw() / factors[m])
                .summaryStatistics();
        boolean anyone = chokeLevels.getCount() > 0;
        lowestLevel = anyone
                ? Math.max(0, basePricePerMw) / Arrays.stream(factors).max().orElseThrow()
                : 0;
        firstStep = anyone ? chokeLevels.getMin() / 100 : 0;
        highestLevel = anyone ? Math.max(lowestLevel, chokeLevels.getMax() * (1 + 1e-12)) : 0;
    }

    /** Empty where no level helps before the total subscribed falls below {@code leastTotalMw}. */
    Optional<Allocation> leastDeliverable(double leastTotalMw) {
        double level = lowestLevel;
        for (int jump = 0; jump < JUMPS; jump++) {
            Allocation allocation = at(level);
            if (allocation.totalMw() < leastTotalMw) {
                return Optional.empty();
            }
            Optional<CuttingPlanes.Plane> violated = planes.against(allocation);
            if (violated.isEmpty()) {
                return Optional.of(allocation);
            }
            OptionalDouble next = firstAbove(level, reachesZero(violated.get(), allocation));
            if (next.isEmpty()) {
                return Optional.empty();
            }
            level = next.getAsDouble();
        }
        throw new UnsolvableException("the search for deliverable capacity prices did not end");
    }

    /** The subscriptions of the level with the least shortfall, found on ever finer grids. */
    Allocation leastUndeliverable() {
        double best = highestLevel;
        double leastMw = planes.attempt(at(best)).shortfallMw();
        double width = highestLevel - lowestLevel;
        for (int round = 0; round < RELAXATION_ROUNDS; round++) {
            double from = Math.max(lowestLevel, best - width);
            width = (Math.min(highestLevel, best + width) - from) / RELAXATION_SAMPLES;
            for (int sample = RELAXATION_SAMPLES; sample >= 0; sample--) {
                double shortfallMw = planes.attempt(at(from + sample * width)).shortfallMw();
                if (shortfallMw <= leastMw) {
                    leastMw = shortfallMw;
                    best = from + sample * width;
                }
            }
        }
        return at(best);
    }

    private DoublePredicate reachesZero(CuttingPlanes.Plane plane, Allocation from) {
        double[] slopes = plane.slopes();
        double startMw = plane.shortfallMw(from);
        int[] movers = IntStream.range(0, factors.length)
                .filter(m -> factors[m] > 0 && from.mw()[m] > 0 && Math.abs(slopes[m]) > 1e-12)
                .toArray();
        long steps =
                Arrays.stream(movers).mapToLong(m -> buyer(m).curve().steps()).sum();
        return level -> {
            participants.work().spend(steps);
            double shortfallMw = startMw;
            for (int m : movers) {
                shortfallMw += slopes[m] * (buyer(m).curve().subscribedMw(price(m, level)) - from.mw()[m]);
            }
            return shortfallMw <= planes.toleranceMw() / 100;
        };
    }

    private OptionalDouble firstAbove(double level, DoublePredicate holds) {
        double fails = level;
        while (fails < highestLevel) {
            double next = Math.min(highestLevel, Math.max(fails * STEP, fails + firstStep));
            if (holds.test(next)) {
                return OptionalDouble.of(Bisection.least(fails, next, holds));
            }
            fails = next;
        }
        return OptionalDouble.empty();
    }

    private Allocation at(double level) {
        return participants.at(IntStream.range(0, factors.length)
                .mapToDouble(m -> price(m, level))
                .toArray());
    }

    private double price(int buyer, double level) {
        return factors[buyer] > 0 ? Math.max(basePricePerMw, level * factors[buyer]) : basePricePerMw;
    }

    private Buyer buyer(int index) {
        return participants.buyers().get(index);
    }
}
