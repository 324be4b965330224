package org.gridsettle.cli.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CapacityCommandTest {
    private static final String HOUR = "2026-01-15T00:00:00Z,2026-01-15T01:00:00Z";

    @Test
    void showsEveryMethodAndAgreesWithTheReplay(@TempDir Path out) throws IOException {
        Path scenario = Replays.example("capacity-three-bus");
        Run outcome = Replays.run("capacity", scenario, "--out", out);

        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .containsPattern("unconstrained +bfgl +lcp.* +lp +nodal")
                .contains("Cost of cut load", "121,930,214.14", "C2 at 2 (local)");
        assertThat(Files.readAllLines(out.resolve("capacity-methods.csv"))).hasSize(6);
        assertThat(Files.readAllLines(out.resolve("capacity-generators.csv"))).hasSize(16);
        assertThat(Replays.direct(scenario, out).exitCode()).isZero();
        assertThat(Files.readString(out.resolve("capacity.csv"))).contains(",C1,1,lp,false,121930214.", ",5564.344588");
        assertThat(Files.readString(out.resolve("capacity-consumers.csv")))
                .contains(HOUR + ",lp,C1,1,false,121930214.", ",5564.344588");
    }

    @Test
    void aScenarioWithoutCapacityIsUnusable() {
        Run outcome = Replays.run("capacity", Replays.example("three-node"));
        assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(outcome.err()).contains("no period with both");
    }

    @Test
    void badRowsAreSetAsideAndTheRestClearsAndSettles(@TempDir Path folder, @TempDir Path out) throws IOException {
        Replays.threeNodeIn(folder);
        Files.writeString(folder.resolve("capacity-offers.csv"), "account,bus,from,to,mw\ngen,1," + HOUR + ",10\n");
        Files.writeString(
                folder.resolve("subscriptions.csv"),
                String.join(
                        "\n",
                        "account,bus,from,to,peak_mw,value",
                        "good,1," + HOUR + ",20,1000",
                        "negative,1," + HOUR + ",-1,1000",
                        "worthless,1," + HOUR + ",1,0",
                        "longer,1,2026-01-15T00:00:00Z,2026-01-16T00:00:00Z,1,1000"));

        Run outcome = Replays.run("capacity", folder);
        assertThat(outcome.exitCode()).isEqualTo(ExitCode.ROWS_REJECTED);
        assertThat(outcome.out()).contains("good at 1");
        assertThat(outcome.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("subscriptions.csv line 3", "peak_mw"),
                        line -> assertThat(line).contains("subscriptions.csv line 4", "value"),
                        line -> assertThat(line).contains("subscriptions.csv line 5", "overlaps"));

        assertThat(Replays.direct(folder, out).exitCode()).isEqualTo(ExitCode.ROWS_REJECTED);
        assertThat(Files.readAllLines(out.resolve("rejected.csv"))).hasSize(4);
        assertThat(Files.readString(out.resolve("settlement.csv"))).contains(",energy,", "good,capacity,-2000000.00");
    }
}
