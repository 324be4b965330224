package org.gridsettle.pipeline.stage;

import java.time.InstantSource;

/**
 * How the stages of one process run.
 *
 * @param wallClock times grace periods and shows up mistyped times. It never closes an interval.
 * @param replay the topics are one replay's own. Its market may lie in the future, and its readers check the stamps.
 */
public record StageOptions(InstantSource wallClock, Bounds bounds, boolean replay) {
    public static final StageOptions LIVE = new StageOptions(InstantSource.system(), Bounds.USUAL, false);
    public static final StageOptions REPLAY = new StageOptions(InstantSource.system(), Bounds.USUAL, true);
}
