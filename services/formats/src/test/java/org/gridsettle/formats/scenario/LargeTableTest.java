package org.gridsettle.formats.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gridsettle.formats.Collected;
import org.gridsettle.formats.table.Column;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables whose rows are sorted on disk. A small bound on the rows in memory makes small tables large. */
class LargeTableTest {
    private static final Settings SETTINGS = Settings.withDefaults(
            "m", Currency.getInstance("EUR"), ZoneId.of("Europe/Berlin"), 900, new Period(0, Period.OPEN_END));
    private static final String[] PERIODS = {
        ",",
        "2025-10-26 01:00,2025-10-26 02:00",
        "2025-10-26 02:00,2025-10-26 03:00",
        "2025-10-26 02:15,2025-10-26 02:30",
        "2025-10-26T00:00Z,2025-10-26T01:00Z"
    };

    @Property(tries = 100, seed = "13")
    void everyTableReadsTheSameFromDiskAsFromMemory(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        InputTable<?> table = random.nextInt(3) == 0
                ? InputTables.OFFERS
                : InputTables.ALL.get(random.nextInt(InputTables.ALL.size()));
        Path file = Files.createTempFile("table", ".csv");
        try {
            Files.writeString(file, randomRows(table, random));
            Collected inMemory = read(file, table, 1_000);
            Collected onDisk = read(file, table, 1 + random.nextInt(3));

            assertThat(inMemory.versions).isNotEmpty();
            assertThat(onDisk.versions).containsExactlyInAnyOrderElementsOf(inMemory.versions);
            assertThat(onDisk.rejections).containsExactlyInAnyOrderElementsOf(inMemory.rejections);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void blocksFarApartJoinInTheOrderOfTheirLinesAndShareTheirValues(@TempDir Path folder) throws IOException {
        StringBuilder text = new StringBuilder("account,bus,mw,from\n");
        for (int row = 0; row < 9_000; row++) {
            text.append("Zürich," + row % 3_000 + "," + row / 3_000 + ",2026-01-01\n");
        }

        // A batch of 2,000 rows takes several pages.
        Collected read = read(Files.writeString(folder.resolve("bids.csv"), text), InputTables.BIDS, 40);

        Version<?> first = read.versions.get(0);
        assertThat(read.versions).hasSize(3_000).allSatisfy(version -> {
            Bid bid = (Bid) version.content();
            assertThat(bid.blocks()).extracting(Block::mw).containsExactly(0.0, 1.0, 2.0);
            assertThat(version.origin().line()).isEqualTo(bid.bus() + 2);
            assertThat(bid.account()).isSameAs(((Bid) first.content()).account());
            assertThat(version.period()).isSameAs(first.period());
        });
    }

    @Test
    void theFilesOfAnArchiveKeepTheirBlocksAndOriginsApart(@TempDir Path folder) throws IOException {
        String rows = "account,bus,mw\n" + "D,1,1\nD,2,1\n".repeat(60);

        Collected read = read(zip(folder, rows, rows), InputTables.BIDS, 1);

        assertThat(read.contents(Bid.class))
                .hasSize(4)
                .allMatch(bid -> bid.blocks().size() == 60);
        assertThat(read.versions)
                .extracting(version -> version.origin().source())
                .containsExactlyInAnyOrder("table/0.csv", "table/0.csv", "table/1.csv", "table/1.csv");
    }

    @Test
    void nothingIsGivenOfAFileThatProvesUnusableAtItsEnd(@TempDir Path folder) throws IOException {
        Path file = zip(folder, "account,bus,mw\n" + "D,1,1\nD,2,1\n".repeat(60), "account,mw\nD,1\n");
        Collected read = new Collected();

        assertThatThrownBy(() -> read(file, InputTables.BIDS, 1, read)).hasMessageContaining("has no column bus");
        assertThat(read.versions).isEmpty();
    }

    private static Path zip(Path folder, String... members) throws IOException {
        Path file = folder.resolve("table.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < members.length; i++) {
                zip.putNextEntry(new ZipEntry(i + ".csv"));
                zip.write(members[i].getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static Collected read(Path file, InputTable<?> table, int heldRows) {
        return read(file, table, heldRows, new Collected());
    }

    private static Collected read(Path file, InputTable<?> table, int heldRows, Collected read) {
        new TableFile(new DataFiles(SETTINGS, FileFlags.none(), StampLimit.NONE, read, read), table, 7)
                .read(new InputFile(file, "table", table), heldRows);
        return read;
    }

    private static String randomRows(InputTable<?> table, Random random) {
        StringBuilder text = new StringBuilder();
        table.fields().forEach(field -> text.append(field.column().name()).append(','));
        text.append("from,to,issued_at,withdrawn\n");
        for (int row = 0; row < 400; row++) {
            for (InputTable.Field<?> field : table.fields()) {
                text.append(!field.required() && random.nextInt(3) == 0 ? "" : cell(field.column(), random))
                        .append(',');
            }
            text.append(pick(random, PERIODS) + "," + pick(random, "", "", "2025-01-01", "2025-01-02 00:00:00.5"))
                    .append(random.nextInt(12) == 0 ? ",true\n" : ",\n");
        }
        return text.toString();
    }

    private static String cell(Column column, Random random) {
        return switch (column.name()) {
            case "account", "unit", "meter" -> pick(random, "a", "a", "a", "'=Zähler", "€😀");
            case "bus" -> pick(random, "1", "1", "1", "20");
            case "branch" -> pick(random, "1-2", "2-1#2");
            case "channels" -> pick(random, "export", "export import");
            default -> random.nextInt(200) == 0 ? "lots" : pick(random, "0.1", "0.30000000000000004", "1", "1e-9");
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
