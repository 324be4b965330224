package org.gridsettle.cli.cluster;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.gridsettle.cli.process.ExitCode;
import org.gridsettle.cli.process.TemporaryFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Things that are closed in the reverse order of their opening, also when the process is told to stop. */
public final class Resources implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Resources.class);

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Thread onSignal;
    private boolean closed;

    private Resources(Runnable afterSignal) {
        onSignal = new Thread(
                () -> {
                    closeAll();
                    TemporaryFolder.release();
                    afterSignal.run();
                },
                "gridsettle-stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    /** For a command that a signal interrupts. */
    public static Resources ofCommand() {
        return new Resources(() -> {});
    }

    /** For a server, whose proper end is SIGTERM or Ctrl-C: it then exits with 0. */
    public static Resources ofServer(PrintWriter err) {
        return new Resources(() -> {
            err.println("Stopped.");
            err.flush();
            Runtime.getRuntime().halt(ExitCode.DONE);
        });
    }

    /** Opens one more. A signal waits for that, so that nothing is left half open. */
    public synchronized <T extends AutoCloseable> T open(Callable<T> opener) throws Exception {
        if (closed) {
            throw new InterruptedException("stopped while starting");
        }
        T resource = opener.call();
        open.push(resource);
        return resource;
    }

    /** A folder that is deleted with all in it. */
    public Path temporaryFolder() throws Exception {
        Path folder = Files.createTempDirectory("gridsettle-");
        open(() -> () -> TemporaryFolder.deleteTree(folder));
        return folder;
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException stopping) {
            // Whatever the signal made fail is no failure to report, so this thread waits for the process to end.
            while (true) {
                LockSupport.park();
            }
        }
    }

    private synchronized void closeAll() {
        closed = true;
        while (!open.isEmpty()) {
            try {
                open.pop().close();
            } catch (Exception failed) {
                LOG.warn("Something did not close cleanly", failed);
            }
        }
    }
}
