package org.gridsettle.formats.meter.nem12;

import java.nio.charset.StandardCharsets;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.meter.rows.Notes;
import org.gridsettle.formats.meter.rows.RowWriter;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.text.ByteSource;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.formats.text.LineReader;
import org.gridsettle.market.input.Rejection;
import org.jspecify.annotations.Nullable;

/** Reads AEMO's interval meter data file format. */
public final class Nem12Reader {
    private static final int RECOGNISED_WITHIN_LINES = 20;

    /** A line with more fields than this cannot have been a 200 record. */
    private static final int WIDEST_200_RECORD = 12;

    private final StampLimit stamps;
    private final RowWriter writer;
    private final Problems problems;
    private final Notes notes = new Notes();
    private @Nullable DataStream stream;
    private @Nullable Day day;
    private String dayName = "";
    private long dayLine;
    private boolean skippingStream;
    private boolean dayRejected;
    private boolean begun;
    private boolean ended;

    private Nem12Reader(StampLimit stamps, RowWriter writer, Problems problems) {
        this.stamps = stamps;
        this.writer = writer;
        this.problems = problems;
    }

    /** By the 100 record or, as portals often leave that out, by a 200 record and its first day. NEM13 counts too. */
    public static boolean recognises(ByteSource source) {
        if (source.isZip()) {
            return false;
        }
        try (LineReader lines = open(source)) {
            Nem12Record previous = Nem12Record.of("");
            for (String line = lines.next();
                    line != null && lines.line() <= RECOGNISED_WITHIN_LINES;
                    line = lines.next()) {
                Nem12Record record = Nem12Record.of(line);
                boolean firstDay = previous.get(0).equals("200")
                        && previous.count(8) > 0
                        && record.get(0).equals("300")
                        && record.get(1).matches("\\d{8}");
                if (firstDay
                        || isNem13(record)
                        || (record.get(0).equals("100") && record.get(1).equalsIgnoreCase("NEM12"))) {
                    return true;
                }
                previous = record.size() > 0 ? record : previous;
            }
            return false;
        }
    }

    /** Every field that is used is ASCII, so the code page of the free text does not matter. */
    private static LineReader open(ByteSource source) {
        return LineReader.open(source, StandardCharsets.ISO_8859_1, warning -> {});
    }

    private static boolean isNem13(Nem12Record record) {
        return (record.get(0).equals("100") && record.get(1).equalsIgnoreCase("NEM13"))
                || (record.get(0).equals("250")
                        && record.get(9).matches("\\d{14}")
                        && record.get(14).matches("\\d{14}"));
    }

    public static void read(ByteSource source, StampLimit stamps, RowWriter writer, Problems problems) {
        Nem12Reader reader = new Nem12Reader(stamps, writer, problems);
        try (LineReader lines = open(source)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                Nem12Record record = Nem12Record.of(line);
                if (isNem13(record)) {
                    throw new UnusableInputException(source.name() + " line " + lines.line()
                            + ": this is NEM13, which holds register totals and no interval readings; ask for NEM12");
                }
                if (record.size() > 0) {
                    reader.take(record, lines.line());
                }
            }
        }
        reader.finishDay();
        writer.finish();
        reader.notes.reportTo(problems);
        if (!reader.ended) {
            problems.warn(source.name() + " does not end with a 900 record, and may be cut short");
        }
    }

    private void take(Nem12Record record, long line) {
        String type = record.get(0);
        if (!type.equals("400")) {
            finishDay();
        }
        try {
            switch (type) {
                case "100", "900" -> {
                    forgetStream();
                    begun = true;
                    ended = type.equals("900");
                }
                case "200" -> startStream(record, line);
                case "300" -> startDay(record, line);
                case "400" -> detailDay(record, line);
                // Service orders and index readings are no interval data.
                case "500" -> dayRejected = false;
                default -> takeUnknown(record, line);
            }
        } catch (BadRowException bad) {
            problems.reject(new Rejection(writer.part().origin(line), String.valueOf(bad.getMessage())));
        }
    }

    private void forgetStream() {
        stream = null;
        skippingStream = false;
        dayRejected = false;
    }

    private void startStream(Nem12Record record, long line) {
        forgetStream();
        begun = true;
        ended = false;
        stream = DataStream.of(record).orElse(null);
        if (stream == null) {
            skippingStream = true;
            notes.add(
                    writer.part().origin(line),
                    "suffix " + Excerpt.quoted(record.get(4))
                            + " is a check meter or measures no energy, and was skipped");
        }
    }

    private void startDay(Nem12Record record, long line) {
        if (skippingStream) {
            return;
        }
        dayLine = line;
        dayName = "the 300 record for " + Excerpt.quoted(record.get(1));
        if (stream == null) {
            rejectDay("no usable 200 record comes before it");
            return;
        }
        dayName += " of " + Excerpt.quoted(stream.nmi() + " " + stream.suffix());
        dayRejected = false;
        try {
            day = new Day(stream, record, line);
        } catch (BadRowException bad) {
            rejectDay(bad.getMessage());
        }
    }

    private void detailDay(Nem12Record record, long line) {
        if (day != null) {
            try {
                day.applyQuality(record, line);
            } catch (BadRowException bad) {
                rejectDay(bad.getMessage());
            }
        } else if (!dayRejected && !skippingStream) {
            throw new BadRowException("the 400 record follows no 300 record");
        }
    }

    private void finishDay() {
        if (day != null) {
            try {
                day.writeTo(writer, stamps, notes);
                day = null;
            } catch (BadRowException bad) {
                rejectDay(bad.getMessage());
            }
        }
    }

    private void rejectDay(@Nullable String cause) {
        day = null;
        dayRejected = true;
        problems.reject(new Rejection(writer.part().origin(dayLine), dayName + " is not used: " + cause));
    }

    private void takeUnknown(Nem12Record record, long line) {
        if ((!begun || ended) && record.size() <= WIDEST_200_RECORD) {
            notes.add(writer.part().origin(line), "text outside the NEM12 records was skipped");
        } else if (dayRejected
                && record.get(0).matches("[\\d.]*")
                && record.get(1).matches("[\\d.]*|[A-Z]\\d{0,2}")) {
            throw new BadRowException("a line break cut this off from " + dayName + " on line " + dayLine);
        } else {
            // If this was a 200 record, the days after it must not go to the meter before it.
            if (record.size() <= WIDEST_200_RECORD) {
                forgetStream();
            }
            throw new BadRowException(Excerpt.quoted(record.get(0)) + " is not a NEM12 record type");
        }
    }
}
