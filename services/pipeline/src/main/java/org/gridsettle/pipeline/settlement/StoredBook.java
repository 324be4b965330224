package org.gridsettle.pipeline.settlement;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.stage.StateBytes;
import org.gridsettle.pipeline.wire.VersionCodec;

/** A market's {@link InputBook}, with the versions that made it kept in the store. */
final class StoredBook {
    private final InputBook book = new InputBook();
    private final StateTable<RoutedInput> table;
    private long nextNumber;

    StoredBook(StateBytes state, String market) {
        table = new StateTable<>(state, 'V', market, RoutedInput.class);
        table.forEach((number, routed) -> {
            book.add(VersionCodec.INTERNAL.decode(routed).input());
            nextNumber = number + 1;
        });
    }

    InputBook book() {
        return book;
    }

    /** Gives the time whose results the version can change: none for a repeat. */
    List<Period> add(Version<?> version, RoutedInput routed) {
        List<Period> touched = book.touchedBy(version);
        if (!book.add(version)) {
            return List.of();
        }
        table.put(nextNumber++, routed);
        return touched;
    }

    /** Forgets what is past the horizon, and what has been outranked throughout. Settings are few, and all stay. */
    void dropEndedBy(long horizonSec) {
        book.dropEndedBy(horizonSec);
        Map<Class<?>, Set<Version<?>>> needed = new HashMap<>();
        table.forEach((number, routed) -> {
            Version<?> version = VersionCodec.INTERNAL.decode(routed).input();
            Class<? extends Input> type = version.content().getClass();
            if (type != Settings.class
                    && !needed.computeIfAbsent(type, unused -> new HashSet<>(book.versions(type)))
                            .contains(version)) {
                table.put(number, null);
            }
        });
    }
}
