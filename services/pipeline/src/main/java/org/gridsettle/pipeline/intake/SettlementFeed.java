package org.gridsettle.pipeline.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridsettle.pipeline.messages.RoutedBatch;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.messages.SettlementInput;
import org.gridsettle.pipeline.messages.Tick;
import org.gridsettle.pipeline.stage.Outbox;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.InternalTopics;

/** Sends to the settlement stage, keeping each market's messages in order and packing its inputs into few records. */
final class SettlementFeed {
    private static final int BATCH_BYTES = 128 << 10;

    private static final class Gathered {
        final List<RoutedInput> inputs = new ArrayList<>();
        int bytes;
    }

    private final Outbox outbox;
    private final int batchBytes;
    private final Map<String, Gathered> gathered = new LinkedHashMap<>();

    SettlementFeed(StageContext context) {
        this.outbox = context.outbox();
        this.batchBytes = context.bound(BATCH_BYTES);
    }

    void add(String market, RoutedInput routed) {
        int bytes = routed.getEvent().remaining();
        if (bytes >= BATCH_BYTES) {
            // A grid may fill a record by itself.
            send(market, routed);
            return;
        }
        Gathered batch = gathered.computeIfAbsent(market, unused -> new Gathered());
        batch.inputs.add(routed);
        batch.bytes += bytes;
        if (batch.bytes >= batchBytes) {
            flush(market);
        }
    }

    void send(String market, Object content) {
        flush(market);
        outbox.send(InternalTopics.SETTLEMENT_INPUT, market, new SettlementInput(content));
    }

    void sendToAll(Tick tick) {
        flush();
        outbox.sendToAll(InternalTopics.SETTLEMENT_INPUT, "", new SettlementInput(tick));
    }

    void flush() {
        List.copyOf(gathered.keySet()).forEach(this::flush);
    }

    private void flush(String market) {
        Gathered batch = gathered.remove(market);
        if (batch != null) {
            outbox.send(InternalTopics.SETTLEMENT_INPUT, market, new SettlementInput(new RoutedBatch(batch.inputs)));
        }
    }
}
