package org.gridsettle.formats.meter.greenbutton;

import java.util.Set;
import org.gridsettle.formats.meter.rows.Unit;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * What the values of one meter reading are, by the ESPI codes of its reading type.
 *
 * @param defaultLengthSec as written, or empty
 */
record Measure(Unit unit, Flow flow, String defaultLengthSec, boolean estimated) {
    enum Flow {
        FORWARD,
        REVERSE,
        NET
    }

    /** The ESPI quality codes that count as estimated: edited, estimated (two kinds), questionable, projected, mixed. */
    private static final Set<String> ESTIMATED_QUALITIES = Set.of("7", "8", "9", "10", "12", "13");

    /** The ESPI commodities that are read: none stated, and electricity metered on the secondary or primary side. */
    private static final Set<String> ELECTRICITY = Set.of("0", "1", "2");

    /** The ESPI accumulation behaviours that are read: none stated, and the change within each interval. */
    private static final Set<String> PER_INTERVAL = Set.of("0", "4");

    private static final String WATT_HOURS = "72";
    private static final String VAR_HOURS = "73";

    static boolean isEstimate(String quality) {
        return ESTIMATED_QUALITIES.contains(quality);
    }

    static boolean isElectricEnergy(@Nullable Entry usagePoint, Entry type) {
        return (usagePoint == null || usagePoint.field("kind", "0").equals("0"))
                && ELECTRICITY.contains(type.field("commodity", "0"))
                && Set.of(WATT_HOURS, VAR_HOURS).contains(type.field("uom", ""));
    }

    static Measure of(Entry type) {
        String accumulation = type.field("accumulationBehaviour", "0");
        if (!PER_INTERVAL.contains(accumulation)) {
            throw bad(type, "accumulationBehaviour", "gives register totals, not the energy of each interval");
        }
        String multiplier = type.field("powerOfTenMultiplier", "0");
        if (!multiplier.matches("[-+]?1?\\d")) {
            throw bad(type, "powerOfTenMultiplier", "is not a power of ten");
        }
        Flow flow = switch (type.field("flowDirection", "0")) {
            case "0", "1" -> Flow.FORWARD;
            case "19" -> Flow.REVERSE;
            case "4" -> Flow.NET;
            default -> throw bad(type, "flowDirection", "is none of forward (1), net (4) and reverse (19)");
        };
        Unit unit = unit(type, Integer.parseInt(multiplier));
        return new Measure(unit, flow, type.field("intervalLength", ""), isEstimate(type.field("defaultQuality", "")));
    }

    static Unit unit(Entry type, int powerOfTen) {
        return new Unit(3 + powerOfTen, type.field("uom", "").equals(VAR_HOURS), false);
    }

    private static BadRowException bad(Entry type, String field, String cause) {
        return new BadRowException("the reading type on line " + type.line() + " has " + field + " "
                + Excerpt.quoted(type.field(field, "")) + ", which " + cause);
    }
}
