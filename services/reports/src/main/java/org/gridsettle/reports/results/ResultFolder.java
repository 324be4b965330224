package org.gridsettle.reports.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.text.CsvOutput;

/** Files that take their names only once all are written, so that a run that fails leaves earlier results whole. */
final class ResultFolder implements Closeable {
    private final Path folder;
    private final Map<Path, Path> drafts = new LinkedHashMap<>();
    private final List<CsvOutput> open = new ArrayList<>();

    ResultFolder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new UnusableInputException(folder + " is a file, and results need a folder");
        }
        this.folder = Files.createDirectories(folder);
    }

    /** Where to write the file of this name. */
    Path draft(String name) {
        Path draft = folder.resolve("." + name + ".part");
        drafts.put(draft, folder.resolve(name));
        return draft;
    }

    /** The folder closes it. */
    CsvOutput csv(String name, String... header) throws IOException {
        CsvOutput csv = CsvOutput.create(draft(name), header);
        open.add(csv);
        return csv;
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

    private void closeFiles() throws IOException {
        while (!open.isEmpty()) {
            open.remove(open.size() - 1).close();
        }
    }
}
