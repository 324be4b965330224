package org.gridsettle.formats.meter.nem12;

import java.util.Locale;
import java.util.Optional;
import org.gridsettle.formats.meter.rows.RowSeries;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Channel;

/** What a 200 record says about the days that follow it. */
record DataStream(String nmi, String suffix, RowSeries series, Unit unit, int stepSec) {
    private static final int DAY_MINUTES = 1440;

    /** The suffixes of check meters, which are skipped as they repeat what the revenue meter gives. */
    private static final String CHECK_METER_LETTERS = "CFLR";

    /** Empty for a stream that is nothing to settle, such as volts. */
    static Optional<DataStream> of(Nem12Record record) {
        String suffix = record.get(4).toUpperCase(Locale.ROOT);
        if (record.get(1).isEmpty() || suffix.isEmpty()) {
            throw new BadRowException("the 200 record lacks its NMI or suffix");
        }
        Optional<Unit> unit = Unit.of(record.get(7));
        // NEM12 suffixes take the grid's view: E is what the grid exports, which is the customer's import.
        Channel channel = switch (suffix.charAt(0)) {
            case 'E' -> Channel.IMPORT;
            case 'B' -> Channel.EXPORT;
            case 'Q' -> Channel.REACTIVE_IMPORT;
            case 'K' -> Channel.REACTIVE_EXPORT;
            default -> null;
        };
        if (channel == null) {
            if (unit.isEmpty() || unit.get().meanPower() || CHECK_METER_LETTERS.indexOf(suffix.charAt(0)) >= 0) {
                return Optional.empty();
            }
            throw new BadRowException("suffix " + Excerpt.quoted(suffix) + " is none of E, B, Q and K");
        }
        boolean fedIn = channel == Channel.EXPORT || channel == Channel.REACTIVE_EXPORT;
        if (unit.isEmpty() || unit.get().channel(fedIn) != channel) {
            throw new BadRowException(
                    "unit " + Excerpt.quoted(record.get(7)) + " does not fit suffix " + Excerpt.quoted(suffix));
        }
        int minutes = record.count(8);
        if (minutes < 1 || DAY_MINUTES % minutes != 0) {
            throw new BadRowException("interval length " + Excerpt.quoted(record.get(8)) + " does not divide a day");
        }
        RowSeries series = new RowSeries(channel, suffix, false, unit.get().meanPower(), Day.MARKET_TIME);
        return Optional.of(new DataStream(record.get(1), suffix, series, unit.get(), minutes * 60));
    }

    int intervals() {
        return DAY_MINUTES * 60 / stepSec;
    }
}
