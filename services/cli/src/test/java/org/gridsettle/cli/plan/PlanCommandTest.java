package org.gridsettle.cli.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridsettle.cli.Main;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
    private static final Path STUDIES = Checkout.root().resolve("examples/studies");
    private static final Path TWO_BUS = STUDIES.resolve("two-bus");

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... args) {
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
    }

    private int plan(Path study, String... flags) {
        return run(Stream.concat(Stream.of("plan", study.toString(), "--out", folder.toString()), Stream.of(flags))
                .toArray(String[]::new));
    }

    private static JsonNode summary(Path results) throws IOException {
        return new ObjectMapper().readTree(results.resolve("summary.json").toFile());
    }

    private void assertAsExpected(String expected) throws IOException {
        assertThat(folder.resolve("builds.csv"))
                .hasSameTextualContentAs(TWO_BUS.resolve(expected).resolve("builds.csv"));
        assertThat(summary(folder).get("social_cost").asDouble())
                .isEqualTo(summary(TWO_BUS.resolve(expected)).get("social_cost").asDouble());
        assertThat(summary(folder).get("status").asText()).isEqualTo("converged");
        assertThat(summary(folder).get("directed").asBoolean()).isFalse();
    }

    private Path editedTwoBus(String old, String replacement) throws IOException {
        Path study = Files.createDirectory(folder.resolve("study"));
        for (String name : List.of("study.yaml", "grid.m", "periods.csv", "candidates.csv")) {
            Files.writeString(
                    study.resolve(name), Files.readString(TWO_BUS.resolve(name)).replace(old, replacement));
        }
        return study;
    }

    @Test
    void plansTwoBusesAndComparesWithTheCentralPlan() throws IOException {
        assertThat(plan(TWO_BUS, "--central-seconds", "600")).isZero();
        assertAsExpected("expected");
        assertThat(summary(folder).at("/central/proven_optimal").asBoolean()).isTrue();
        assertThat(summary(folder).at("/generation_only/social_cost").asDouble())
                .isEqualTo(157_968_000);
        assertThat(out.toString()).contains("costs the same as the central least-cost plan");
        assertThat(err.toString()).contains("market, round 1");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Convergence", "Capacity signals", "without transmission");
    }

    @Test
    void leavesTheLinesOut() throws IOException {
        assertThat(plan(TWO_BUS, "--generation-only", "--central-seconds", "0")).isZero();
        assertAsExpected("expected-generation-only");
        assertThat(folder.resolve("signals.csv")).content().contains("B1,2,B,").doesNotContain("A2");
        assertThat(folder.resolve("central-builds.csv")).doesNotExist();
    }

    @Test
    void aYearReplaysAtThePlansPrices() throws IOException {
        assertThat(plan(TWO_BUS, "--scenario-year", "3", "--central-seconds", "0"))
                .isZero();
        Path settled = folder.resolve("settled");
        assertThat(run("replay", folder.resolve("year-3").toString(), "--direct", "--out", settled.toString()))
                .isZero();
        assertThat(folder.resolve("prices.csv")).content().contains("3,peak,2,20.570776\n");
        assertThat(settled.resolve("prices.csv")).content().contains("2000-01-01T01:00:00Z,2,20.570776,");
        assertThat(settled.resolve("settlement.csv")).content().contains("2000-01-01T01:00:00Z,T,flowgate,74.20,");
    }

    @Test
    void anInfeasibleStudyFailsAndLeavesNoEarlierPlanBehind() throws IOException {
        Files.writeString(folder.resolve("builds.csv"), "name,year\n");
        assertThat(plan(editedTwoBus("2760,1.45", "2760,4"))).isEqualTo(ExitCode.FAILED);
        assertThat(err.toString()).contains("year 4", "bus 2");
        assertThat(summary(folder).get("buses").toString()).isEqualTo("[2]");
        assertThat(folder.resolve("builds.csv")).doesNotExist();
    }

    @Test
    void namesStayText() throws IOException {
        assertThat(plan(editedTwoBus("A,A2", "<b>,=A2"), "--central-seconds", "0"))
                .isZero();
        assertThat(folder.resolve("builds.csv")).content().contains("'=A2,2");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");
    }

    @Test
    void aYearOutsideTheStudyIsRefused() {
        assertThat(plan(TWO_BUS, "--scenario-year", "9")).isEqualTo(ExitCode.UNUSABLE);
        assertThat(err.toString()).contains("--scenario-year 9");
    }

    @Test
    void transmissionLowersTheCostOfTheThirtyBusStudy() throws IOException {
        assertThat(plan(STUDIES.resolve("thirty-bus"), "--central-seconds", "0"))
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("prices.csv"))).hasSize(1 + 10 * 4 * 30);
        assertThat(summary(folder).get("social_cost").asDouble())
                .isLessThan(summary(folder).at("/generation_only/social_cost").asDouble());
    }
}
