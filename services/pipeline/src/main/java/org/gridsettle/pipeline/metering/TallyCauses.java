package org.gridsettle.pipeline.metering;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Why tallies changed since they were last sent, in the words that the ledger gives as a revision's reason. */
final class TallyCauses {
    enum Kind {
        REGISTRATION("meter registration"),
        REACTIVE_OFFER("reactive offer"),
        READING("reading"),
        SETTINGS("settings");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** Stands for more than one meter; no meter has this name. */
    static final String SEVERAL = "";

    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private String meter = SEVERAL;

    void note(Kind kind, String name) {
        meter = kinds.isEmpty() || meter.equals(name) ? name : SEVERAL;
        kinds.add(kind);
    }

    /** As "reading of m17", or as "meter registration, reading" for several meters. */
    String take() {
        String words = kinds.stream().map(kind -> kind.words).collect(Collectors.joining(", "));
        kinds.clear();
        return words.isEmpty() || meter.equals(SEVERAL) ? words : words + " of " + meter;
    }
}
