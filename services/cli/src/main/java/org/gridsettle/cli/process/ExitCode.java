package org.gridsettle.cli.process;

/** The exit codes that scripts rely on. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int UNUSABLE = 2;
    public static final int ROWS_REJECTED = 3;

    private ExitCode() {}
}
