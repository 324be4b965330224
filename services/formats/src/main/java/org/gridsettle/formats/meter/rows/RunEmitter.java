package org.gridsettle.formats.meter.rows;

import java.io.IOException;
import org.gridsettle.formats.Problems;
import org.gridsettle.market.input.InputSink;

/** The last step of reading any meter file: sorted rows leave as runs. */
public final class RunEmitter {
    private RunEmitter() {}

    /** With one thread, meters come in the order in which the file first names them, then by channel and time. */
    public static void emit(RowSorter sorter, RunDefaults defaults, int threads, InputSink sink, Problems problems)
            throws IOException {
        RowProblems verdicts = new RowProblems(sorter, problems, new Notes());
        RunMaker maker = new RunMaker(sorter.meterNames(), sorter.allSeries(), defaults);
        Workers.run(threads, thread -> {
            RunBuilder builder = new RunBuilder(maker, verdicts, sink);
            for (RowSorter.Block block = new RowSorter.Block(); sorter.nextBlock(block); ) {
                emitBlock(block, maker, builder, sink);
            }
        });
        verdicts.notes().reportTo(problems);
    }

    private static void emitBlock(RowSorter.Block block, RunMaker maker, RunBuilder builder, InputSink sink) {
        long[] words = block.words;
        for (int from = 0, to = 0; from < block.size; from = to) {
            while (to < block.size
                    && PackedRows.meter(words[to + PackedRows.KEY]) == PackedRows.meter(words[from + PackedRows.KEY])) {
                to = PackedRows.next(words, to);
            }
            if (!RegularMeter.emit(words, from, to, maker, sink)) {
                builder.emitMeter(words, from, to);
            }
        }
    }
}
