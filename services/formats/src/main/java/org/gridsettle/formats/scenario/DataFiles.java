package org.gridsettle.formats.scenario;

import org.gridsettle.formats.Problems;
import org.gridsettle.formats.meter.MeterFiles;
import org.gridsettle.formats.meter.MeterOptions;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Settings;

/** Sends each of a market's tables and meter files to its reader. */
record DataFiles(Settings settings, FileFlags flags, StampLimit stamps, InputSink sink, Problems problems) {
    void read(InputFile file, long unstampedMs) {
        InputTable<?> table = file.table();
        if (table != null) {
            new TableFile(this, table, unstampedMs).read(file, TableVersions.HELD_ROWS);
        } else {
            MeterOptions options = new MeterOptions(
                    settings.zone(),
                    settings.intervalSec(),
                    flags.table(),
                    flags.meter(),
                    stamps,
                    MeterOptions.usualThreads());
            MeterFiles.read(file.path(), file.source(), options, unstampedMs, sink, problems);
        }
    }
}
