package org.gridsettle.pipeline.stage;

/**
 * Gives the size of a batch, buffer or cache. No amount may depend on one, which the simulation checks by shrinking them
 * all until small histories cross them.
 */
@FunctionalInterface
public interface Bounds {
    Bounds USUAL = usual -> usual;

    /** At least 1, and the same each time that it is asked. */
    int of(int usual);
}
