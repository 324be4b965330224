package org.gridsettle.cli.process;

import java.io.PrintWriter;
import java.util.List;
import java.util.logging.Formatter;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes passwords out of messages. Libraries quote the URLs and client properties that they cannot use. */
public final class Secrets {
    private static final String HIDDEN = "***";

    /** In each, the first group stays and the rest of the match goes. */
    private static final List<Pattern> PLACES = Stream.of(
                    "(://[^\\s/:@]{0,200}:)[^\\s]{1,1000}(?=@)",
                    "(?i)((?:password|secret|pwd)\\s{0,3}=\\s{0,3})(?:\"[^\\n]{0,1000}\"|[^\\s&]+)",
                    "(')[^\\n]{0,1000}(?=' in JAAS config)")
            .map(Pattern::compile)
            .toList();

    private Secrets() {}

    static String hide(String text) {
        String safe = text;
        for (Pattern place : PLACES) {
            safe = place.matcher(safe).replaceAll("$1" + HIDDEN);
        }
        return safe;
    }

    /** Hides within each string that is printed. */
    public static PrintWriter hiding(PrintWriter writer) {
        return new PrintWriter(writer, true) {
            @Override
            public void write(String text) {
                super.write(hide(text));
            }
        };
    }

    static Formatter logFormatter() {
        return new SimpleFormatter() {
            @Override
            public String format(LogRecord entry) {
                return hide(super.format(entry));
            }
        };
    }
}
