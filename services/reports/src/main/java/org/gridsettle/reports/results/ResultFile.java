package org.gridsettle.reports.results;

import java.io.IOException;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.market.result.IntervalResult;
import org.jspecify.annotations.Nullable;

/** One CSV file of results. Its header, its rows and its comparison in {@code diff} all follow from this. */
public final class ResultFile<R> {
    private final String fileName;
    private final List<ResultColumn<R>> columns;
    private final @Nullable Function<IntervalResult, List<R>> rowsOfInterval;
    private final int keyWidth;

    private ResultFile(
            String fileName,
            List<ResultColumn<R>> columns,
            @Nullable Function<IntervalResult, List<R>> rowsOfInterval,
            int keyWidth) {
        this.fileName = fileName;
        this.columns = columns;
        this.rowsOfInterval = rowsOfInterval;
        this.keyWidth = keyWidth;
    }

    /** A table whose rows are given to the writer. */
    static <R> ResultFile<R> of(String fileName, List<ResultColumn<R>> columns) {
        return new ResultFile<>(fileName, columns, null, 0);
    }

    /** A table that the writer fills from each interval's result. Its first column, {@code start}, is implied. */
    static <R> ResultFile<R> ofIntervals(
            String fileName, Function<IntervalResult, List<R>> rows, List<ResultColumn<R>> columns) {
        return new ResultFile<>(fileName, columns, rows, 0);
    }

    /** Has {@code diff} compare this table. The columns up to this one must tell rows apart, and the first be a time. */
    ResultFile<R> keyedThrough(String column) {
        int width = header().indexOf(column) + 1;
        if (width == 0) {
            throw new IllegalArgumentException(fileName + " has no column " + column);
        }
        return new ResultFile<>(fileName, columns, rowsOfInterval, width);
    }

    public String fileName() {
        return fileName;
    }

    /** Empty if the table is not compared. */
    public List<String> keyColumns() {
        return header().subList(0, keyWidth);
    }

    boolean isOfIntervals() {
        return rowsOfInterval != null;
    }

    List<String> header() {
        return Stream.concat(
                        isOfIntervals() ? Stream.of("start") : Stream.empty(),
                        columns.stream().map(ResultColumn::name))
                .toList();
    }

    void writeInterval(IntervalResult result, CsvOutput out, Currency currency) throws IOException {
        for (R row : Objects.requireNonNull(rowsOfInterval).apply(result)) {
            write(row, out.time(result.startSec()), currency);
        }
    }

    void write(R row, CsvOutput out, Currency currency) throws IOException {
        for (ResultColumn<R> column : columns) {
            column.cell().write(out, row, currency);
        }
        out.endRow();
    }
}
