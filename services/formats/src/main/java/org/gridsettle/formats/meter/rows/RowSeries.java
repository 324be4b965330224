package org.gridsettle.formats.meter.rows;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.gridsettle.market.input.Channel;

/**
 * One of a meter's sequences of readings, and how the file states them.
 *
 * @param endStamped each time is the end of its reading
 * @param meanPower each value is milliwatts over its reading, not milliwatt-hours
 * @param zone that of its local times and days
 */
public record RowSeries(Channel channel, String register, boolean endStamped, boolean meanPower, ZoneId zone) {
    public static RowSeries ofEnergy(Channel channel, String register) {
        return new RowSeries(channel, register, false, false, ZoneOffset.UTC);
    }
}
