package org.gridsettle.market.engine;

import java.util.function.IntUnaryOperator;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.explain.Explainer;
import org.gridsettle.market.explain.Explanation;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.IntervalResult;

/** Settles intervals, each as a pure function of its inputs. Thread-safe; one engine can serve many markets. */
public final class IntervalEngine {
    private final Clearings clearings;
    private final FailureLog failures = new FailureLog();

    public IntervalEngine() {
        this(IntUnaryOperator.identity());
    }

    /** Every cache size passes through {@code bounds}, so that a test can shrink them. No result depends on them. */
    public IntervalEngine(IntUnaryOperator bounds) {
        clearings = new Clearings(bounds);
    }

    /** A product that cannot be settled gets a notice and no rows; see {@link IntervalResult#failedGroups}. */
    public IntervalResult settle(IntervalInputs inputs) {
        return new IntervalRun(clearings, failures, inputs, null).result();
    }

    /** Settles the interval again, and listens for the parts of one amount. One that does not arise is zero. */
    public Explanation explain(IntervalInputs inputs, String account, Charge charge) {
        Explainer explainer = new Explainer(account, charge);
        new IntervalRun(clearings, failures, inputs, explainer).result();
        // Itemising sums in another order, so the amount comes from a plain run.
        return explainer.explain(inputs, settle(inputs), new Qualities(inputs).of(account, charge));
    }
}
