package org.gridsettle.reports.diff;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.gridsettle.formats.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** Reads a result file back, one time's rows at once, so that memory does not grow with the number of intervals. */
final class ResultRows implements Closeable {
    /** One row, with its file and line for error messages. */
    record Row(Path file, NamedCsvRecord cells) {
        String text(String column) {
            return cells.findField(column).orElseThrow(() -> unusable("has no " + column));
        }

        BigDecimal number(String column) {
            String text = text(column);
            if (!DECIMAL.matcher(text).matches()) {
                throw unusable("has a value for " + column + " that is not a plain decimal");
            }
            return new BigDecimal(text);
        }

        UnusableInputException unusable(String fault) {
            return new UnusableInputException(file + " line " + cells.getStartingLineNumber() + " " + fault);
        }
    }

    private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,40}(\\.\\d{1,20})?");

    private final Path file;
    private final List<String> keyColumns;
    private final CloseableIterator<NamedCsvRecord> records;
    private @Nullable Row next;

    /** The first key column is the time by which the file is sorted. A file that is absent has no rows. */
    ResultRows(Path file, List<String> keyColumns) throws IOException {
        this.file = file;
        this.keyColumns = keyColumns;
        records = (Files.exists(file)
                        ? CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)
                        : CsvReader.builder().ofNamedCsvRecord(""))
                .iterator();
        advance();
    }

    /** The time of the next row; null at the end. */
    @Nullable
    String nextTime() {
        return next == null ? null : next.text(keyColumns.get(0));
    }

    /** The rows at this time, by key. */
    Map<List<String>, Row> take(String time) {
        Map<List<String>, Row> rows = new LinkedHashMap<>();
        while (next != null && time.equals(nextTime())) {
            Row row = next;
            if (rows.put(keyColumns.stream().map(row::text).toList(), row) != null) {
                throw row.unusable("repeats an earlier row");
            }
            advance();
        }
        if (next != null && next.text(keyColumns.get(0)).compareTo(time) < 0) {
            throw next.unusable("is out of order");
        }
        return rows;
    }

    @Override
    public void close() throws IOException {
        records.close();
    }

    private void advance() {
        try {
            next = records.hasNext() ? new Row(file, records.next()) : null;
        } catch (CsvParseException failure) {
            throw new UnusableInputException(file + " is not a result file: " + failure.getMessage(), failure);
        }
    }
}
