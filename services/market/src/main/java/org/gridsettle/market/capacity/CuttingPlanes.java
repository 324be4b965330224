package org.gridsettle.market.capacity;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Tells whether subscriptions are deliverable, with few linear programs. The shortfall of {@link Deliverability} is
 * convex in the subscriptions, so each failed test gives a cutting plane (a Benders feasibility cut) that bounds it
 * from below, and rules out other subscriptions too.
 */
final class CuttingPlanes {
    /** The tangent to the shortfall at the subscriptions {@code touchMw}. Arrays are by buyer. */
    @SuppressWarnings("ArrayRecordComponent")
    record Plane(double[] touchMw, double heightMw, double[] slopes) {
        double shortfallMw(Allocation allocation) {
            double shortfallMw = heightMw;
            for (int m = 0; m < slopes.length; m++) {
                shortfallMw += slopes[m] * (allocation.mw()[m] - touchMw[m]);
            }
            return shortfallMw;
        }
    }

    private final Participants participants;
    private final Deliverability deliverability;
    private final Deque<Plane> newestFirst = new ArrayDeque<>();

    CuttingPlanes(Participants participants, Deliverability deliverability) {
        this.participants = participants;
        this.deliverability = deliverability;
    }

    double toleranceMw() {
        return deliverability.toleranceMw();
    }

    /** A plane that rules these subscriptions out; empty if they are deliverable. */
    Optional<Plane> against(Allocation allocation) {
        long numbers = 2L * newestFirst.size() * allocation.mw().length;
        participants.work().requireRoomFor(numbers);
        participants.work().spend(numbers);
        return newestFirst.stream()
                .filter(plane -> plane.shortfallMw(allocation) > toleranceMw())
                .findFirst()
                .or(() -> test(allocation));
    }

    Deliverability.Attempt attempt(Allocation allocation) {
        return deliverability.attempt(participants.sumByBus(allocation.mw()), participants.offeredMw());
    }

    /** Drops the planes, which no longer hold once ratings have been relaxed. */
    void forget() {
        newestFirst.clear();
    }

    private Optional<Plane> test(Allocation allocation) {
        Deliverability.Attempt attempt = attempt(allocation);
        if (attempt.shortfallMw() <= toleranceMw()) {
            return Optional.empty();
        }
        double[] slopes = participants.buyers().stream()
                .mapToDouble(buyer -> attempt.slopes()[buyer.bus()])
                .toArray();
        newestFirst.addFirst(new Plane(allocation.mw(), attempt.shortfallMw(), slopes));
        return Optional.of(newestFirst.getFirst());
    }
}
