package org.gridsettle.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.gridsettle.cli.Main;
import org.gridsettle.cli.process.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private final Path folder;
    private final StringWriter out = new StringWriter();

    CheckCommandTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        write("market.yaml", "market: m\ncurrency: USD\nzone: UTC\ninterval: 1h\nfrom: 2026-01-15\nto: 2026-01-16\n");
        write(
                "grid.m",
                "mpc.baseMVA = 100; mpc.bus = [1 3 0 0 0 0 1 1 0; 2 1 0 0 0 0 1 1 0]; mpc.branch = [1 2 0 1 0 0 0 0 0 0 1];");
    }

    @Test
    void passesASoundScenario() {
        assertThat(check()).isEqualTo(ExitCode.DONE);
        assertThat(out.toString().strip()).isEqualTo("no errors, no rejections, no warnings.");
    }

    @Test
    void listsProblemsWithinAndAcrossFiles() throws IOException {
        write("offers.csv", "account,unit,bus,mw\nA,u,9,1\nA,v,1,x\n");
        write("outages.csv", "branch,from\n1-3,2026-01-15T05:00Z\n");
        write("rights.csv", "account,branch,share\nA,1-2,0.7\nB,2-1,0.7\n");
        write("meters.csv", "meter,account,bus\nm1,A,8\n");
        write("readings/a.csv", "meter,start,kwh\nm2,2026-01-15T00:00Z,1\n");

        assertThat(check()).isEqualTo(ExitCode.ROWS_REJECTED);
        assertThat(out.toString())
                .containsSubsequence(
                        "meters.csv line 2: the grid has no bus 8",
                        "offers.csv line 2: ",
                        "no bus 9",
                        "offers.csv line 3: mw 'x' is not a number",
                        "outages.csv line 2: ",
                        "no branch 1-3",
                        "rights.csv line 2: ",
                        "more than 1",
                        "rights.csv line 3: ",
                        "no readings of meter 'm1'");
        assertThat(out.toString()).contains("meter 'm2' is not registered");
    }

    @Test
    void goesOnAfterWhatWouldStopAReplay() throws IOException {
        write(
                "market.yaml",
                "market: m\ncurrency: coins\nzone: Mars\ninterval: 1h\nfrom: 2026-01-15\nto: 2026-01-16\n");
        write("bids.csv", "account;bus;mw\nD;2;1.234\n");
        write("offers.csv", "account,unit,bus,mw\nA,u,9,1\n");

        assertThat(check()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(out.toString())
                .contains("line 2: currency", "line 3: zone", "--decimal", "no bus 9", "3 errors, 1 rejection,");
        assertThat(check("--decimal", "comma", "--set", "zone=UTC", "--set", "currency=EUR"))
                .isEqualTo(ExitCode.ROWS_REJECTED);
    }

    private int check(String... flags) {
        String[] args = Stream.concat(Stream.of("check", folder.toString()), Stream.of(flags))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), args);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve("readings"));
        Files.writeString(folder.resolve(name), text);
    }
}
