package org.gridsettle.cli.diff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.reports.diff.ResultDiff;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridsettle diff}. */
@Command(name = "diff", description = "Compare two result folders.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class DiffCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "BEFORE", description = "A folder that replay or export wrote.")
    private Path before;

    @Parameters(index = "1", paramLabel = "AFTER", description = "Another.")
    private Path after;

    @Option(
            names = "--top",
            paramLabel = "N",
            defaultValue = "20",
            description = "How many accounts and buses to list (default ${DEFAULT-VALUE}).")
    private int top;

    @Option(names = "--out", paramLabel = "FILE", description = "Also write every amount that differs, as CSV.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        if (top < 1) {
            throw new UnusableInputException("--top must be at least 1");
        }
        Path folder = out == null ? null : out.getParent();
        if (folder != null) {
            Files.createDirectories(folder);
        }
        ResultDiff.of(before, after, out).print(spec.commandLine().getOut(), top);
        return ExitCode.DONE;
    }
}
