package org.gridsettle.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gridsettle.pipeline.broker.Ports;
import org.gridsettle.testing.Prerequisites;

/** A PostgreSQL server of the test's own, on loopback. */
final class ThrowawayPostgres {
    private static final Path INSTALLED = Path.of("/usr/lib/postgresql");
    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private final Path programs;
    private final Path folder;
    private final int port = Ports.free();

    ThrowawayPostgres(Path folder) throws Exception {
        this.programs = programs();
        this.folder = folder;
        if (IS_ROOT) {
            // The server refuses to run as root.
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        run("initdb", "-D", "data", "-U", "gridsettle", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        start();
    }

    String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=gridsettle";
    }

    void start() throws Exception {
        run("pg_ctl", "start", "-D", "data", "-w", "-l", "server.log", "-o", "-h 127.0.0.1 -p " + port + " -k '' -F");
    }

    void stop() throws Exception {
        run("pg_ctl", "stop", "-D", "data", "-w", "-m", "fast");
    }

    private void run(String program, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                IS_ROOT ? List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path output = folder.resolve(program + ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", program).isTrue();
        assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    }

    private static Path programs() throws IOException {
        Prerequisites.require(Files.isDirectory(INSTALLED), "PostgreSQL in " + INSTALLED);
        try (Stream<Path> versions = Files.list(INSTALLED)) {
            Optional<Path> found = versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.exists(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder());
            Prerequisites.require(found.isPresent(), "PostgreSQL's server");
            return found.orElseThrow();
        }
    }
}
