package org.gridsettle.console.monitor;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import org.gridsettle.pipeline.client.Stage;
import org.jspecify.annotations.Nullable;

/** A stage that has work and makes no progress with it. */
public record Stall(
        Stage stage,

        @JsonPropertyDescription("Null if only clock ticks for all markets are waiting.") @Nullable
        String market,

        @JsonPropertyDescription("For how long this instance has seen no progress.")
        long seconds,

        String reason) {

    String summary() {
        return "the " + stage.label() + " stage makes no progress" + (market == null ? "" : " in market " + market);
    }
}
