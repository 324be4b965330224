package org.gridsettle.cli.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
    @TempDir
    private Path folder;

    @Test
    void whatItWritesReplaysCleanlyWithEveryKindOfCharge() throws IOException {
        assertThat(generate(
                        "in",
                        "--buses",
                        "12",
                        "--meters",
                        "80",
                        "--interval",
                        "1h",
                        "--zone",
                        "America/New_York",
                        "--from",
                        "2026-11-01",
                        "--with",
                        "capacity,scarcity,reactive,outage"))
                .isZero();

        Run replay = Replays.direct(folder.resolve("in"), folder.resolve("out"));

        assertThat(replay.exitCode()).as(replay.err()).isZero();

        assertThat(Files.readAllLines(folder.resolve("in/meters.csv"))).hasSize(1 + 80);
        assertThat(Files.readString(folder.resolve("out/settlement.csv")))
                .contains(",energy,", ",tir,", ",tcr,", ",capacity,", ",excess,", ",reactive_energy,")
                .doesNotContain("missing", "estimated");
    }

    @Test
    void writingOverAnEarlierScenarioGivesTheSameFilesAsAFreshFolder() {
        assertThat(generate("reused", "--meters", "9", "--seed", "2", "--with", "reactive"))
                .isZero();

        assertThat(generate("reused", "--meters", "40")).isZero();
        assertThat(generate("fresh", "--meters", "40")).isZero();

        assertThat(folder.resolve("reused/reactive-offers.csv")).doesNotExist();
        for (String file : List.of("market.yaml", "grid.m", "bids.csv", "readings/readings.csv")) {
            assertThat(folder.resolve("reused").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("fresh").resolve(file));
        }
    }

    @Test
    void somebodysOwnScenarioIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("market.yaml"), "market: real");

        assertThat(generate(".")).isEqualTo(ExitCode.UNUSABLE);

        assertThat(folder.resolve("market.yaml")).hasContent("market: real");
    }

    @ParameterizedTest
    @CsvSource({
        "--buses,1,buses must be",
        "--meters,-1,meters must be",
        "--days,0,days must be",
        "--interval,7m,interval must be",
        "--market,a b,market",
        "--from,1960-01-01,1970"
    })
    void anOptionOutOfBoundsWritesNothing(String option, String value, String message) {
        Run outcome = Replays.run("generate", "--out", folder.resolve("in"), option, value);

        assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve("in")).doesNotExist();
    }

    private int generate(String name, String... options) {
        return Replays.run(Stream.concat(Stream.of("generate", "--out", folder.resolve(name)), Stream.of(options))
                        .toArray())
                .exitCode();
    }
}
