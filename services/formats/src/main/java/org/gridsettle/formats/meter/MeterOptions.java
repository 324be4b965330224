package org.gridsettle.formats.meter;

import java.time.ZoneId;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.table.TableOptions;
import org.gridsettle.formats.text.YamlSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a meter file may lack. A mapping file beside it outranks the market's zone, and flags outrank both.
 *
 * @param zone the market's, for times without an offset
 * @param loneReadingSec the length of a meter's only reading; zero rejects such a reading
 * @param table the flags that every table reader takes
 * @param mapping further flags, by the keys of a mapping file
 * @param threads with one, runs come in an order that the file alone decides
 */
public record MeterOptions(
        @Nullable ZoneId zone,
        int loneReadingSec,
        TableOptions table,
        YamlSettings mapping,
        StampLimit stamps,
        int threads) {
    private static final int MOST_THREADS = 4;

    /** One for each core, up to the number beyond which more are no faster. */
    public static int usualThreads() {
        return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    }
}
