package org.gridsettle.formats.meter.greenbutton;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Pattern;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.meter.greenbutton.Destinations.Destination;
import org.gridsettle.formats.meter.rows.Marks;
import org.gridsettle.formats.meter.rows.Notes;
import org.gridsettle.formats.meter.rows.RowLimits;
import org.gridsettle.formats.meter.rows.RowSeries;
import org.gridsettle.formats.meter.rows.RowWriter;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.text.ByteSource;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Rejection;
import org.jspecify.annotations.Nullable;

/** Reads Green Button: an Atom feed of ESPI resources. */
public final class GreenButtonReader {
    private static final int HEAD_BYTES = 512;
    private static final Pattern XML_START = Pattern.compile("[\\s\\ufeff]*<[?!a-zA-Z]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?");
    private static final Pattern SECONDS = Pattern.compile("\\d{1,13}");
    private static final int MILLISECOND_DIGITS = 13;

    private final XmlCursor xml;
    private final RowWriter writer;
    private final Problems problems;

    private GreenButtonReader(XmlCursor xml, RowWriter writer, Problems problems) {
        this.xml = xml;
        this.writer = writer;
        this.problems = problems;
    }

    public static boolean recognises(ByteSource source) {
        byte[] head = source.head(HEAD_BYTES);
        return XML_START.matcher(new String(head, charset(head))).lookingAt();
    }

    /** Calls the file's only usage point {@code meter}; if that is null, each is named after its address. */
    public static void read(ByteSource source, @Nullable String meter, RowWriter writer, Problems problems)
            throws IOException {
        Destinations destinations;
        try (Reader text = open(source)) {
            destinations = new Destinations(new Catalogue(new XmlCursor(text, source.name())), meter, source.name());
        }
        Notes notes = new Notes();
        boolean anyEnergy = false;
        // An entry's links may follow its readings, so one cursor runs an entry ahead of the other.
        try (Reader links = open(source);
                Reader values = open(source)) {
            XmlCursor ahead = new XmlCursor(links, source.name());
            GreenButtonReader reader = new GreenButtonReader(new XmlCursor(values, source.name()), writer, problems);
            for (Entry entry = Entry.next(ahead); entry != null; entry = Entry.next(ahead)) {
                Entry.moveToNext(reader.xml);
                anyEnergy |= reader.readEntry(entry, destinations, notes);
            }
        }
        if (!anyEnergy) {
            throw new UnusableInputException(source.name()
                    + " is XML, but holds no Green Button interval readings of electricity in Wh or varh");
        }
        notes.reportTo(problems);
        writer.finish();
    }

    /** Every name and number that matters is ASCII, so any 8-bit encoding can be read as UTF-8. */
    private static Charset charset(byte[] head) {
        if (head.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (head[0] == 0 || head[0] == (byte) 0xfe) {
            return StandardCharsets.UTF_16BE;
        }
        return head[1] == 0 || head[0] == (byte) 0xff ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    /** Starts at the first tag: a parser takes nothing before the XML declaration. */
    private static Reader open(ByteSource source) throws IOException {
        Charset charset = charset(source.head(2));
        PushbackReader text = new PushbackReader(new InputStreamReader(source.open(), charset));
        int first = text.read();
        while (first >= 0 && first != '<') {
            first = text.read();
        }
        text.unread('<');
        return text;
    }

    /** Gives whether the entry holds, or may hold, electric energy. */
    private boolean readEntry(Entry entry, Destinations destinations, Notes notes) {
        Destination destination = null;
        boolean isEnergy = entry.hasReadings();
        if (entry.hasReadings()) {
            try {
                destination = destinations.of(entry).orElse(null);
                isEnergy = destination != null;
            } catch (BadRowException bad) {
                reject(entry.line(), bad);
            }
            if (!isEnergy) {
                notes.add(
                        writer.part().origin(entry.line()),
                        "an interval block is not electric energy, and was skipped");
            }
        }
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (destination != null && xml.name().equals(Entry.INTERVAL_READING)) {
                long line = xml.line();
                try {
                    readInterval(destination, line);
                } catch (BadRowException bad) {
                    reject(line, bad);
                }
            }
        }
        return isEnergy;
    }

    private void readInterval(Destination destination, long line) {
        Measure measure = destination.measure();
        String start = "";
        String duration = measure.defaultLengthSec();
        String value = "";
        @Nullable Boolean estimated = null;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "start" -> start = xml.text();
                case "duration" -> duration = xml.text();
                case "value" -> value = xml.text();
                case "quality" -> estimated = Measure.isEstimate(xml.text()) || Boolean.TRUE.equals(estimated);
                default -> {}
            }
        }
        long startSec = RowLimits.timeSec(seconds("start", start));
        int lengthSec = RowLimits.lengthSec(seconds("duration", duration));
        if (!NUMBER.matcher(value).matches()) {
            throw new BadRowException("value " + Excerpt.quoted(value) + " is not a number");
        }
        long milli = measure.unit().toMilli(new BigDecimal(value));
        if (milli < 0 && measure.flow() != Measure.Flow.NET) {
            throw new BadRowException("value " + Excerpt.quoted(value) + " is negative, but the flow is not net");
        }
        int marks = Objects.requireNonNullElse(estimated, measure.estimated()) ? Marks.ESTIMATED : 0;
        for (Channel channel : destination.channels()) {
            boolean negated = measure.flow() == Measure.Flow.NET
                    && channel == measure.unit().channel(true);
            int series = writer.series(RowSeries.ofEnergy(channel, ""));
            long energy = Math.max(0, negated ? -milli : milli);
            writer.add(
                    writer.meter(destination.meter()),
                    series,
                    marks,
                    startSec,
                    lengthSec,
                    energy,
                    RowWriter.UNSTAMPED,
                    line);
        }
    }

    private static long seconds(String field, String text) {
        if (!SECONDS.matcher(text).matches()) {
            throw new BadRowException(field + " " + Excerpt.quoted(text) + " is not a number of seconds");
        }
        // Thirteen digits are milliseconds: as seconds they would lie thirty thousand years ahead.
        return Long.parseLong(text) / (text.length() == MILLISECOND_DIGITS ? 1000 : 1);
    }

    private void reject(long line, BadRowException bad) {
        problems.reject(new Rejection(writer.part().origin(line), String.valueOf(bad.getMessage())));
    }
}
