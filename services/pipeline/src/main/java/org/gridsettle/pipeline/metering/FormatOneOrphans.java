package org.gridsettle.pipeline.metering;

import java.util.function.Consumer;
import org.gridsettle.market.input.ReadingRun;

/** Format 1 kept the readings of a market without settings like any others, unseen. This moves them to {@link ParkedInput}. */
final class FormatOneOrphans {
    private final MeteredMarket market;
    private int cursor;

    FormatOneOrphans(MeteredMarket market) {
        this.market = market;
    }

    /** Moves the readings of one meter, or folds a few. False once there is no more to do. */
    boolean parkSome(int foldEntries, Consumer<ReadingRun> parking) {
        MeterStore meters = market.meters();
        if (market.calendar().hasSettings() || cursor == meters.size()) {
            return false;
        }
        if (meters.journalBytes() > 0) {
            market.foldSome(foldEntries);
            return true;
        }
        MeterState meter = meters.get(cursor++);
        for (int day : meter.days.between(0, Integer.MAX_VALUE)) {
            meters.storedRuns(meter, day).forEach(parking);
        }
        meters.dropDaysBefore(meter, Integer.MAX_VALUE);
        return true;
    }
}
