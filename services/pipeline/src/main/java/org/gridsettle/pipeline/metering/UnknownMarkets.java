package org.gridsettle.pipeline.metering;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.gridsettle.pipeline.stage.Horizon;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.jspecify.annotations.Nullable;

/** The {@link ParkedInput} of all markets in one partition. Between commits, none of it is on the heap. */
final class UnknownMarkets {
    private static final Duration EXPIRY_CHECK = Duration.ofHours(1);
    private static final int MARKETS_PER_CHECK = 100;

    private final StageContext context;
    private final Map<String, ParkedInput> open = new HashMap<>();
    private byte @Nullable [] nextKeyToCheck;
    private long checkedSec;

    UnknownMarkets(StageContext context) {
        this.context = context;
    }

    ParkedInput of(String market) {
        return open.computeIfAbsent(market, unused -> new ParkedInput(context, market));
    }

    /** Dead-letters a little of what has waited for the grace period in vain. True if there may be more. */
    boolean expireSome(Predicate<String> hasSettings) {
        long wallSec = context.wallSec();
        if (nextKeyToCheck == null && wallSec - checkedSec >= EXPIRY_CHECK.toSeconds()) {
            checkedSec = wallSec;
            nextKeyToCheck = StateKeys.PARKED_FROM;
        }
        if (nextKeyToCheck == null) {
            return false;
        }
        List<byte[]> keys = new ArrayList<>();
        nextKeyToCheck = context.values()
                .forSomeKeys(nextKeyToCheck, StateKeys.PARKED_TO, context.bound(MARKETS_PER_CHECK), keys::add);
        for (byte[] key : keys) {
            String market = StateKeys.marketOf(key);
            InvalidEventException expired = new InvalidEventException(
                    market, "market '" + market + "' still had no settings after " + Horizon.GRACE.toDays() + " days");
            if (!hasSettings.test(market)
                    && of(market)
                            .takeSome(
                                    wallSec - Horizon.GRACE.toSeconds(),
                                    record -> context.outbox().deadLetter(record, expired))) {
                nextKeyToCheck = key;
                break;
            }
        }
        return nextKeyToCheck != null;
    }

    void flush() {
        open.values().forEach(ParkedInput::flush);
        open.clear();
    }
}
