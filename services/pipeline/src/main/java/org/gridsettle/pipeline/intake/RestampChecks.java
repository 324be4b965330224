package org.gridsettle.pipeline.intake;

import java.time.Instant;
import java.util.Optional;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Period;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.wire.EventChecks;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.Times;
import org.gridsettle.schemas.RestampEvent;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** Turns a usable restamp event into its message. */
final class RestampChecks {
    private RestampChecks() {}

    /** Throws {@link InvalidEventException}. Only a stamp in the future may change, or this could rewrite any history. */
    static Restamp accept(RestampEvent event, Incoming record) {
        Period period = Times.period(event.getFrom(), event.getTo());
        problem(event, period, record).ifPresent(reason -> {
            throw new InvalidEventException(event.getMarket(), reason);
        });
        return new Restamp(
                event.getMarket(),
                event.getTopic(),
                event.getKey(),
                period.fromSec(),
                period.toSec(),
                event.getIssuedAt().toEpochMilli(),
                event.getCorrectedIssuedAt().toEpochMilli());
    }

    private static Optional<String> problem(RestampEvent event, Period period, Incoming record) {
        Optional<Topic<?>> topic = Topics.named(event.getTopic());
        boolean ofReadings = topic.filter(Topics.READINGS::equals).isPresent();
        if (!ofReadings
                && topic.filter(known -> Topics.REFERENCE.contains(known) || known.equals(Topics.METERS))
                        .isEmpty()) {
            return Optional.of("it names no topic of stamped inputs");
        }
        if (event.getKey().length() > 2 * Limits.NAME_CHARS) {
            return Optional.of("its key is longer than any input's");
        }
        if (period.fromSec() >= period.toSec()
                || (ofReadings && !period.isBounded())
                || (event.getFrom() != null && !Limits.TIMES.contains(period.fromSec()))
                || (event.getTo() != null && !Limits.TIMES.contains(period.toSec() - 1))) {
            return Optional.of("its period is not that of an input");
        }
        if (event.getIssuedAt().toEpochMilli() <= record.timestampMs()) {
            return Optional.of("the stamp " + event.getIssuedAt() + " is not in the future; send a later version");
        }
        if (event.getCorrectedIssuedAt().isBefore(Instant.EPOCH)
                || !event.getCorrectedIssuedAt().isBefore(event.getIssuedAt())) {
            return Optional.of("the corrected stamp must lie between 1970 and the wrong one");
        }
        return EventChecks.marketProblem(event.getMarket());
    }
}
