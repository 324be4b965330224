package org.gridsettle.market.energy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.dc.LinearFlows;
import org.gridsettle.grid.sparse.SingularMatrixException;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.grid.work.WorkLimitException;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.lp.UnsolvableException;
import org.gridsettle.market.result.Cleared;
import org.gridsettle.market.simplex.FlowSolution;

/** Clears one interval: least offer cost less bid value on the DC network, with the nodal prices that support it. */
public final class Dispatcher {
    private static final double REPORTED_OVERLOAD_MW = 1e-4;
    private static final int NAMED_OVERLOADS = 10;

    private final DcNetwork network;
    private final EnergyRules rules;
    private final OrderBook book;
    private final EnergisedIslands energised;
    private final DispatchModel model;
    private final BranchConstraints constraints;
    private final WorkBudget work;

    private Dispatcher(
            DcNetwork network, OrderBook book, List<Flowgate> flowgates, EnergyRules rules, WorkBudget work) {
        this.work = work;
        this.network = network;
        this.rules = rules;
        this.book = book;
        energised = new EnergisedIslands(network, book.orders());
        model = new DispatchModel(network, book.orders(), energised, rules.priceCapPerMwh());
        constraints = new BranchConstraints(network, energised, flowgates, book.orders(), work);
    }

    /**
     * A pure function of its arguments, whatever their order. Their buses and branches must be in the network, units
     * must have names, and flowgate bids must not be negative.
     *
     * @throws UnsolvableException when an island cannot balance, or no answer passes the optimality conditions
     * @throws WorkLimitException when it would take too long
     */
    public static Dispatch dispatch(
            DcNetwork network, List<Offer> offers, List<Bid> bids, List<Flowgate> flowgates, EnergyRules rules) {
        String remedy = (rules.losses() ? "set losses to false, or " : "")
                + "check the ratings and outages, as the work grows with the number of congested branches";
        return dispatch(network, offers, bids, flowgates, rules, WorkBudget.of("the dispatch", remedy));
    }

    static Dispatch dispatch(
            DcNetwork network,
            List<Offer> offers,
            List<Bid> bids,
            List<Flowgate> flowgates,
            EnergyRules rules,
            WorkBudget work) {
        var dispatcher = new Dispatcher(network, new OrderBook(network, offers, bids, rules), flowgates, rules, work);
        try {
            return dispatcher.result(dispatcher.solve());
        } catch (SingularMatrixException e) {
            throw new UnsolvableException("a branch would lose all that it carries; check its resistance");
        }
    }

    private FlowSolution solve() {
        FlowSolution lossless = constraints
                .solve(model, LinearFlows.lossless(network))
                .orElseThrow(
                        () -> new UnsolvableException(
                                "an island cannot balance: its shunts and the limits of its DC lines leave more than its offers and bids can meet"))
                .point();
        return rules.losses() ? LossIteration.solve(network, energised, model, constraints, lossless, work) : lossless;
    }

    private Dispatch result(FlowSolution point) {
        double[] lossesMw = lossesMw(point);
        double[] filledMw = model.filledMw(point);
        double[] flowsMw = flowsMw(filledMw, point, lossesMw);
        List<Cleared> cleared = book.cleared(filledMw);
        if (!rules.losses() && !constraints.hasBids() && cleared.stream().anyMatch(row -> row.unservedMw() > 0)) {
            double[] sharedMw = sharedAcrossIslands(filledMw);
            double[] sharedFlowsMw = flowsMw(sharedMw, point, lossesMw);
            if (overloaded(sharedFlowsMw, 1e-9).isEmpty()) {
                flowsMw = sharedFlowsMw;
                cleared = book.cleared(sharedMw);
            }
        }
        double[] shadowPrices = constraints.shadowPrices(point);
        return new Dispatch(
                prices(point),
                cleared,
                flowsMw,
                shadowPrices,
                constraints.flowgatePrices(shadowPrices),
                lossesMw,
                model.shuntsMw(),
                model.transfersMw(point),
                warnings(flowsMw));
    }

    /** Each island as one node: equally cheap, and it spreads a shortage over all buses where the grid allows. */
    private double[] sharedAcrossIslands(double[] filledMw) {
        double[] sharedMw = new double[filledMw.length];
        var byIsland = book.orders().stream()
                .filter(order -> energised.containsBus(order.bus()))
                .collect(Collectors.groupingBy(
                        order -> network.island(order.bus()), Collectors.toCollection(ArrayList::new)));
        for (List<Order> orders : byIsland.values()) {
            double netMw = orders.stream()
                    .mapToDouble(order -> (order.sells() ? 1 : -1) * filledMw[order.index()])
                    .sum();
            new BidStack(orders).fill(netMw, sharedMw);
        }
        return sharedMw;
    }

    private double[] prices(FlowSolution point) {
        double cap = rules.priceCapPerMwh();
        double[] prices = new double[network.busCount()];
        Arrays.setAll(
                prices,
                bus -> energised.containsBus(bus)
                        ? Math.max(rules.priceFloorPerMwh(), Math.min(cap, point.busPrices()[bus]))
                        : cap);
        return prices;
    }

    private double[] lossesMw(FlowSolution point) {
        double[] lossesMw = new double[network.busCount()];
        for (int k = 0; rules.losses() && k < network.branchCount(); k++) {
            double flowMw = energised.containsBranch(k) ? point.flowsMw()[k] : 0;
            double halfMw = network.lossPerMwSquared(k) * flowMw * flowMw / 2;
            lossesMw[network.from(k)] += halfMw;
            lossesMw[network.to(k)] += halfMw;
        }
        return lossesMw;
    }

    private double[] flowsMw(double[] filledMw, FlowSolution point, double[] lossesMw) {
        double[] injectionsMw = model.injectionsMw(filledMw, point);
        Arrays.setAll(injectionsMw, bus -> injectionsMw[bus] - lossesMw[bus]);
        double[] flowsMw = network.flowsMw(injectionsMw);
        Arrays.setAll(flowsMw, k -> energised.containsBranch(k) ? flowsMw[k] : 0);
        return flowsMw;
    }

    private List<Integer> overloaded(double[] flowsMw, double toleranceMw) {
        return IntStream.range(0, flowsMw.length)
                .filter(k -> constraints.overloadMw(k, flowsMw[k]) > toleranceMw)
                .boxed()
                .toList();
    }

    private List<String> warnings(double[] flowsMw) {
        List<Integer> overloaded = overloaded(flowsMw, REPORTED_OVERLOAD_MW);
        if (overloaded.isEmpty()) {
            return List.of();
        }
        String named = overloaded.stream()
                .limit(NAMED_OVERLOADS)
                .map(k -> String.format(
                        Locale.ROOT, "%s by %.4f MW", network.branchId(k), constraints.overloadMw(k, flowsMw[k])))
                .collect(Collectors.joining(", "));
        String more =
                overloaded.size() > NAMED_OVERLOADS ? " and " + (overloaded.size() - NAMED_OVERLOADS) + " more" : "";
        return List.of("no dispatch meets every rating, so ratings were relaxed: " + named + more);
    }
}
