package org.gridsettle.pipeline.intake;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.GraceEnded;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.stage.StateBytes;
import org.gridsettle.pipeline.state.GateState;
import org.gridsettle.schemas.EventSerde;
import org.jspecify.annotations.Nullable;

/** The shared clock and a {@link MarketGate} for each market that has settings or a clock of its own, kept in the store. */
final class MarketGates {
    private static final EventSerde<GateState> SERDE = EventSerde.of(GateState.class);
    private static final String EVERY_MARKET = "";
    private static final byte[] AFTER_ALL_KEYS = {'G' + 1};

    private final StateBytes state;
    private final Map<String, MarketGate> gates = new TreeMap<>();
    private final Map<String, GateState> stored = new HashMap<>();
    private long sharedNowSec = Period.OPEN_START;
    private boolean changed;

    MarketGates(StateBytes state) {
        this.state = state;
        // The shared clock's key comes first.
        for (StateBytes.Entry entry : state.scan(key(EVERY_MARKET), AFTER_ALL_KEYS, Integer.MAX_VALUE)) {
            String market = new String(entry.key(), StandardCharsets.UTF_8).substring(1);
            GateState saved = SERDE.decodeKnown(entry.value());
            stored.put(market, saved);
            if (market.equals(EVERY_MARKET)) {
                sharedNowSec = saved.getNowSec();
            } else {
                gates.put(market, new MarketGate(market, saved, sharedNowSec));
            }
        }
    }

    long nowSec(String market) {
        MarketGate gate = gates.get(market);
        return gate == null ? sharedNowSec : gate.nowSec();
    }

    /** For reading only. */
    Optional<MarketGate> find(String market) {
        return Optional.ofNullable(gates.get(market));
    }

    /** Throws {@link InvalidEventException} for a version that the market cannot take. */
    void admit(String market, Version<?> version) {
        MarketGate gate = version.content() instanceof Settings ? forChange(market) : gates.get(market);
        if (gate != null) {
            gate.admit(version);
        }
    }

    void restamp(Restamp restamp) {
        forChange(restamp.getMarket()).restamp(restamp);
    }

    void tick(@Nullable String market, long nowSec, boolean setsBack) {
        if (market == null) {
            sharedNowSec = Math.max(sharedNowSec, nowSec);
            gates.values().forEach(gate -> gate.advance(sharedNowSec));
            changed = true;
        } else if (setsBack) {
            forChange(market).setClock(Math.max(sharedNowSec, nowSec));
        } else {
            forChange(market).advance(nowSec);
        }
    }

    /** Gives each market of which more state may now be dropped. */
    List<GraceEnded> endGrace(long wallSec) {
        List<GraceEnded> ended = new ArrayList<>();
        gates.forEach((market, gate) ->
                gate.endGrace(wallSec).ifPresent(beforeSec -> ended.add(new GraceEnded(market, beforeSec))));
        changed = true;
        return ended;
    }

    void flush() {
        if (changed) {
            store(EVERY_MARKET, new GateState(null, sharedNowSec, Period.OPEN_START));
            gates.forEach((market, gate) -> store(market, gate.state(sharedNowSec)));
        }
        changed = false;
    }

    private MarketGate forChange(String market) {
        changed = true;
        return gates.computeIfAbsent(market, unused -> new MarketGate(market, null, sharedNowSec));
    }

    private void store(String market, GateState now) {
        if (!now.equals(stored.put(market, now))) {
            state.put(key(market), SERDE.encode(now));
        }
    }

    private static byte[] key(String market) {
        return ("G" + market).getBytes(StandardCharsets.UTF_8);
    }
}
