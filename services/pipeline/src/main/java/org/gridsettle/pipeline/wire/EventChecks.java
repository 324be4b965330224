package org.gridsettle.pipeline.wire;

import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.gridsettle.market.book.Validation;
import org.gridsettle.market.input.Version;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.UndecodableEventException;
import org.jspecify.annotations.Nullable;

/** What every event from outside must meet, beyond the rules' own checks of its content. */
public final class EventChecks {
    private static final int SOURCE_CHARS = 1_000;

    private EventChecks() {}

    /** Throws {@link InvalidEventException} for bytes that are too many, or no event of the topic. */
    public static <E extends SpecificRecordBase> E decode(Serdes serdes, Topic<E> topic, byte @Nullable [] bytes) {
        if (bytes != null && bytes.length > topic.maxEventBytes()) {
            throw new InvalidEventException(
                    null,
                    "the event has " + bytes.length + " bytes, and " + topic.name() + " takes at most "
                            + topic.maxEventBytes());
        }
        try {
            return serdes.of(topic).decodeKnown(bytes);
        } catch (UndecodableEventException undecodable) {
            throw new InvalidEventException(null, String.valueOf(undecodable.getMessage()));
        }
    }

    static Optional<String> problem(String market, Version<?> version) {
        if (version.origin().source().length() > SOURCE_CHARS) {
            return Optional.of("source is longer than " + SOURCE_CHARS + " characters");
        }
        return marketProblem(market).or(() -> Validation.problem(version));
    }

    public static Optional<String> marketProblem(String market) {
        return Validation.marketIdProblem(market);
    }
}
