package org.gridsettle.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.console.sql.Database;
import org.gridsettle.console.store.Offsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebuildCommandTest {
    @Test
    void keepsAReadModelWhoseLedgerTopicHasLostItsStart(@TempDir Path folder) {
        String location = folder.resolve("console.db").toString();
        try (Database database = Database.open(location)) {
            database.write(sql -> sql.update("INSERT INTO offsets VALUES ('eu.settlements', 1, 'id', 90, 40, FALSE)"));
            assertThat(Run.of("rebuild", "--database", location)
                            .exits(ExitCode.FAILED)
                            .err())
                    .contains("first 40 records of eu.settlements-1");
            assertThat(database.read(Offsets::stored)).hasSize(1);
        }
    }
}
