package org.gridsettle.cli.capacity;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.ReaderProblems;
import org.gridsettle.cli.replay.ScenarioFlags;
import org.gridsettle.formats.Problems;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.formats.scenario.Scenario;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.ReadingRun;
import org.gridsettle.market.input.Rejection;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.Notice;
import org.gridsettle.reports.page.TextTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridsettle capacity}. */
@Command(name = "capacity", description = "Clear a scenario's capacity periods by every method, side by side.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CapacityCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario folder.")
    private Path path;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write every figure to CSV files in this folder.")
    private @Nullable Path out;

    @Mixin
    private ScenarioFlags flags;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = flags.open(path);
        Set<Rejection> rejections = ConcurrentHashMap.newKeySet();
        InputBook book = read(scenario, new ReaderProblems(rejections::add, err::println));
        List<MethodComparison> periods =
                MethodComparison.ofEachPeriod(book, scenario.settings().capacity(), notice -> {
                    if (notice.kind() == Notice.Kind.SET_ASIDE) {
                        rejections.add(new Rejection(notice.origin(), notice.message()));
                    } else {
                        err.println("warning: " + TextTable.printable(notice.message()));
                    }
                });
        rejections.stream()
                .sorted(Comparator.comparing((Rejection row) -> row.origin().source())
                        .thenComparingLong(row -> row.origin().line())
                        .thenComparing(Rejection::reason))
                .map(row -> "rejected: " + row.origin().source() + " line "
                        + row.origin().line() + ": " + row.reason())
                .forEach(line -> err.println(TextTable.printable(line)));
        if (periods.isEmpty()) {
            throw new UnusableInputException(path + " has no period with both capacity offers and subscriptions");
        }
        periods.forEach(period -> ComparisonTables.print(
                period, scenario.settings().currency(), spec.commandLine().getOut()));
        if (out != null) {
            ComparisonFiles.write(periods, out);
        }
        return rejections.isEmpty() ? ExitCode.DONE : ExitCode.ROWS_REJECTED;
    }

    private static InputBook read(Scenario scenario, Problems problems) {
        InputBook book = new InputBook();
        InputSink withoutMeters = new InputSink() {
            @Override
            public synchronized void version(Version<?> version) {
                if (!(version.content() instanceof Meter)) {
                    book.add(version);
                }
            }

            @Override
            public void readings(ReadingRun run) {
                // No clearing depends on them.
            }
        };
        scenario.read(System.currentTimeMillis(), withoutMeters, problems);
        return book;
    }
}
