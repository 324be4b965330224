package org.gridsettle.cli.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The temporary folder that the launcher makes for this process alone. RocksDB, SQLite, OR-Tools and the compression
 * codecs unpack their native libraries there, and delete them only at an ordinary exit, which a server never makes.
 *
 * <p>The process locks a file in it. The system frees that lock when the process dies, so the next one can tell the
 * folder of a killed process from one in use.
 */
public final class TemporaryFolder {
    /** Set by the launcher, which makes the same folder {@code java.io.tmpdir}. */
    private static final String PROPERTY = "gridsettle.tmpdir";

    private static final String PREFIX = "gridsettle-process.";
    private static final String LOCK = "lock";

    private static @Nullable Path folder;

    @SuppressWarnings("UnusedVariable") // Collecting the channel would free the lock.
    private static @Nullable FileLock lock;

    private TemporaryFolder() {}

    /** Takes the launcher's folder, if it made one, and deletes those that killed processes have left beside it. */
    public static synchronized void claim() {
        Path own = Path.of(System.getProperty(PROPERTY, "")).toAbsolutePath();
        if (own.getFileName() == null || !own.getFileName().toString().startsWith(PREFIX)) {
            return;
        }
        folder = own;
        // For a signal that no command handles. Files are deleted in reverse order, so the libraries go first.
        own.toFile().deleteOnExit();
        own.resolve(LOCK).toFile().deleteOnExit();
        try {
            // Locked before it has its name, so that no other process can find it free.
            Path unnamed = own.resolve(LOCK + ".new");
            lock = FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)
                    .lock();
            Files.move(unnamed, own.resolve(LOCK));
            try (DirectoryStream<Path> others = Files.newDirectoryStream(own.resolveSibling(""), PREFIX + "*")) {
                others.forEach(other -> deleteIfAbandoned(other, own));
            }
        } catch (IOException noLocks) {
            // The command runs all the same; only a kill would leave its folder behind.
        }
    }

    /** Deletes the folder. It must be the last thing that the process does. */
    public static synchronized void release() {
        try {
            if (folder != null && Files.exists(folder)) {
                deleteTree(folder);
            }
        } catch (IOException | UncheckedIOException inUse) {
            // The next process tries again.
        }
    }

    /** Deletes a folder with all in it, without following links. */
    public static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    private static void deleteIfAbandoned(Path other, Path own) {
        try {
            if (other.equals(own)
                    || !Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
                    || !Files.getOwner(other).equals(Files.getOwner(own))) {
                return;
            }
            try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                if (channel.tryLock() != null) {
                    deleteTree(other);
                }
            }
        } catch (IOException | UncheckedIOException notOurs) {
            // Its process is just starting or ending, or another is deleting it.
        }
    }
}
