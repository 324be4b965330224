package org.gridsettle.formats.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.table.StampLimit;
import org.gridsettle.formats.table.TableOptions;
import org.gridsettle.formats.text.YamlSettings;
import org.gridsettle.market.book.Validation;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Rejection;

/** All that reading a meter file gave, a reading at a time. */
public final class Outcome implements RunSink, Problems {
    public static final long NOW_MS = 1_800_000_000_000L;

    public record Reading(
            String meter,
            Channel channel,
            String register,
            long startSec,
            int lengthSec,
            long milliwattHours,
            boolean estimated,
            long issuedAtMs,
            boolean withdrawn) {
        /** Such as "2026-01-15T00:00:00Z 15 1.5": start, minutes and kWh. */
        public String brief() {
            return Instant.ofEpochSecond(startSec) + " " + lengthSec / 60 + " "
                    + BigDecimal.valueOf(milliwattHours, 6).stripTrailingZeros().toPlainString();
        }
    }

    public final List<ReadingRun> runs = new ArrayList<>();
    public final List<Reading> readings = new ArrayList<>();
    public final List<Rejection> rejections = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    /** Reads without a market, with settings such as "zone=UTC". */
    public static Outcome of(Path file, String... settings) {
        Map<String, String> given = new LinkedHashMap<>();
        for (String setting : settings) {
            given.put(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return of(
                file,
                new MeterOptions(
                        null,
                        0,
                        TableOptions.NONE,
                        YamlSettings.of("the test", given),
                        StampLimit.ofPublishing(NOW_MS),
                        1));
    }

    public static Outcome of(Path file, MeterOptions options) {
        Outcome outcome = new Outcome();
        MeterFiles.read(file, String.valueOf(file.getFileName()), options, NOW_MS, outcome, outcome);
        return outcome;
    }

    public static Outcome ofText(Path folder, String text, String... settings) throws IOException {
        return of(Files.writeString(folder.resolve("data.csv"), text), settings);
    }

    @Override
    public synchronized void readings(ReadingRun run) {
        assertThat(Validation.problem(run)).isEmpty();
        runs.add(run);
        for (int i = 0; i < run.milliwattHours().length; i++) {
            readings.add(new Reading(
                    run.meter(),
                    run.channel(),
                    run.register(),
                    run.startSec() + (long) i * run.stepSec(),
                    run.stepSec(),
                    run.milliwattHours()[i],
                    run.estimated(),
                    run.issuedAtMs(),
                    run.withdrawn()));
        }
    }

    @Override
    public synchronized void reject(Rejection rejection) {
        rejections.add(rejection);
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    public List<String> brief() {
        return readings.stream().map(Reading::brief).toList();
    }

    public List<String> brief(Channel channel) {
        return readings.stream()
                .filter(reading -> reading.channel() == channel)
                .map(Reading::brief)
                .toList();
    }

    public BigDecimal kwh(Predicate<Reading> which) {
        return BigDecimal.valueOf(
                readings.stream()
                        .filter(which)
                        .mapToLong(Reading::milliwattHours)
                        .sum(),
                6);
    }

    /** Each as "line: reason", in order of line. */
    public List<String> rejected() {
        return rejections.stream()
                .sorted(Comparator.comparingLong(
                                (Rejection rejection) -> rejection.origin().line())
                        .thenComparing(Rejection::reason))
                .map(rejection -> rejection.origin().line() + ": " + rejection.reason())
                .toList();
    }
}
