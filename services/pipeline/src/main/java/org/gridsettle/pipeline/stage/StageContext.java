package org.gridsettle.pipeline.stage;

import org.gridsettle.pipeline.wire.Serdes;

/** What a task works with. {@code partitions} is the number of its stage's partitions. */
public record StageContext(
        int partition, int partitions, StateBytes state, Outbox outbox, Serdes serdes, StageOptions options) {

    /** See {@link Bounds}. */
    public int bound(int usual) {
        return options.bounds().of(usual);
    }

    public LargeValues values() {
        return new LargeValues(state, options.bounds());
    }

    public long wallMs() {
        return options.wallClock().millis();
    }

    public long wallSec() {
        return wallMs() / 1000;
    }

    StageContext with(StateBytes otherState) {
        return new StageContext(partition, partitions, otherState, outbox, serdes, options);
    }
}
