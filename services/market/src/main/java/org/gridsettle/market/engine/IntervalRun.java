package org.gridsettle.market.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.book.CapacityInputs;
import org.gridsettle.market.book.IntervalInputs;
import org.gridsettle.market.capacity.CapacityClearing;
import org.gridsettle.market.capacity.Excess;
import org.gridsettle.market.congestion.EnergyGroup;
import org.gridsettle.market.congestion.Rents;
import org.gridsettle.market.congestion.SettledPosition;
import org.gridsettle.market.congestion.ShiftFactorRows;
import org.gridsettle.market.energy.Dispatch;
import org.gridsettle.market.explain.Explainer;
import org.gridsettle.market.input.ReactiveNeed;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.ledger.Accrued;
import org.gridsettle.market.reactive.ReactiveClearing;
import org.gridsettle.market.reactive.ReactivePayments;
import org.gridsettle.market.result.Accruals;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.IntervalResult;
import org.gridsettle.market.result.Notice;
import org.gridsettle.market.result.PositionLimit;
import org.gridsettle.market.result.Product;
import org.gridsettle.market.result.ReactiveAward;
import org.gridsettle.market.result.Subscribed;
import org.gridsettle.market.result.TracedSupply;
import org.gridsettle.market.result.WeightPayment;
import org.jspecify.annotations.Nullable;

/** One pass through an interval's markets: energy, and then capacity and reactive power, which fail on their own. */
final class IntervalRun {
    /** One watt: less is the solver's rounding, and limits nobody. */
    private static final double LEAST_UNSERVED_MW = 1e-6;

    private final Clearings clearings;
    private final FailureLog failures;
    private final IntervalInputs inputs;
    private final Settings settings;
    private final @Nullable Explainer explainer;
    private final Qualities qualities;

    private final List<Amount> amounts = new ArrayList<>();
    private final Set<Notice> notices;
    private List<Subscribed> subscribed = List.of();
    private List<PositionLimit> limits = List.of();
    private List<ReactiveAward> awards = List.of();
    private List<TracedSupply> tracing = List.of();
    private List<WeightPayment> reactivePayments = List.of();

    IntervalRun(Clearings clearings, FailureLog failures, IntervalInputs inputs, @Nullable Explainer explainer) {
        this.clearings = clearings;
        this.failures = failures;
        this.inputs = inputs;
        this.explainer = explainer;
        settings = inputs.settings();
        qualities = new Qualities(inputs);
        notices = new LinkedHashSet<>(inputs.notices());
    }

    IntervalResult result() {
        Grid grid = inputs.grid();
        if (grid == null) {
            return failed("the market has no grid");
        }
        try {
            return settle(grid);
        } catch (RuntimeException | StackOverflowError failure) {
            failures.add(inputs, Product.ENERGY, failure);
            return failed(cause(failure));
        }
    }

    private IntervalResult settle(Grid grid) {
        ShiftFactorRows factors = clearings.network(grid);
        DcNetwork network = factors.network();
        var auction = new Clearings.Auction(
                grid, Positions.offers(inputs), Positions.bids(inputs), inputs.flowgates(), settings.energy());
        Dispatch dispatch = clearings.dispatch(network, auction);
        dispatch.warnings().forEach(warning -> notices.add(Notice.warning(warning)));
        List<SettledPosition> positions = Positions.settled(inputs, grid, dispatch);
        Rents rents = new Rents(factors, dispatch, positions, settings.energy());
        notices.addAll(rents.warnings());
        charge(accruals -> notices.addAll(new EnergyGroup(rents, settings, accruals)
                .accrue(inputs.rights(), inputs.flowgates(), explainer == null ? null : explainer.account())));

        boolean scarce =
                inputs.scarce() || dispatch.cleared().stream().anyMatch(row -> row.unservedMw() > LEAST_UNSERVED_MW);
        onItsOwn(Product.CAPACITY, () -> settleCapacity(scarce, positions));
        ReactiveNeed need = inputs.reactiveNeed();
        if (need != null) {
            onItsOwn(Product.REACTIVE_POWER, () -> settleReactive(auction, need, positions));
        }
        amounts.sort(Amount.ORDER);
        return new IntervalResult(
                inputs.startSec(),
                inputs.closed(),
                NetworkRows.prices(network, dispatch, rents),
                NetworkRows.cleared(dispatch),
                NetworkRows.flows(network, dispatch, rents, settings.intervalHours()),
                subscribed,
                limits,
                awards,
                tracing,
                reactivePayments,
                Collections.unmodifiableList(amounts),
                List.copyOf(notices));
    }

