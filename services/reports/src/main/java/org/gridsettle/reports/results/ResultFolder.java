package org.gridsettle.reports.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.market.result.IntervalResult;

/** Files that take their names only once all are written, so that a run that fails leaves earlier results whole. */
final class ResultFolder implements Closeable {
    private final Path folder;
    private final Map<Path, Path> drafts = new LinkedHashMap<>();
    private final Currency currency;
    private final Map<ResultFile<?>, CsvOutput> open = new LinkedHashMap<>();

    ResultFolder(Path folder, Currency currency) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new UnusableInputException(folder + " is a file, and results need a folder");
        }
        this.currency = currency;
        this.folder = Files.createDirectories(folder);
    }

    /** Where to write the file of this name. */
    Path draft(String name) {
        Path draft = folder.resolve("." + name + ".part");
        drafts.put(draft, folder.resolve(name));
        return draft;
    }

    /** Adds rows to a table's file, which exists from the first call on. */
    <R> void append(ResultFile<R> table, Iterable<R> rows) throws IOException {
        CsvOutput out = csv(table);
        for (R row : rows) {
            table.write(row, out, currency);
        }
    }

    void appendInterval(ResultFile<?> table, IntervalResult result) throws IOException {
        table.writeInterval(result, csv(table), currency);
    }

    void publish() throws IOException {
        closeFiles();
        for (Map.Entry<Path, Path> file : drafts.entrySet()) {
            Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
        drafts.clear();
    }

    /** Removes what was not published. */
    @Override
    public void close() throws IOException {
        try {
            closeFiles();
        } finally {
            for (Path draft : drafts.keySet()) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private CsvOutput csv(ResultFile<?> table) throws IOException {
        CsvOutput csv = open.get(table);
        if (csv == null) {
            csv = CsvOutput.create(draft(table.fileName()), table.header().toArray(String[]::new));
            open.put(table, csv);
        }
        return csv;
    }

    private void closeFiles() throws IOException {
        for (ResultFile<?> table : List.copyOf(open.keySet())) {
            Objects.requireNonNull(open.remove(table)).close();
        }
    }
}
