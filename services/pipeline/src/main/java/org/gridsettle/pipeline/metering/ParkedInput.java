package org.gridsettle.pipeline.metering;

import java.util.Objects;
import java.util.function.Consumer;
import org.gridsettle.market.metering.ByteReader;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.pipeline.stage.LargeValues;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.WaitingEvent;

/**
 * The records that one partition has had for a market without settings, as they came. They wait on disk, because the
 * settings may be on their way, or the market's id may be a typing error. In that case they are dead-lettered after the
 * grace period.
 */
final class ParkedInput {
    private static final int CHUNK_BYTES = 256 << 10;

    private final StageContext context;
    private final String market;
    private final LargeValues state;
    private final StateKeys keys;
    private ByteWriter unstored = new ByteWriter();

    /** The meter under whose key the wait is shown. One event stands for all, as there may be millions. */
    private String firstMeter = "";

    private long readings;
    private long firstChunk;
    private long nextChunk;
    private boolean changed;

    ParkedInput(StageContext context, String market) {
        this.context = context;
        this.market = market;
        this.state = context.values();
        this.keys = new StateKeys(market);
        byte[] stored = state.get(keys.parked());
        if (stored != null) {
            ByteReader in = StateKeys.open(stored);
            firstMeter = in.text();
            readings = in.unsigned();
            firstChunk = in.unsigned();
            nextChunk = in.unsigned();
        }
    }

    boolean isEmpty() {
        return firstChunk == nextChunk && unstored.size() == 0;
    }

    /** {@code recordReadings} is 0 for a registration. */
    void add(Incoming record, String meter, int recordReadings) {
        if (firstMeter.isEmpty()) {
            firstMeter = meter;
        }
        unstored.unsigned(recordReadings);
        unstored.signed(record.offset());
        unstored.signed(record.timestampMs());
        unstored.text(record.keyText());
        unstored.bytes(Objects.requireNonNull(record.value()));
        readings += recordReadings;
        changed = true;
        if (unstored.size() >= context.bound(CHUNK_BYTES)) {
            storeChunk();
        }
    }

    /** Removes the oldest few records if they were parked by an instant of the wall clock. False if there are none. */
    boolean takeSome(long parkedBySec, Consumer<Incoming> taker) {
        storeChunk();
        if (isEmpty()) {
            return false;
        }
        ByteReader chunk = StateKeys.open(Objects.requireNonNull(state.get(keys.parkedChunk(firstChunk))));
        if (chunk.signed() > parkedBySec) {
            return false;
        }
        state.put(keys.parkedChunk(firstChunk++), null);
        changed = true;
        while (chunk.hasMore()) {
            int recordReadings = chunk.count();
            readings -= recordReadings;
            String topic = recordReadings == 0 ? Topics.METERS.name() : Topics.READINGS.name();
            taker.accept(new Incoming(
                    topic, context.partition(), chunk.signed(), chunk.signed(), chunk.bytes(), chunk.bytes()));
        }
        return true;
    }

    void flush() {
        if (!changed) {
            return;
        }
        storeChunk();
        String key = Topics.meterKey(market, firstMeter);
        if (isEmpty()) {
            state.put(keys.parked(), null);
            context.outbox().send(Topics.WAITING, key, null);
            firstMeter = "";
        } else {
            ByteWriter out = StateKeys.newValue();
            out.text(firstMeter);
            out.unsigned(readings);
            out.unsigned(firstChunk);
            out.unsigned(nextChunk);
            state.put(keys.parked(), out.toByteArray());
            context.outbox()
                    .send(
                            Topics.WAITING,
                            key,
                            new WaitingEvent(
                                    market,
                                    firstMeter,
                                    readings,
                                    "market '" + market + "' has no settings, so what was sent for meter '" + firstMeter
                                            + "' and any others waits; is the market's id mistyped?"));
        }
        changed = false;
    }

    private void storeChunk() {
        if (unstored.size() > 0) {
            ByteWriter value = StateKeys.newValue();
            value.signed(context.wallSec());
            value.raw(unstored.toByteArray());
            state.put(keys.parkedChunk(nextChunk++), value.toByteArray());
            unstored = new ByteWriter();
        }
    }
}
