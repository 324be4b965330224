package org.gridsettle.market.engine;

import java.lang.System.Logger.Level;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.gridsettle.grid.sparse.SingularMatrixException;
import org.gridsettle.grid.work.WorkLimitException;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.book.Memo;
import org.gridsettle.market.ledger.AmountTooLargeException;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.market.result.Product;

/** Logs the stack trace of a fault in the program once, however many intervals run into it. */
final class FailureLog {
    private static final System.Logger LOG = System.getLogger(FailureLog.class.getName());
    private static final int REMEMBERED = 100;

    /** The frames further out differ with the thread, not with the fault. */
    private static final int FRAMES_COMPARED = 8;

    private record Fault(String market, Product product, Class<?> type, List<StackTraceElement> frames) {}

    private final Memo<Fault, Boolean> logged = new Memo<>(REMEMBERED, fault -> 1);

    void add(IntervalInputs inputs, Product product, Throwable failure) {
        if (failure instanceof UnsolvableException
                || failure instanceof SingularMatrixException
                || failure instanceof WorkLimitException
                || failure instanceof AmountTooLargeException) {
            // The inputs are at fault, and the notice says all there is to know.
            return;
        }
        String market = inputs.settings().market();
        List<StackTraceElement> frames =
                Stream.of(failure.getStackTrace()).limit(FRAMES_COMPARED).toList();
        logged.get(new Fault(market, product, failure.getClass(), frames), () -> {
            LOG.log(
                    Level.ERROR,
                    "Market " + market + " could not settle " + product.words() + " at "
                            + Instant.ofEpochSecond(inputs.startSec()) + "; repeats of this fault are not logged",
                    failure);
            return true;
        });
    }
}
