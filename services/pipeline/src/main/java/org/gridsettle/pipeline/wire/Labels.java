package org.gridsettle.pipeline.wire;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Enum constants as the lower-case words of events. */
final class Labels {
    /** There is a label on each of millions of rows. */
    private static final Map<Enum<?>, String> LABELS = new ConcurrentHashMap<>();

    private Labels() {}

    static String of(Enum<?> constant) {
        String known = LABELS.get(constant);
        return known != null
                ? known
                : LABELS.computeIfAbsent(constant, unused -> constant.name().toLowerCase(Locale.ROOT));
    }

    static <E extends Enum<E>> E parse(Class<E> type, String label) {
        return Enum.valueOf(type, label.toUpperCase(Locale.ROOT));
    }
}
