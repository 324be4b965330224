package org.gridsettle.schemas;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * A topic with the event that it carries. Keys are UTF-8 text.
 *
 * @param name without a cluster's topic prefix
 * @param maxEventBytes the largest event that it takes
 */
public record Topic<T extends SpecificRecordBase>(
        String name, Class<T> type, Spread spread, Cleanup cleanup, int maxEventBytes) {
    /** What sets a topic's number of partitions. */
    public enum Spread {
        SINGLE,
        BY_METER,
        BY_MARKET
    }

    public enum Cleanup {
        /** Every event is kept, as any version may matter. */
        KEEP,
        /** The latest event of each key is kept. */
        COMPACT
    }

    public EventSerde<T> serde() {
        return EventSerde.of(type);
    }

    /** Its settings on the broker. Each is stated, so that no default of the broker can make it lose events. */
    public Map<String, String> config() {
        Map<String, String> config = new TreeMap<>();
        config.put("max.message.bytes", Integer.toString(maxEventBytes + Topics.RECORD_OVERHEAD_BYTES));
        config.put("retention.ms", "-1");
        config.put("retention.bytes", "-1");
        config.put("unclean.leader.election.enable", "false");
        config.put("cleanup.policy", cleanup == Cleanup.KEEP ? "delete" : "compact");
        if (cleanup == Cleanup.COMPACT) {
            // A reader that is at most a day behind sees every event, markers included.
            config.put("min.compaction.lag.ms", Long.toString(Duration.ofDays(1).toMillis()));
        }
        return config;
    }
}
