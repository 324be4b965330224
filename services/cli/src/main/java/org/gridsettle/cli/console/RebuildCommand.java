package org.gridsettle.cli.console;

import java.nio.file.Files;
import java.util.concurrent.Callable;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.store.Offsets;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.reports.page.Display;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Empties the read model, so that it is filled again from the topics. */
@Command(
        name = "rebuild",
        description = "Empty the console's read model, which 'serve' then fills again from the topics. Runs are kept.")
public final class RebuildCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final DataDirOption dataDir = new DataDirOption();

    @Mixin
    private final DatabaseOption databaseOption = new DatabaseOption();

    @Override
    public Integer call() {
        String location = databaseOption.location(dataDir.path());
        if (Database.fileOf(location).filter(Files::notExists).isPresent()) {
            throw new UnusableInputException(
                    location + " does not exist; give the --data-dir or --database of 'serve'");
        }
        try (Database database = Database.open(location)) {
            long runs = database.write(sql -> {
                Offsets.lostStart(sql, Offsets.ESSENTIAL).ifPresent(loss -> {
                    throw new IllegalStateException(
                            loss
                                    + ", so the read model could not be filled again, and is left as it is; restore the topic from a backup first");
                });
                return Offsets.rewind(sql);
            });
            spec.commandLine()
                    .getErr()
                    .println("The read model is empty but for " + Display.count(runs, "run", "runs")
                            + ". 'gridsettle serve' fills it from the topics: at once if it is running.");
        }
        return ExitCode.DONE;
    }
}
