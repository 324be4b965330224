package org.gridsettle.formats.meter.nem12;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gridsettle.formats.meter.rows.Marks;
import org.gridsettle.formats.meter.rows.Notes;
import org.gridsettle.formats.meter.rows.RowLimits;
import org.gridsettle.formats.meter.rows.RowWriter;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Origin;

/** A 300 record, and the 400 records that give its intervals their quality. It is taken whole or not at all. */
final class Day {
    /** NEM12 keeps Australian Eastern Standard Time all year. */
    static final ZoneOffset MARKET_TIME = ZoneOffset.ofHours(10);

    private static final DateTimeFormatter UPDATE_TIME =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    private static final Pattern QUALITY = Pattern.compile("(?i)[AEFSNV]\\d{0,2}");
    private static final Pattern NUMBER =
            Pattern.compile("\\+?(\\d{1,30}[.,]?\\d{0,30}|[.,]\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final int FIRST_VALUE = 2;
    private static final int BLANK = -1;

    private final DataStream stream;
    private final long line;
    private final long startSec;
    private final long[] values;
    private final char[] qualities;
    private final BitSet detailed = new BitSet();
    private final List<String> trailer;

    Day(DataStream stream, Nem12Record record, long line) {
        this.stream = stream;
        this.line = line;
        this.startSec = startSec(record.get(1));
        int flag = FIRST_VALUE;
        while (flag < record.size() && !isQuality(record.get(flag))) {
            flag++;
        }
        if (flag - FIRST_VALUE != stream.intervals()) {
            throw new BadRowException("it has " + (flag - FIRST_VALUE) + " values, but a day of "
                    + stream.stepSec() / 60 + "-minute intervals has " + stream.intervals());
        }
        if (flag == record.size()) {
            throw new BadRowException("it has no quality flag after its values, and may be cut short");
        }
        this.values = record.texts().subList(FIRST_VALUE, flag).stream()
                .mapToLong(this::value)
                .toArray();
        this.qualities = new char[values.length];
        Arrays.fill(qualities, Character.toUpperCase(record.get(flag).charAt(0)));
        this.trailer = record.texts().subList(Math.min(flag + 3, record.size()), record.size());
    }

    private static boolean isQuality(String text) {
        return !text.isEmpty() && text.charAt(0) >= 'A' && QUALITY.matcher(text).matches();
    }

    private static long startSec(String date) {
        try {
            LocalDate day = LocalDate.parse(date.replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
            RowLimits.timeSec(day.plusDays(1).atStartOfDay().toEpochSecond(MARKET_TIME));
            return RowLimits.timeSec(day.atStartOfDay().toEpochSecond(MARKET_TIME));
        } catch (DateTimeException e) {
            throw new BadRowException("its date is not a day written like 20260115");
        }
    }

    private long value(String text) {
        if (text.isEmpty()) {
            return BLANK;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new BadRowException("its value " + Excerpt.quoted(text) + " is not a number of zero or more");
        }
        return stream.unit().toMilli(new BigDecimal(text.replace(',', '.')));
    }

    void applyQuality(Nem12Record record, long recordLine) {
        int first = record.count(1);
        int last = record.count(2);
        String where = "its 400 record on line " + recordLine;
        if (first < 1 || last < first || last > values.length) {
            throw new BadRowException(where + " does not name intervals from 1 to " + values.length);
        }
        if (!isQuality(record.get(3))) {
            throw new BadRowException(where + " has no quality flag");
        }
        if (!detailed.get(first - 1, last).isEmpty()) {
            throw new BadRowException(where + " overlaps an earlier one");
        }
        detailed.set(first - 1, last);
        Arrays.fill(
                qualities, first - 1, last, Character.toUpperCase(record.get(3).charAt(0)));
    }

    void writeTo(RowWriter writer, StampLimit stamps, Notes notes) {
        int open = new String(qualities).indexOf('V');
        if (open >= 0) {
            throw new BadRowException("its quality varies, but no 400 record gives that of interval " + (open + 1)
                    + " of " + values.length);
        }
        Origin origin = writer.part().origin(line);
        long stampMs = updateTimeMs(stamps);
        if (stampMs == RowWriter.UNSTAMPED
                && !trailer.isEmpty()
                && !trailer.get(0).isEmpty()) {
            notes.add(origin, "the update time is not written like 20260115093000, so the day counts as unstamped");
        }
        int meter = writer.meter(stream.nmi());
        int series = writer.series(stream.series());
        for (int i = 0; i < values.length; i++) {
            if (values[i] == BLANK) {
                notes.add(origin, "a value is blank, and its reading counts as missing");
            } else {
                long timeSec = startSec + (long) i * stream.stepSec();
                int marks = qualities[i] == 'A' ? 0 : Marks.ESTIMATED;
                writer.add(meter, series, marks, timeSec, stream.stepSec(), values[i], stampMs, line);
            }
        }
    }

    /** Commas in the free text before it push the update time to the right. */
    private long updateTimeMs(StampLimit stamps) {
        String text = trailer.stream()
                .filter(field -> field.isEmpty() || field.matches("\\d{12}|\\d{14}"))
                .findFirst()
                .orElse("");
        try {
            long stampSec = LocalDateTime.parse(text.length() == 12 ? text + "00" : text, UPDATE_TIME)
                    .toEpochSecond(MARKET_TIME);
            stamps.check("its update time", stampSec);
            return Limits.TIMES.contains(stampSec) ? stampSec * 1000 : RowWriter.UNSTAMPED;
        } catch (DateTimeException e) {
            return RowWriter.UNSTAMPED;
        }
    }
}
