package org.gridsettle.market.engine;

import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.result.Accruals;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.Product;

/**
 * How one product is settled in an interval. A rule may read and give only the determinants that it names, and accrue
 * only the charges whose {@link Charge.Group} belongs to its product. If it throws, nothing that it did is kept.
 *
 * @param applies whether it runs in an interval; rules for one product must exclude each other
 * @param needs what earlier rules must have given
 * @param clearing finds prices and cleared quantities; it runs for open intervals too
 * @param charging turns determinants into unrounded money, once the interval has closed; it runs again to explain it
 */
record MarketRule(
        Product product,
        Predicate<IntervalInputs> applies,
        Set<Determinant<?>> needs,
        Set<Determinant<?>> gives,
        Consumer<RuleContext> clearing,
        BiConsumer<RuleContext, Accruals> charging) {}
