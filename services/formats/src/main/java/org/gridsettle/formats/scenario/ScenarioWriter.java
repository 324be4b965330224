package org.gridsettle.formats.scenario;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridsettle.formats.matpower.CaseWriter;
import org.gridsettle.formats.text.CsvOutput;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;

/** Writes inputs as a scenario's folder, replacing any scenario files that are there. */
public final class ScenarioWriter implements InputSink, Closeable {
    private static final String PLAIN_READINGS = "readings/readings.csv";
    private static final String SPECIAL_READINGS = "readings/special.csv";
    private static final double MILLIWATT_HOURS_PER_KWH = 1e6;

    private final Path folder;
    private final boolean keepsStamps;
    private final Map<String, CsvOutput> files = new HashMap<>();

    private ScenarioWriter(Path folder, boolean keepsStamps) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.keepsStamps = keepsStamps;
        for (InputTable<?> kind : InputTables.ALL) {
            Files.deleteIfExists(folder.resolve(kind.fileName()));
        }
        Files.deleteIfExists(folder.resolve(PLAIN_READINGS));
        Files.deleteIfExists(folder.resolve(SPECIAL_READINGS));
    }

    /** Writes every row with its {@code issued_at}. */
    public static ScenarioWriter stamped(Path folder) throws IOException {
        return new ScenarioWriter(folder, true);
    }

    /** Leaves out {@code issued_at}, for inputs in which no version corrects another. */
    public static ScenarioWriter unstamped(Path folder) throws IOException {
        return new ScenarioWriter(folder, false);
    }

    @Override
    public synchronized void version(Version<?> version) {
        try {
            if (version.content() instanceof Settings settings) {
                Files.writeString(folder.resolve(MarketFile.NAME), MarketFileWriter.text(settings));
            } else if (version.content() instanceof Topology topology) {
                CaseWriter.write(topology.grid(), folder.resolve(ScenarioFolder.GRID));
            } else {
                for (Input row : InputTables.of(version.content()).rows(version.content())) {
                    write(row, version);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public synchronized void readings(ReadingRun run) {
        boolean special = !run.register().isEmpty() || run.estimated() || run.withdrawn();
        String channel = MarketFileWriter.name(run.channel());
        try {
            CsvOutput out = special
                    ? file(
                            SPECIAL_READINGS,
                            Stream.of(
                                    "meter", "start", "minutes", "channel", "kwh", "register", "quality", "withdrawn"))
                    : file(PLAIN_READINGS, Stream.of("meter", "start", "minutes", "channel", "kwh"));
            for (int i = 0; i < run.milliwattHours().length; i++) {
                out.text(run.meter())
                        .time(run.startSec() + (long) i * run.stepSec())
                        .number(run.stepSec() / 60.0);
                out.text(channel).number(run.milliwattHours()[i] / MILLIWATT_HOURS_PER_KWH);
                if (special) {
                    out.text(run.register())
                            .text(run.estimated() ? "estimated" : "actual")
                            .text(run.withdrawn() ? "true" : "");
                }
                endRow(out, run.issuedAtMs());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        // Without these tables, the grid's generators and loads would stand for offers and bids.
        table(InputTables.OFFERS);
        if (!files.containsKey(InputTables.METERS.fileName())) {
            table(InputTables.BIDS);
        }
        for (CsvOutput file : files.values()) {
            file.close();
        }
    }

    private void write(Input row, Version<?> version) throws IOException {
        InputTable<?> table = InputTables.of(row);
        CsvOutput out = table(table);
        for (int i = 0; i < table.fields().size(); i++) {
            Object cell = table.cell(row, i);
            if (cell instanceof Number number) {
                out.decimal(BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros());
            } else {
                out.text(Objects.toString(cell, ""));
            }
        }
        out.bound(version.period().fromSec()).bound(version.period().toSec());
        endRow(out.text(version.withdrawn() ? "true" : ""), version.issuedAtMs());
    }

    private void endRow(CsvOutput out, long issuedAtMs) throws IOException {
        if (keepsStamps) {
            out.text(Instant.ofEpochMilli(issuedAtMs).toString());
        }
        out.endRow();
    }

    private CsvOutput table(InputTable<?> kind) throws IOException {
        CsvOutput open = files.get(kind.fileName());
        return open != null
                ? open
                : file(
                        kind.fileName(),
                        Stream.concat(
                                kind.fields().stream()
                                        .map(field -> field.column().name()),
                                Stream.of("from", "to", "withdrawn")));
    }

    private CsvOutput file(String name, Stream<String> header) throws IOException {
        CsvOutput out = files.get(name);
        if (out == null) {
            Path file = folder.resolve(name);
            Files.createDirectories(Scenario.folderOf(file));
            out = CsvOutput.create(
                    file,
                    Stream.concat(header, keepsStamps ? Stream.of("issued_at") : Stream.empty())
                            .toArray(String[]::new));
            files.put(name, out);
        }
        return out;
    }
}
