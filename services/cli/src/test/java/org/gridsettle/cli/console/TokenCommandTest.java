package org.gridsettle.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenCommandTest {
    @TempDir
    private Path folder;

    @Test
    void makesListsAndRevokes() throws IOException {
        Run made =
                run("token", "create", "acme", "--role", "participant", "--market", "north", "--account", "Acme Steel");

        assertThat(made.out().strip()).matches("gs_[\\w-]{43}");
        assertThat(Files.readString(folder.resolve("tokens.json")))
                .doesNotContain(made.out().strip());
        assertThat(run("token", "list").out()).containsPattern("acme +participant +north +Acme Steel");
        assertThat(run("token", "create", "acme", "--role", "feed").err()).contains("already has a token named 'acme'");
        assertThat(run("token", "revoke", "acme").exitCode()).isZero();
        assertThat(run("token", "revoke", "acme").exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(run("token", "list").out()).isEmpty();
    }

    @Test
    void refusesRightsThatMakeNoSense() {
        assertThat(run("token", "create", "a", "--role", "participant").err())
                .contains("needs a market and an account");
        assertThat(run("token", "create", "a", "--role", "operator", "--account", "x")
                        .exitCode())
                .isEqualTo(ExitCode.UNUSABLE);
        assertThat(folder.resolve("tokens.json")).doesNotExist();
    }

    @Test
    void namesADamagedFile() throws IOException {
        Files.writeString(folder.resolve("tokens.json"), "{");

        assertThat(run("token", "list").err()).contains("tokens.json is not a token file");
    }

    @Test
    void rebuildDoesNotInventADatabase() {
        assertThat(run("rebuild").err()).contains("console.db does not exist");
        assertThat(folder).isEmptyDirectory();
    }

    private Run run(String... args) {
        return Run.of(Stream.concat(Stream.of(args), Stream.of("--data-dir", folder.toString()))
                .toArray(String[]::new));
    }
}
