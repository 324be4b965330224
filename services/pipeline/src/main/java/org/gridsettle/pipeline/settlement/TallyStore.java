package org.gridsettle.pipeline.settlement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.gridsettle.market.input.Position;
import org.gridsettle.market.metering.Metered;
import org.gridsettle.market.metering.Tally;
import org.gridsettle.pipeline.messages.TallyDeltas;
import org.gridsettle.pipeline.messages.TallyKind;
import org.gridsettle.pipeline.stage.StateBytes;
import org.gridsettle.pipeline.state.IntervalTallies;
import org.gridsettle.pipeline.state.StoredTally;
import org.jspecify.annotations.Nullable;

/** The sums of a market's tallies by interval. Changes gather on the heap until the commit. */
final class TallyStore {
    private static final int TALLY_NUMBERS = 5;
    private static final int MOST_UNSTORED_TALLIES = 1_000_000;

    private final StateTable<IntervalTallies> table;
    private final Map<Long, Metered> changed = new HashMap<>();
    private long unstoredTallies;

    TallyStore(StateBytes state, String market) {
        table = new StateTable<>(state, 'M', market, IntervalTallies.class);
    }

    /** Adds the deltas from an instant on, and tells of each interval that they change. */
    void add(TallyDeltas deltas, long horizonSec, LongConsumer changedInterval) {
        List<Long> values = deltas.getValues();
        Position position = new Position(deltas.getName(), deltas.getBus());
        long startSec = deltas.getFirstStartSec();
        for (int at = 0; at < values.size(); at += TALLY_NUMBERS, startSec += deltas.getIntervalSec()) {
            Tally delta = tally(values, at);
            if (startSec >= horizonSec && !delta.equals(Tally.NONE)) {
                add(changed.computeIfAbsent(startSec, this::loadForChange), deltas.getKind(), position, delta);
                unstoredTallies++;
                changedInterval.accept(startSec);
            }
        }
        if (unstoredTallies > MOST_UNSTORED_TALLIES) {
            flush();
        }
    }

    /** A copy, which later deltas do not change. */
    Metered at(long startSec) {
        Metered open = changed.get(startSec);
        return open == null
                ? load(startSec)
                : new Metered(
                        new TreeMap<>(open.imports()),
                        new TreeMap<>(open.exports()),
                        new TreeMap<>(open.reactiveExports()));
    }

    void deleteRange(long fromSec, long toSec) {
        changed.keySet().removeIf(startSec -> startSec < toSec);
        table.deleteRange(fromSec, toSec);
    }

    void flush() {
        changed.forEach((startSec, metered) -> {
            List<StoredTally> rows = new ArrayList<>();
            metered.imports()
                    .forEach((position, tally) ->
                            rows.add(row(TallyKind.IMPORT, position.account(), position.bus(), tally)));
            metered.exports()
                    .forEach((position, tally) ->
                            rows.add(row(TallyKind.EXPORT, position.account(), position.bus(), tally)));
            metered.reactiveExports()
                    .forEach((meter, tally) -> rows.add(row(TallyKind.REACTIVE_EXPORT, meter, 0, tally)));
            table.put(startSec, rows.isEmpty() ? null : new IntervalTallies(rows));
        });
        changed.clear();
        unstoredTallies = 0;
    }

    private Metered loadForChange(long startSec) {
        Metered metered = load(startSec);
        unstoredTallies += metered.imports().size() + metered.exports().size();
        return metered;
    }

    private Metered load(long startSec) {
        Metered metered = Metered.none();
        IntervalTallies stored = table.get(startSec);
        for (StoredTally row : stored == null ? List.<StoredTally>of() : stored.getTallies()) {
            add(
                    metered,
                    TallyKind.values()[row.getKind()],
                    new Position(row.getName(), row.getBus()),
                    new Tally(
                            row.getMilliwattHours(),
                            row.getMeters(),
                            row.getEstimatedMeters(),
                            row.getMissingMeters(),
                            row.getEstimatedMilliwattHours()));
        }
        return metered;
    }

    private static void add(Metered metered, TallyKind kind, Position position, Tally delta) {
        switch (kind) {
            case IMPORT -> metered.imports().merge(position, delta, TallyStore::sum);
            case EXPORT -> metered.exports().merge(position, delta, TallyStore::sum);
            case REACTIVE_EXPORT -> metered.reactiveExports().merge(position.account(), delta, TallyStore::sum);
        }
    }

    private static @Nullable Tally sum(Tally one, Tally other) {
        Tally sum = one.plus(other);
        return sum.equals(Tally.NONE) ? null : sum;
    }

    private static Tally tally(List<Long> values, int at) {
        return new Tally(
                values.get(at),
                values.get(at + 1).intValue(),
                values.get(at + 2).intValue(),
                values.get(at + 3).intValue(),
                values.get(at + 4));
    }

    private static StoredTally row(TallyKind kind, String name, int bus, Tally tally) {
        return new StoredTally(
                kind.ordinal(),
                name,
                bus,
                tally.milliwattHours(),
                tally.meters(),
                tally.estimatedMeters(),
                tally.missingMeters(),
                tally.estimatedMilliwattHours());
    }
}
