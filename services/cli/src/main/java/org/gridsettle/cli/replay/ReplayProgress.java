package org.gridsettle.cli.replay;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Objects;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar of settled intervals on standard error. It shows only on a terminal, and leaves no trace. */
public final class ReplayProgress implements AutoCloseable {
    private static final int WIDTH = 78;
    private static final int REFRESH_MS = 100;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;
    private boolean closed;

    ReplayProgress(PrintWriter err, long intervals, boolean onTerminal) {
        this.err = err;
        bar = onTerminal
                ? new ProgressBarBuilder()
                        .setInitialMax(intervals)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REFRESH_MS)
                        .continuousUpdate()
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build()
                : null;
    }

    /** From Java 22 on there can be a console without a terminal, and a method that tells. */
    static boolean isOnTerminal() {
        Console console = System.console();
        try {
            return Objects.nonNull(console)
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** Names what is going on, in a word or two. */
    public void stage(String name) {
        if (bar != null) {
            bar.setExtraMessage(name);
        }
    }

    /** One more interval is settled. */
    public void step() {
        if (bar != null) {
            bar.step();
        }
    }

    /** This many intervals are still to be settled. */
    void remaining(long intervals) {
        if (bar != null) {
            bar.stepTo(Math.max(bar.getCurrent(), bar.getMax() - intervals));
        }
    }

    /** All intervals are settled. Through Kafka the last of them are never reported one by one. */
    void settled() {
        if (bar != null) {
            bar.stepTo(bar.getMax()).refresh();
        }
    }

    /** Prints a line above the bar. */
    synchronized void println(String line) {
        erase();
        err.println(line);
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            erase();
        }
        if (bar != null) {
            bar.close();
        }
    }

    private synchronized void draw(String line) {
        if (!closed) {
            err.print("\r" + line);
            err.flush();
        }
    }

    private void erase() {
        if (bar != null) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
        }
    }
}
