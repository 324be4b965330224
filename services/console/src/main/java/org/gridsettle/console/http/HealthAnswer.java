package org.gridsettle.console.http;

/** An answer that keeps its form when the check fails, and is then sent with status 503. */
public interface HealthAnswer {
    boolean passes();
}
