package org.gridsettle.pipeline.metering;

import java.nio.charset.StandardCharsets;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.metering.Waiting;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.ReadingCodec;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.WaitingEvent;

/** Shows the readings of one market that count towards no amount: those that wait, and those that never will. */
final class Uncounted {
    private static final long NO_OFFSET = -1;

    private final String market;
    private final StageContext context;
    private final MeterStore meters;

    Uncounted(String market, StageContext context, MeterStore meters) {
        this.market = market;
        this.context = context;
        this.meters = meters;
    }

    void changeWaiting(MeterState meter, long readings) {
        if (readings != 0) {
            meter.waitingReadings += readings;
            meters.headChanged(meter);
            String reason =
                    new Waiting(meter.name, meter.waitingReadings).rejection().reason();
            context.outbox()
                    .send(
                            Topics.WAITING,
                            Topics.meterKey(market, meter.name),
                            meter.waitingReadings == 0
                                    ? null
                                    : new WaitingEvent(market, meter.name, meter.waitingReadings, reason));
        }
    }

    void giveUp(ReadingRun run, String reason) {
        context.outbox().deadLetter(recordOf(context, market, run), new InvalidEventException(market, reason));
    }

    /** The event that brought a stored run is no longer at hand. This is an equal one. */
    static Incoming recordOf(StageContext context, String market, ReadingRun run) {
        return new Incoming(
                Topics.READINGS.name(),
                context.partition(),
                NO_OFFSET,
                run.issuedAtMs(),
                Topics.meterKey(market, run.meter()).getBytes(StandardCharsets.UTF_8),
                new ReadingCodec(context.serdes()).encode(market, run));
    }
}