    private void settleCapacity(boolean scarce, List<SettledPosition> positions) {
        List<Subscribed> rows = new ArrayList<>();
        List<Consumer<Accruals>> charges = new ArrayList<>();
        List<PositionLimit> binding = new ArrayList<>();
        for (CapacityInputs part : inputs.capacity()) {
            CapacityClearing clearing = clearings.capacity(part, settings.capacity());
            notices.addAll(clearing.notices());
            rows.addAll(part.first() ? clearing.subscribed() : List.of());
            charges.add(accruals ->
                    clearing.accrue(part.held().toSec() - part.held().fromSec(), accruals));
            if (scarce && part.held().contains(inputs.startSec())) {
                binding.addAll(clearing.limits());
            }
        }
        if (scarce) {
            charges.add(accruals -> Excess.accrue(
                    Positions.withdrawalsMw(positions),
                    binding,
                    settings.intervalHours(),
                    settings.capacity(),
                    accruals));
        }
        charge(accruals -> charges.forEach(charge -> charge.accept(accruals)));
        subscribed = List.copyOf(rows);
        limits = List.copyOf(binding);
    }

    private void settleReactive(Clearings.Auction auction, ReactiveNeed need, List<SettledPosition> positions) {
        ReactiveClearing clearing = clearings.reactive(auction, inputs.reactiveOffers(), need, settings.reactive());
        notices.addAll(clearing.notices());
        awards = clearing.awards();
        tracing = clearing.tracing();
        reactivePayments = clearing.payments();
        charge(accruals -> {
            ReactivePayments payments = ReactivePayments.accrue(
                    clearing,
                    settings.intervalHours(),
                    inputs.metered().reactiveExports(),
                    Positions.withdrawalsMw(positions),
                    accruals);
            awards = payments.awards();
            notices.addAll(payments.notices());
        });
    }

    /** Rounds and keeps all that some rules accrue, or nothing if they throw. An open interval has no money. */
    private void charge(Consumer<Accruals> rules) {
        if (!inputs.closed()) {
            return;
        }
        Accrued accrued = new Accrued();
        rules.accept(accrued);
        amounts.addAll(accrued.round(settings.currency(), qualities::of));
        if (explainer != null) {
            rules.accept(explainer);
        }
    }

    private void onItsOwn(Product product, Runnable settle) {
        List<Notice> earlier = List.copyOf(notices);
        try {
            settle.run();
        } catch (RuntimeException | StackOverflowError failure) {
            failures.add(inputs, product, failure);
            amounts.removeIf(amount -> amount.charge().group().product() == product);
            notices.clear();
            notices.addAll(earlier);
            notices.add(Notice.failed(product, cause(failure)));
            if (product == Product.REACTIVE_POWER) {
                awards = List.of();
                tracing = List.of();
                reactivePayments = List.of();
            }
        }
    }

    private IntervalResult failed(String cause) {
        List<Notice> all = new ArrayList<>(inputs.notices());
        all.add(Notice.failed(Product.ENERGY, cause));
        return IntervalResult.empty(inputs.startSec(), inputs.closed(), List.copyOf(all));
    }

    private static String cause(Throwable failure) {
        return Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
    }
}
