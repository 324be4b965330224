package org.gridsettle.formats.meter.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridsettle.market.book.Validation;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.ReadingRun;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one meter after another into runs, whatever their order, gaps and repeats. One for each thread. */
final class RunBuilder {
    private record Range(int from, int to, RowSeries series) {}

    private final Rows rows = new Rows();
    private final RunMaker maker;
    private final RowProblems verdicts;
    private final InputSink sink;
    private final RepeatedHour repeatedHour;
    private final Spacing spacing;
    private @Nullable UsualGap meterGap;

    RunBuilder(RunMaker maker, RowProblems verdicts, InputSink sink) {
        this.maker = maker;
        this.verdicts = verdicts;
        this.sink = sink;
        this.repeatedHour = new RepeatedHour(rows, verdicts);
        this.spacing = new Spacing(rows, maker.defaults().loneReadingSec(), verdicts);
    }

    /** Takes a range that holds all stretches of one meter. */
    void emitMeter(long[] stretches, int from, int to) {
        rows.load(stretches, from, to);
        rows.sort(0, rows.size());
        List<Range> ranges = new ArrayList<>();
        for (int first = 0, end; first < rows.size(); first = end) {
            end = endOfSeries(first);
            RowSeries series = maker.series(rows.key(first));
            repeatedHour.resolve(first, end, series.zone());
            ranges.add(new Range(first, end, series));
        }
        ranges.sort(Comparator.comparing(Range::series, RunMaker.ORDER));
        meterGap = null;
        for (Range range : ranges) {
            spacing.fill(range.from(), range.to(), range.series(), this::meterGap);
            dropSuperseded(range.from(), range.to());
            cutRuns(range.from(), range.to());
        }
    }

    private int endOfSeries(int from) {
        int end = from + 1;
        while (end < rows.size() && rows.series(end) == rows.series(from)) {
            end++;
        }
        return end;
    }

    private UsualGap meterGap() {
        if (meterGap == null) {
            meterGap = UsualGap.of(rows, 0, rows.size());
        }
        return meterGap;
    }

    /** Keeps only the last unstamped row of a period: with one stamp for all, the highest value would win instead. */
    private void dropSuperseded(int from, int to) {
        for (int row = to - 1; row > from; row--) {
            if (rows.timeSec(row) == rows.timeSec(row - 1)) {
                row = keepLastOfEachLength(from, row);
            }
        }
    }

    /** Gives the first row that has the time of {@code last}. */
    private int keepLastOfEachLength(int from, int last) {
        Map<Integer, Integer> winnerByLength = new HashMap<>();
        int row = last;
        for (; row >= from && rows.timeSec(row) == rows.timeSec(last); row--) {
            if (rows.stampMs(row) == RowWriter.UNSTAMPED && !rows.has(row, Marks.BLANK)) {
                Integer winner = winnerByLength.putIfAbsent(rows.lengthSec(row), row);
                if (winner != null) {
                    rows.mark(row, Marks.BLANK);
                    verdicts.note(
                            rows,
                            winner,
                            "a reading repeats the meter, channel and time of an earlier one"
                                    + " and neither has an issued_at, so the later wins");
                }
            }
        }
        return row + 1;
    }

    private void cutRuns(int from, int to) {
        for (int first = from, end; first < to; first = end) {
            end = first + 1;
            if (!rows.has(first, Marks.BLANK)) {
                int most = Math.min(to, first + RunMaker.mostValues(rows.lengthSec(first)));
                while (end < most && rows.continuesRun(end)) {
                    end++;
                }
                emit(first, end);
            }
        }
    }

    private void emit(int from, int to) {
        long[] values = new long[to - from];
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.value(from + i);
        }
        ReadingRun run =
                maker.run(rows.key(from), rows.timeSec(from), rows.lengthSec(from), values, rows.stampMs(from));
        Optional<String> problem = Validation.problem(run);
        if (problem.isEmpty()) {
            sink.readings(run);
        } else if (to - from == 1) {
            verdicts.reject(rows, from, problem.get());
        } else {
            // An invalid run is halved until the bad rows stand alone, so that only they are rejected.
            int middle = (from + to) >>> 1;
            emit(from, middle);
            emit(middle, to);
        }
    }
}
