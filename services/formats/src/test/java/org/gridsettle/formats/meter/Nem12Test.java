package org.gridsettle.formats.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gridsettle.formats.meter.Samples.nem12;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gridsettle.formats.meter.Outcome.Reading;
import org.gridsettle.market.input.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Nem12Test {
    private static final String DAY = "300,20260115,1.5,2,3,4,A,,,20260116093000,";

    @TempDir
    Path folder;

    @Test
    void timesAndUpdateTimesAreTenHoursAheadWhateverTheZone() throws IOException {
        Outcome outcome = Outcome.ofText(folder, nem12(DAY), "zone=Australia/Sydney");
        assertThat(outcome.brief()).startsWith("2026-01-14T14:00:00Z 360 1.5").hasSize(4);
        assertThat(outcome.readings)
                .extracting(Reading::issuedAtMs)
                .containsOnly(Instant.parse("2026-01-15T23:30:00Z").toEpochMilli());
        assertThat(outcome.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2062", "2620"})
    void aDayUpdatedFarAheadIsRejected(String year) throws IOException {
        Outcome outcome = Outcome.ofText(folder, nem12(DAY, "300,20260116,1,2,3,4,A,,," + year + "0117100000,"));
        assertThat(outcome.readings).hasSize(4);
        assertThat(outcome.rejected())
                .containsExactly(
                        "4: the 300 record for '20260116' of 'NMI0000001 E1' is not used: its update time " + year
                                + "-01-17T00:00:00Z is more than a day in the future, and would outrank later corrections");
    }

    @Test
    void eventRecordsGiveEachIntervalItsQuality() throws IOException {
        Outcome outcome = Outcome.ofText(
                folder, nem12("300,20260115,1,2,3,0,V,,,,", "400,1,1,S14,1,", "400,2,3,A,,", "400,4,4,N,,"));
        assertThat(outcome.readings).extracting(Reading::estimated).containsExactly(true, false, false, true);
    }

    @Test
    void aChannelThatStartsLaterKeepsItsDates() throws IOException {
        Outcome outcome =
                Outcome.ofText(folder, nem12(DAY, "200,NMI0000001,B1,2,B1,,S1,MWh,720,", "300,20260116,0.001,0.002,A"));
        assertThat(outcome.brief(Channel.EXPORT))
                .containsExactly("2026-01-15T14:00:00Z 720 1", "2026-01-16T02:00:00Z 720 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "20O,NMI0000002,E1,1,E1,,S2,kWh,360,",
                "200,NMI0000002,E1,1,E1,,S2,kVArh,360,",
                "200,NMI0000002,E1,1,E1,,S2,kWh,7,",
                "200,,E1"
            })
    void theDaysOfADamagedStreamDoNotGoToTheMeterBefore(String damaged) throws IOException {
        Outcome outcome = Outcome.ofText(folder, nem12(DAY, damaged, DAY.replace("0115", "0116")));
        assertThat(outcome.readings).hasSize(4);
        assertThat(outcome.rejections)
                .extracting(rejection -> rejection.origin().line())
                .containsExactly(4L, 5L);
    }

    @Test
    void aFileThatASpreadsheetSavedIsTheSame() throws IOException {
        String saved = nem12(DAY)
                .replace(",", "\";\"")
                .replace(".", ",")
                .lines()
                .map(line -> '"' + line + "\";;\r\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("saved.txt"), saved, StandardCharsets.UTF_16);
        assertThat(Outcome.of(file).readings).isEqualTo(Outcome.ofText(folder, nem12(DAY)).readings);
    }

    @Test
    void aFileCutShortSaysSo() throws IOException {
        assertThat(Outcome.ofText(folder, nem12(DAY).replace("900\n", "")).warnings)
                .singleElement()
                .asString()
                .contains("cut short");
    }

    @Test
    void archivesAreKnownByContentAndAStrayMemberCostsOnlyItself() throws IOException {
        Path file = folder.resolve("download.bin");
        try (ZipOutputStream zip = new ZipOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            for (Map.Entry<String, String> member : new TreeMap<>(Map.of(
                            "a",
                            nem12("300,20260115,9,9,9,9,A"),
                            "b",
                            nem12("300,20260115,1,1,1,1,A"),
                            "c",
                            "meter,start,minutes,kwh\nm,2026-01-15T00:00:00Z,5,3",
                            "read me",
                            "Thank you"))
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey()));
                zip.write(member.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        Outcome outcome = Outcome.of(file);
        assertThat(outcome.kwh(reading -> true)).isEqualByComparingTo("7");
        assertThat(outcome.rejections)
                .extracting(rejection -> rejection.origin().source())
                .containsExactly("download.bin/read me");
    }
}
