package org.gridsettle.cli;

import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.formats.UnusableInputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into one sentence and an exit code. */
final class Failures {
    private Failures() {}

    static int wrongUsage(ParameterException failure, String[] args) {
        PrintWriter err = failure.getCommandLine().getErr();
        err.println("gridsettle: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.UNUSABLE;
    }

    static int report(Throwable failure, PrintWriter err) {
        err.println("gridsettle: " + describe(failure));
        if (System.getenv("GRIDSETTLE_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return failure instanceof UnusableInputException ? ExitCode.UNUSABLE : ExitCode.FAILED;
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && cause.toString().equals(failure.getMessage())) {
            return describe(cause);
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; allow more with JAVA_OPTS, as in JAVA_OPTS=-Xmx8g";
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        if (failure instanceof AccessDeniedException denied) {
            return "no permission to use " + denied.getFile();
        }
        if (failure instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way";
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
