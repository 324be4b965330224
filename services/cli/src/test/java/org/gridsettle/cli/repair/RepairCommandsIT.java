package org.gridsettle.cli.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.gridsettle.cli.fixtures.RunningPipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairCommandsIT {
    @TempDir
    Path folder;

    @Test
    void aWrongStampAndAClockSetAheadAreTakenBack() throws IOException {
        Instant start = Instant.now().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(2));
        Path scenario = Files.createDirectories(folder.resolve("north"));
        for (String file : List.of("grid.m", "offers.csv", "bids.csv")) {
            Files.copy(Path.of("../../examples/three-node", file), scenario.resolve(file));
        }
        Files.writeString(
                scenario.resolve("market.yaml"),
                "market: north\ncurrency: USD\nzone: UTC\ninterval: 1h\nfrom: " + start + "\n");
        Path bids = folder.resolve("bids.csv");
        String now = start.plus(Duration.ofMinutes(90)).toString();
        try (RunningPipeline pipeline = new RunningPipeline(folder.resolve("state"))) {
            pipeline.run("publish", scenario).exits(0);
            Files.writeString(
                    bids, "account,bus,mw,issued_at\nlate,3,9," + Instant.now().plus(Duration.ofHours(20)) + "\n");
            pipeline.run("publish", bids, "--market", "north").exits(0);
            Files.writeString(bids, "account,bus,mw\nlate,3,2\n");
            pipeline.run("publish", bids, "--market", "north").exits(0);
            pipeline.tick("north", start.plus(Duration.ofHours(20)).toString());

            assertThat(pipeline.run("restamp", "--market", "north", "--dry-run")
                            .exits(0)
                            .out())
                    .contains("bids '3/late': stamped", "in the future: 1.");
            assertThat(pipeline.run("set-clock", "--market", "north", "--to", now)
                            .exits(0)
                            .out())
                    .contains("now stands at " + now, "closed through " + start.plus(Duration.ofHours(1)));
            assertThat(pipeline.run("restamp", "--market", "north").exits(0).out())
                    .contains("Inputs restamped: 1. Later corrections sent again: 1.");

            assertThat(pipeline.run("set-clock", "--market", "north", "--to", "tomorrow")
                            .exits(2)
                            .err())
                    .contains("'tomorrow' is not a time like");
            pipeline.run("verify", "--market", "north").exits(0);
            pipeline.run("export", "--market", "north", "--out", folder.resolve("out"))
                    .exits(0);
            assertThat(pipeline.run("restamp", "--market", "nroth").exits(2).err())
                    .contains("no market 'nroth'");
        }
        assertThat(Files.readAllLines(folder.resolve("out/dispatch.csv"))).contains(start + ",late,,3,-2,0");
        assertThat(Files.readAllLines(folder.resolve("out/settlement.csv")).stream()
                        .skip(1))
                .isNotEmpty()
                .allMatch(line -> line.startsWith(start.toString()));
    }
}
