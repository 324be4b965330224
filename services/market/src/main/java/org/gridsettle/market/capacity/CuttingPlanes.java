package org.gridsettle.market.capacity;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Tells whether subscriptions are deliverable. The shortfall is convex, so each test that fails gives a plane under it,
 * which goes on ruling out subscriptions without another linear program.
 */
final class CuttingPlanes {
    /** Touches the shortfall at {@code touchMw}. Arrays are by buyer. */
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

    /** For when ratings have been relaxed. */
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
