package org.gridsettle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.gridsettle.cli.fixtures.Run;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.replay.Replays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class OptionDefaultsTest {
    @TempDir
    Path folder;

    private static Object valueOf(String flag, Map<String, String> environment, String... args) {
        CommandLine commandLine = Main.commandLine(args).setDefaultValueProvider(OptionDefaults.of(environment, args));
        return commandLine
                .parseArgs(args)
                .subcommand()
                .commandSpec()
                .findOption(flag)
                .getValue();
    }

    private String settings(String text) throws IOException {
        return Files.writeString(folder.resolve("gridsettle.properties"), text).toString();
    }

    @Test
    void theCommandLineBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        String file = settings("port=1\nserve.port=2\n");
        assertThat(valueOf("--port", Map.of("GRIDSETTLE_PORT", ""), "serve")).isEqualTo(8080);
        assertThat(valueOf("--port", Map.of(), "serve", "--settings", file)).isEqualTo(2);
        assertThat(valueOf("--port", Map.of("GRIDSETTLE_SETTINGS", file), "serve"))
                .isEqualTo(2);
        assertThat(valueOf("--port", Map.of("GRIDSETTLE_PORT", "3"), "serve", "--settings=" + file))
                .isEqualTo(3);
        Map<String, String> both = Map.of("GRIDSETTLE_PORT", "3", "GRIDSETTLE_SERVE_PORT", "4");
        assertThat(valueOf("--port", both, "serve")).isEqualTo(4);
        assertThat(valueOf("--port", both, "serve", "--port", "5")).isEqualTo(5);
    }

    @Test
    void aValueIsTakenAsItIsWritten() {
        String url = "jdbc:postgresql://db/x?password=a$$b${user.home}";
        assertThat(valueOf("--database", Map.of("GRIDSETTLE_DATABASE", url), "serve"))
                .isEqualTo(url);
    }

    @Test
    void everyFlagOfEveryCommandHasAVariable() {
        Main.commandLine().getSubcommands().values().forEach(OptionDefaultsTest::assertFlagsHaveVariables);
    }

    @Test
    void requiredFlagsSwitchesAndPairsComeFromTheFile() throws IOException {
        Path out = folder.resolve("out");
        String file = settings("out=" + out + "\ndirect=true\nreplay.set=currency=JPY\n");
        Run outcome = Replays.run("replay", Replays.example("three-node"), "--settings", file);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        assertThat(Files.readString(out.resolve("settlement.csv")))
                .contains("energy")
                .doesNotContain(".00");
    }

    @Test
    void aMisspeltKeyIsRefusedWithoutItsValue() throws IOException {
        Run outcome = Replays.run("check", folder, "--settings", settings("databse=hunter2\n"));
        assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(outcome.err()).contains("databse").doesNotContain("hunter2");
    }

    @Test
    void aMissingFileIsUnusable() {
        Run outcome = Replays.run("check", folder, "--settings", folder.resolve("none"));
        assertThat(outcome.exitCode()).isEqualTo(ExitCode.UNUSABLE);
        assertThat(outcome.err()).contains("cannot be read");
    }

    private static void assertFlagsHaveVariables(CommandLine command) {
        for (OptionSpec option : command.getCommandSpec().options()) {
            String variable = "GRIDSETTLE"
                    + option.longestName().substring(1).replace('-', '_').toUpperCase(Locale.ROOT);
            if (!option.longestName().equals(OptionDefaults.FILE_FLAG)) {
                assertThat(OptionDefaults.of(Map.of(variable, "x"), new String[0])
                                .defaultValue(option))
                        .as(variable)
                        .isEqualTo(option.usageHelp() || option.versionHelp() ? null : "x");
            }
        }
        command.getSubcommands().values().forEach(OptionDefaultsTest::assertFlagsHaveVariables);
    }
}
