package org.gridsettle.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.gridsettle.cli.process.Logs;
import org.gridsettle.cli.process.Secrets;
import org.gridsettle.cli.process.TemporaryFolder;
import org.gridsettle.formats.UnusableInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code gridsettle} command. */
@Command(
        name = "gridsettle",
        description = "Settles electricity markets.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "gridsettle 1.0.0")
public final class Main {
    /** Declared for the parser and the help text; {@link OptionDefaults} reads it. */
    @Option(
            names = OptionDefaults.FILE_FLAG,
            paramLabel = "FILE",
            scope = CommandLine.ScopeType.INHERIT,
            description =
                    "A properties file with values for flags, such as port=8081. The environment gives them too, as GRIDSETTLE_PORT.")
    @Nullable
    String settingsFile;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        TemporaryFolder.claim();
        int exitCode = run(out, err, args);
        TemporaryFolder.release();
        System.exit(exitCode);
    }

    /** Runs one command, and gives its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        Logs.silence();
        PrintWriter safeErr = Secrets.hiding(err);
        try {
            return commandLine(args)
                    .setDefaultValueProvider(OptionDefaults.of(System.getenv(), args))
                    .setOut(out)
                    .setErr(safeErr)
                    .execute(args);
        } catch (UnusableInputException unusableSettings) {
            return Failures.report(unusableSettings, safeErr);
        } catch (OutOfMemoryError exhausted) {
            return Failures.report(exhausted, safeErr);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The parser for these arguments; without any, for every command. */
    public static CommandLine commandLine(String... args) {
        CommandLine commandLine = new CommandLine(new Main());
        Commands.neededFor(args).forEach(commandLine::addSubcommand);
        return commandLine
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Instant.class, Main::time)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Failures::wrongUsage)
                .setExecutionExceptionHandler((failure, failed, parsed) -> Failures.report(failure, failed.getErr()));
    }

    private static Instant time(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException malformed) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a time like 2026-01-15T00:00:00Z");
        }
    }
}
