package org.gridsettle.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all benchmarks share: scratch space, the command under test and, once one needs it, a running pipeline. */
final class Bench implements AutoCloseable {
    private final Path checkout;
    private final Path launcher;
    private final double scale;
    private final Path scratch;
    private @Nullable Rig rig;
    private boolean launched;

    Bench(Path checkout, Path launcher, double scale) throws IOException {
        this.checkout = checkout;
        this.launcher = launcher;
        this.scale = scale;
        this.scratch = Files.createTempDirectory("gridsettle-benchmarks-");
        Runtime.getRuntime().addShutdownHook(new Thread(this::abandon));
    }

    /** A fast wrong answer is no result. */
    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    int scaled(int count) {
        return Math.max(1, (int) Math.round(count * scale));
    }

    Path example(String name) {
        return checkout.resolve("examples").resolve(name);
    }

    Path folder(String name) throws IOException {
        return Files.createTempDirectory(scratch, name);
    }

    /** Runs the command as a user would, with these options for its JVM. */
    Child gridsettle(String javaOptions, Object... args) throws IOException, InterruptedException {
        return Child.run(command(javaOptions, args), folder("log"));
    }

    ProcessBuilder command(String javaOptions, Object... args) throws IOException, InterruptedException {
        if (!launched) {
            launched = true;
            // The first launch may have to build.
            gridsettle("", "--version");
        }
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(launcher.toAbsolutePath()), Stream.of(args))
                .map(Object::toString)
                .toList());
        command.environment().keySet().removeAll(List.of("GRIDSETTLE_MODULE", "main_class"));
        command.environment().put("JAVA_OPTS", javaOptions);
        return command;
    }

    /** Runs a class of the benchmarks in a JVM of its own. */
    Child java(Class<?> main, Path... args) throws IOException, InterruptedException {
        Stream<String> jvm = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        return Child.run(
                new ProcessBuilder(
                        Stream.concat(jvm, Stream.of(args).map(Path::toString)).toList()),
                folder("log"));
    }

    Rig rig() throws IOException, InterruptedException {
        if (rig == null) {
            rig = new Rig(folder("pipeline"));
        }
        return rig;
    }

    /** An interrupted run must not leave gigabytes and a replay behind. */
    private void abandon() {
        ProcessHandle.current().children().forEach(ProcessHandle::destroy);
        try {
            if (Files.exists(scratch)) {
                delete(scratch);
            }
        } catch (IOException | UncheckedIOException stillInUse) {
            System.err.println("Some files are left in " + scratch);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (rig != null) {
                rig.close();
            }
        } finally {
            delete(scratch);
        }
    }
}
