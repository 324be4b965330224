package org.gridsettle.market.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.result.Notice;

/** What one rule sees of an interval. It holds the rule's outputs apart until the rule has succeeded. */
final class RuleContext {
    private final MarketRule rule;
    private final IntervalInputs inputs;
    private final ClearingCaches caches;
    private final Determinants earlier;
    private final Determinants given = new Determinants();
    private final List<Notice> notices = new ArrayList<>();

    RuleContext(MarketRule rule, IntervalInputs inputs, ClearingCaches caches, Determinants earlier) {
        this.rule = rule;
        this.inputs = inputs;
        this.caches = caches;
        this.earlier = earlier;
    }

    IntervalInputs inputs() {
        return inputs;
    }

    Settings settings() {
        return inputs.settings();
    }

    <T> T get(Determinant<T> determinant) {
        if (rule.needs().contains(determinant)) {
            return earlier.get(determinant);
        }
        requireGives(determinant);
        return given.get(determinant);
    }

    <T> void give(Determinant<T> determinant, T value) {
        requireGives(determinant);
        given.put(determinant, value);
    }

    void report(Collection<Notice> more) {
        notices.addAll(more);
    }

    /** The key must hold all that the value depends on, or the cache would change results. */
    <K, V> V cached(ClearingCaches.Kind<K, V> kind, K key, Supplier<V> compute) {
        return caches.get(kind, key, compute);
    }

    Determinants given() {
        return given;
    }

    List<Notice> notices() {
        return notices;
    }

    private void requireGives(Determinant<?> determinant) {
        if (!rule.gives().contains(determinant)) {
            throw new IllegalStateException(
                    "the rule for " + rule.product().words() + " does not declare " + determinant.name());
        }
    }
}
