package org.gridsettle.planning.study;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * For each candidate, the stage from which it <em>stands</em> (is built and in service), or {@link #NEVER}. Once built,
 * it stays.
 */
public record Plan(List<Integer> firstStages) {
    public static final int NEVER = Integer.MAX_VALUE;

    public Plan {
        firstStages = List.copyOf(firstStages);
    }

    public static Plan everything(Study study) {
        return new Plan(Collections.nCopies(study.candidates().size(), 0));
    }

    public boolean builds(int candidate) {
        return firstStages.get(candidate) != NEVER;
    }

    public boolean stands(int candidate, int stage) {
        return firstStages.get(candidate) <= stage;
    }

    /** The candidates that stand in a stage, ascending. */
    public List<Integer> standing(int stage) {
        return IntStream.range(0, firstStages.size())
                .filter(candidate -> stands(candidate, stage))
                .boxed()
                .toList();
    }

    /** The year in which a candidate is built, if it is. */
    public OptionalInt year(Study study, int candidate) {
        return builds(candidate) ? OptionalInt.of(study.years().get(firstStages.get(candidate))) : OptionalInt.empty();
    }
}
