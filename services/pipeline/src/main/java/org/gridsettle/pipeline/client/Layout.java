package org.gridsettle.pipeline.client;

import org.gridsettle.schemas.Topic;

/** How many partitions a pipeline's topics have. Neither number can change once they are made. */
public record Layout(int meterPartitions, int marketPartitions) {
    public int partitions(Topic<?> topic) {
        return partitions(topic.spread());
    }

    public int partitions(Topic.Spread spread) {
        return switch (spread) {
            case SINGLE -> 1;
            case BY_METER -> meterPartitions;
            case BY_MARKET -> marketPartitions;
        };
    }
}
