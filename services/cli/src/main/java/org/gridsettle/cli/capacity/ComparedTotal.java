package org.gridsettle.cli.capacity;

import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import org.gridsettle.market.capacity.CapacityClearing;
import org.gridsettle.market.capacity.Sale;
import org.gridsettle.market.result.Subscribed;

/** The totals by which methods are compared. Each name is also a column of {@code capacity-methods.csv}. */
enum ComparedTotal {
    BASE_PRICE("Base price per MW", CapacityClearing::basePricePerMw),
    LOWEST_PRICE("Lowest price", clearing -> prices(clearing).getMin()),
    HIGHEST_PRICE("Highest price", clearing -> prices(clearing).getMax()),
    SUBSCRIBED_MW(
            "Subscribed MW",
            clearing -> clearing.subscribed().stream()
                    .mapToDouble(Subscribed::subscribedMw)
                    .sum()),
    ENCLOSED_MW(
            "Enclosed MW",
            clearing -> clearing.sales().stream().mapToDouble(Sale::enclosedMw).sum()),
    CUT_LOAD_COST("Cost of cut load", CapacityClearing::cutLoadCost),
    CONSUMERS_PAY("Consumers pay", CapacityClearing::paid),
    GENERATORS_EARN("Generators earn", CapacityClearing::earned),
    SURPLUS("Operator's surplus", CapacityClearing::surplus);

    private final String heading;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<CapacityClearing> value;

    ComparedTotal(String heading, ToDoubleFunction<CapacityClearing> value) {
        this.heading = heading;
        this.value = value;
    }

    String heading() {
        return heading;
    }

    /** Not finite for a price that nobody pays. */
    double of(CapacityClearing clearing) {
        return value.applyAsDouble(clearing);
    }

    private static DoubleSummaryStatistics prices(CapacityClearing clearing) {
        return clearing.subscribed().stream()
                .mapToDouble(Subscribed::pricePerMw)
                .summaryStatistics();
    }
}
