package org.gridsettle.formats.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridsettle.formats.meter.Outcome.Reading;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.table.TableOptions;
import org.gridsettle.formats.text.YamlSettings;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The readings CSV. */
class ReadingsTableTest {
    private static final long START_SEC = Instant.parse("2026-01-15T00:00:00Z").getEpochSecond();

    @TempDir
    Path folder;

    @Test
    void anyOrderOfRowsGivesTheSameWholeRuns() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 30 * 96; i++) {
            rows.add("m" + i / 96 + "," + Instant.ofEpochSecond(START_SEC + i % 96 * 900L) + "," + i + ".5");
        }
        Outcome ordered = read("meter,start,kwh\n" + String.join("\n", rows));
        Collections.shuffle(rows, new Random(1));
        Outcome shuffled = read("meter,start,kwh\n" + String.join("\n", rows));
        assertThat(new HashSet<>(shuffled.readings)).hasSize(30 * 96).isEqualTo(new HashSet<>(ordered.readings));
        assertThat(shuffled.runs).hasSize(30);
    }

    @Test
    void theUsualSpacingIsNotStretchedOverAGap() throws IOException {
        assertThat(lengthsOf(0, 45, 60, 75, 150)).containsOnly(15);
    }

    @Test
    void aReadingNeverReachesIntoTheNext() throws IOException {
        assertThat(lengthsOf(0, 60, 120, 150, 180, 240)).containsExactly(60, 60, 30, 30, 60, 60);
    }

    @Test
    void aLastingChangeOfStepIsFollowed() throws IOException {
        int[] minutes = IntStream.range(0, 70)
                .map(i -> i < 40 ? 15 * i : 600 + 30 * (i - 40))
                .toArray();
        assertThat(lengthsOf(minutes))
                .isEqualTo(
                        IntStream.range(0, 70).mapToObj(i -> i < 40 ? 15 : 30).toList());
    }

    @Test
    void aSparseChannelTakesItsMetersSpacingAndALoneReadingTheMarkets() throws IOException {
        Path file = Files.writeString(folder.resolve("r.csv"), """
                meter,start,channel,kwh
                m1,2026-01-15T00:00:00Z,import,1
                m1,2026-01-15T00:15:00Z,import,1
                m1,2026-01-15T00:30:00Z,import,1
                m1,2026-01-15T00:00:00Z,export,1
                m1,2026-01-15T03:00:00Z,export,1
                m2,2026-01-15T00:00:00Z,import,1
                """);
        assertThat(Outcome.of(
                                file,
                                new MeterOptions(
                                        ZoneOffset.UTC,
                                        3600,
                                        TableOptions.NONE,
                                        YamlSettings.of("none", Map.of()),
                                        StampLimit.NONE,
                                        1))
                        .readings)
                .extracting(Reading::lengthSec)
                .containsExactly(900, 900, 900, 900, 900, 3600);
        assertThat(Outcome.of(file).rejected())
                .singleElement()
                .asString()
                .startsWith("7: ")
                .contains("--minutes");
    }

    @Test
    void ofUnstampedRepeatsTheLaterWinsEvenIfSmaller() throws IOException {
        Outcome outcome = read("""
                meter,start,minutes,kwh,issued_at
                m1,2026-01-15T00:00:00Z,15,9,
                m1,2026-01-15T00:00:00Z,15,7,2026-01-16T00:00:00Z
                m1,2026-01-15T00:00:00Z,15,5,
                m1,2026-01-15T00:00:00Z,15,1,
                m1,2026-01-15T00:00:00Z,15,-3,
                """);
        assertThat(outcome.readings)
                .extracting(Reading::milliwattHours, Reading::issuedAtMs)
                .containsExactly(tuple(7_000_000L, (START_SEC + 86_400) * 1000), tuple(1_000_000L, Outcome.NOW_MS));
        assertThat(outcome.warnings).singleElement().asString().contains("line 5 and 1 more", "the later wins");
    }

    @Test
    void everyColumnIsKept() throws IOException {
        assertThat(read("""
                meter,start,minutes,kwh,channel,register,quality,withdrawn
                m1,2026-01-15T01:00:00+01:00,30,0.000001,reactive_export,K2,estimated,
                m1,2026-01-15T00:00:00Z,60,,,,,true
                """).readings)
                .containsExactly(
                        new Reading("m1", Channel.IMPORT, "", START_SEC, 3600, 0, false, Outcome.NOW_MS, true),
                        new Reading(
                                "m1", Channel.REACTIVE_EXPORT, "K2", START_SEC, 1800, 1, true, Outcome.NOW_MS, false));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 100000",
        "999999999.999999, 999999999999999",
        "1e-3, 1000",
        "0.30000000000000004, 300000",
        "0.0000025, 2",
        "0.00000251, 3",
        "1e-999, 0"
    })
    void decimalsAreExact(String kwh, long milliwattHours) throws IOException {
        assertThat(read("meter,start,minutes,kwh\nm1,2026-01-15T00:00:00Z,15," + kwh).readings)
                .extracting(Reading::milliwattHours)
                .containsExactly(milliwattHours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m1,2026-01-15T00:15:00Z,15,abc,,    | not a number
            m1,2026-01-15T00:15:00Z,15,,,       | kwh is empty
            m1,2026-01-15T00:15:00Z,15,-1,,     | negative
            m1,2026-01-15T00:15:00Z,15,1e999,,  | above 1000000000 kWh
            m1,2026-01-15T00:15:00Z,0,1,,       | must last
            m1,2026-01-15T00:15:00Z,15,1,up,    | channel 'up'
            m1,2026-01-15T00:15:00Z,15,1,,fine  | quality 'fine'
            m1,2026-02-30T00:15:00Z,15,1,,      | not a date
            m1,9999-01-15T00:15:00Z,15,1,,      | outside the years
            m1,2199-12-31T23:59:00Z,15,1,,      | outside the years
            m1,2026-03-29 02:15,15,1,,          | skipped
            ,2026-01-15T00:15:00Z,15,1,,        | meter is empty
            """)
    void aBadRowCostsOnlyItself(String row, String cause) throws IOException {
        Outcome outcome = read("meter,start,minutes,kwh,channel,quality\nm1,2026-01-15T00:00:00Z,15,1,,\n" + row
                + "\nm1,2026-01-15T00:30:00Z,15,1,,");
        assertThat(outcome.readings).hasSize(2);
        assertThat(outcome.rejected())
                .singleElement()
                .asString()
                .startsWith("3: ")
                .contains(cause);
    }

    @Test
    void theRepeatedHourIsTwoHoursWhicheverWayTheFileRuns() throws IOException {
        List<String> rows = new ArrayList<>(List.of(
                "m,2025-10-26 01:00,1", "m,2025-10-26 02:00,2", "m,2025-10-26 02:00,3", "m,2025-10-26 03:00,4"));
        List<String> expected = List.of(
                "2025-10-25T23:00:00Z 60 1",
                "2025-10-26T00:00:00Z 60 2",
                "2025-10-26T01:00:00Z 60 3",
                "2025-10-26T02:00:00Z 60 4");
        assertThat(read("meter,start,kwh\n" + String.join("\n", rows)).brief()).isEqualTo(expected);
        Collections.reverse(rows);
        assertThat(read("meter,start,kwh\n" + String.join("\n", rows)).brief()).isEqualTo(expected);
    }

    @Test
    void aBadValueInTheRepeatedHourKeepsItsPlace() throws IOException {
        assertThat(read("meter,start,kwh\nm,2025-10-26 02:00,x\nm,2025-10-26 02:00,3")
                        .brief())
                .containsExactly("2025-10-26T01:00:00Z 60 3");
    }

    @Test
    void aRepeatedTimeWrittenOnceOrThriceIsPointedOut() throws IOException {
        String row = "\nm,2025-10-26 02:00,60,1";
        assertThat(read("meter,start,minutes,kwh" + row).warnings)
                .singleElement()
                .asString()
                .contains("line 2", "written once");
        assertThat(read("meter,start,minutes,kwh" + row.repeat(3)).rejected())
                .singleElement()
                .asString()
                .startsWith("4: ");
    }

    @Test
    void aLongSeriesIsCutIntoRunsWithinTheLimits() throws IOException {
        assertThat(lengthsOf(IntStream.rangeClosed(0, Limits.VALUES_PER_RUN).toArray()))
                .hasSize(Limits.VALUES_PER_RUN + 1);
    }

    private List<Integer> lengthsOf(int... minutes) throws IOException {
        String rows = Arrays.stream(minutes)
                .mapToObj(minute -> "\nm1," + Instant.ofEpochSecond(START_SEC + 60L * minute) + ",1")
                .collect(Collectors.joining());
        return read("meter,start,kwh" + rows).readings.stream()
                .map(reading -> reading.lengthSec() / 60)
                .toList();
    }

    private Outcome read(String text) throws IOException {
        return Outcome.ofText(folder, text, "zone=Europe/Berlin");
    }
}
