package org.gridsettle.cli.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.ConsoleHandler;
import java.util.logging.FileHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;

/** Keeps the libraries' logs off the terminal, unless {@code GRIDSETTLE_DEBUG} is set. */
public final class Logs {
    private static final int FILE_BYTES = 20 << 20;
    private static final int FILES = 5;

    private Logs() {}

    public static void silence() {
        System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT.%1$tL %4$s %3$s: %5$s%6$s%n");
        LogManager.getLogManager().reset();
        Logger.getLogger("").setLevel(Level.OFF);
        if (System.getenv("GRIDSETTLE_DEBUG") != null) {
            add(new ConsoleHandler());
        }
    }

    /** Writes to {@code gridsettle-0.log} in the folder from now on, keeping a few older files. */
    public static void keepIn(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileHandler file =
                new FileHandler(folder.toString().replace("%", "%%") + "/gridsettle-%g.log", FILE_BYTES, FILES, true);

        add(file);
    }

    private static void add(Handler handler) {
        Logger root = Logger.getLogger("");
        root.setLevel("info".equals(System.getenv("GRIDSETTLE_DEBUG")) ? Level.INFO : Level.WARNING);
        handler.setFormatter(Secrets.logFormatter());
        root.addHandler(handler);
    }
}
