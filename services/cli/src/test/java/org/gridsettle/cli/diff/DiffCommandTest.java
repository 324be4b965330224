package org.gridsettle.cli.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
    @Test
    void showsWhoGainsFromAnotherRule(@TempDir Path scenario, @TempDir Path folder) throws IOException {
        Replays.direct(Replays.threeNodeIn(scenario), folder.resolve("before"));
        Files.writeString(scenario.resolve("outages.csv"), "branch,rating_mw\n1-2,1000\n");
        Replays.direct(scenario, folder.resolve("after"));

        Run outcome = Replays.run(
                "diff", folder.resolve("before"), folder.resolve("after"), "--out", folder.resolve("d/diff.csv"));

        assertThat(outcome.exitCode()).isZero();
        assertThat(outcome.out())
                .containsPattern("D3 +-3,555.56 +-2,000.00 +\\+1,555.56")
                .containsPattern("tir +1,500.00 +0.00 +-1,500.00");
        assertThat(Files.readAllLines(folder.resolve("d/diff.csv")))
                .hasSize(6)
                .contains("2026-01-15T00:00:00Z,G2,energy,750.00,0.00,-750.00");
    }

    @Test
    void equalFoldersAreSaidToBeEqual(@TempDir Path out) {
        Replays.direct(Replays.example("three-node"), out);

        assertThat(Replays.run("diff", out, out).out().strip()).isEqualTo("The results are the same.");
    }

    @ParameterizedTest
    @CsvSource({
        "'t,a,tir,lots', line 2 has a value for amount",
        "'t,a,tir,1 t,a,tir,1', line 3 repeats",
        "'u,a,tir,1 t,a,tir,1', line 3 is out of order",
        "'t,a', settlement.csv"
    })
    void aDamagedFileIsNamed(String rows, String words, @TempDir Path out) throws IOException {
        Files.writeString(out.resolve("settlement.csv"), "start,account,charge,amount\n" + rows.replace(' ', '\n'));

        Run outcome = Replays.run("diff", out, out);

        assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(outcome.err()).hasLineCount(1).contains(words);
    }

    @Test
    void aFolderWithoutResultsIsRefused(@TempDir Path empty) {
        assertThat(Replays.run("diff", empty, empty).err()).contains("is not a result folder");
    }
}
