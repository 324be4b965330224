package org.gridsettle.pipeline.wire;

import java.util.List;
import org.gridsettle.pipeline.messages.MeteringControl;
import org.gridsettle.pipeline.messages.SettlementInput;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topic.Cleanup;
import org.gridsettle.schemas.Topic.Spread;
import org.gridsettle.schemas.Topics;

/** The topics between the stages. They are always in single-object encoding: use {@code topic.serde()}. */
public final class InternalTopics {
    public static final Topic<MeteringControl> METERING_CONTROL =
            new Topic<>("metering-control", MeteringControl.class, Spread.BY_METER, Cleanup.KEEP, Topics.EVENT_BYTES);
    public static final Topic<SettlementInput> SETTLEMENT_INPUT = new Topic<>(
            "settlement-input", SettlementInput.class, Spread.BY_MARKET, Cleanup.KEEP, Topics.LARGEST_EVENT_BYTES);

    public static final List<Topic<?>> ALL = List.of(METERING_CONTROL, SETTLEMENT_INPUT);

    private InternalTopics() {}
}
