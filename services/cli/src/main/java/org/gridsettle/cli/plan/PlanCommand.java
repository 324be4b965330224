package org.gridsettle.cli.plan;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.gridsettle.cli.files.TableFlags;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.study.StudyFolder;
import org.gridsettle.planning.market.Round;
import org.gridsettle.planning.security.InfeasibleStudyException;
import org.gridsettle.planning.study.Study;
import org.gridsettle.reports.page.Display;
import org.gridsettle.reports.page.TextTable;
import org.gridsettle.reports.study.StudyFindings;
import org.gridsettle.reports.study.StudyResults;
import org.gridsettle.reports.study.YearScenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs an expansion study. */
@Command(
        name = "plan",
        description = "Run an expansion study: what investors build on prices and capacity signals, and what it costs.")
public final class PlanCommand implements Callable<Integer> {
    private static final int MOST_CENTRAL_SECONDS = 86_400;

    @Parameters(paramLabel = "STUDY", description = "A folder with study.yaml, grid.m, periods.csv and candidates.csv.")
    private Path studyFolder = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the results go.")
    private Path outFolder = Path.of("");

    @Option(names = "--generation-only", description = "Leave the candidate lines out.")
    private boolean generationOnly;

    @Option(
            names = "--scenario-year",
            paramLabel = "YEAR",
            description = "Also write this year of the plan as a scenario, to DIR/year-YEAR. May be repeated.")
    private List<Integer> scenarioYears = new ArrayList<>();

    @Option(
            names = "--central-seconds",
            paramLabel = "N",
            description =
                    "The time allowed for the central least-cost plan; 0 leaves it out. Default: ${DEFAULT-VALUE}.")
    private int centralSeconds = 15;

    @Mixin
    private TableFlags tableFlags = new TableFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        var commandLine = Objects.requireNonNull(spec).commandLine();
        PrintWriter err = commandLine.getErr();
        StudyFolder read = StudyFolder.read(
                studyFolder, tableFlags.options(), warning -> err.println("warning: " + TextTable.printable(warning)));
        Study study = generationOnly ? read.study().withoutLines() : read.study();
        checkFlags(study);
        var results = new StudyResults(outFolder);
        StudyFindings findings;
        try {
            String name =
                    String.valueOf(studyFolder.toAbsolutePath().normalize().getFileName());
            findings = new StudyRun(study, err).run(name, read.currency(), Duration.ofSeconds(centralSeconds));
        } catch (InfeasibleStudyException infeasible) {
            results.writeInfeasible(infeasible);
            throw infeasible;
        }
        results.write(findings);
        findings.notes().forEach(note -> err.println("warning: " + note));
        PrintWriter out = commandLine.getOut();
        print(findings, out);
        for (int year : scenarioYears) {
            Path folder = outFolder.resolve("year-" + year);
            YearScenario.write(findings, year, folder);
            out.println("Year " + year + " as a scenario, an hour for each subperiod: " + folder);
        }
        out.println("Report: " + results.report());
        return ExitCode.DONE;
    }

    private void checkFlags(Study study) {
        if (centralSeconds < 0 || centralSeconds > MOST_CENTRAL_SECONDS) {
            throw new UnusableInputException("--central-seconds must be from 0 to " + MOST_CENTRAL_SECONDS);
        }
        for (int year : scenarioYears) {
            if (!study.years().contains(year)) {
                throw new UnusableInputException(
                        "--scenario-year " + year + " is not one of the study's years " + study.years());
            }
        }
    }

    private static void print(StudyFindings findings, PrintWriter out) {
        TextTable builds = findings.builds();
        if (builds.isEmpty()) {
            out.println("Nothing is built.");
        } else {
            out.println("Year in which each plan builds:");
            builds.print(out);
        }
        Round result = findings.market().result();
        out.println("Social cost of the market's plan: "
                + Display.number(result.costs().social(), 0) + " " + findings.currency()
                + ", with capacity payments of " + Display.number(result.capacityPayments(), 0) + ".");
        findings.comparison().ifPresent(out::println);
    }
}
