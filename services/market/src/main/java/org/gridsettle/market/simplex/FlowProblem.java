package org.gridsettle.market.simplex;

import java.util.List;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.dc.LinearFlows;
import org.gridsettle.grid.work.WorkBudget;
import org.gridsettle.market.lp.UnsolvableException;

/**
 * The least total cost of resources and branch flows that balances every island. An island that has any resource has one
 * that is no transfer; the others must balance as they are.
 */
public final class FlowProblem {
    private static final double PRICE_TOLERANCE = 1e-5;

    final LinearFlows flows;
    final Resource[] resources;
    final CostCurve[] flowCurves;
    final double toleranceMw;
    final WorkBudget work;
    private final double[] fixedMw;
    private final long segments;

    /** With the fixed net injections by bus, and a curve for each branch. */
    public FlowProblem(
            LinearFlows flows, double[] fixedMw, List<Resource> resources, CostCurve[] flowCurves, WorkBudget work) {
        this.work = work;
        this.flows = flows;
        this.fixedMw = fixedMw;
        this.resources = resources.toArray(new Resource[0]);
        this.flowCurves = flowCurves;
        double sizeMw = 0;
        long segmentCount = flowCurves.length;
        for (Resource resource : resources) {
            segmentCount += resource.curve().segments();
            sizeMw += resource.curve().mostMw() - resource.curve().leastMw();
        }
        toleranceMw = 1e-7 + 1e-14 * sizeMw;
        segments = segmentCount;
    }

    /** The work of setting up, pricing and checking one solution, without any pivot. */
    long stepsPerSolution() {
        return 8 * flows.solveSteps() + 100L * (resources.length + flowCurves.length) + 10 * segments;
    }

    /** By bus, fixed and traded together. */
    double[] injectionsMw(double[] dispatchedMw) {
        double[] injections = fixedMw.clone();
        for (int j = 0; j < resources.length; j++) {
            resources[j].inject(dispatchedMw[j], injections);
        }
        return injections;
    }

    /** Writes each resource's {@link Resource#valueAt}. */
    void valuesAt(double[] byBus, double[] byResource) {
        for (int j = 0; j < resources.length; j++) {
            byResource[j] = resources[j].valueAt(byBus);
        }
    }

    /** By bus, for a price of energy in each island and a marginal cost of flow on each branch. */
    double[] busPrices(double[] islandPrices, double[] flowPrices) {
        double[] prices = flows.weightedShiftFactors(flowPrices);
        DcNetwork network = flows.network();
        for (int bus = 0; bus < prices.length; bus++) {
            prices[bus] = islandPrices[network.island(bus)] * flows.deliveryFactor(bus) - prices[bus];
        }
        return prices;
    }

    FlowSolution checked(FlowSolution point) {
        if (!isOptimal(point)) {
            throw new UnsolvableException("the dispatch fails the optimality conditions, so its prices are withheld");
        }
        return point;
    }

    double costBetween(FlowSolution from, FlowSolution to) {
        double cost = 0;
        for (int j = 0; j < resources.length; j++) {
            cost += resources[j].curve().costBetween(from.dispatchedMw()[j], to.dispatchedMw()[j]);
        }
        for (int k = 0; k < flowCurves.length; k++) {
            cost += flowCurves[k].costBetween(from.flowsMw()[k], to.flowsMw()[k]);
        }
        return cost;
    }

    /**
     * The optimality conditions, from the point alone and not from any solver's state: islands balance, and every
     * resource and flow stands where its marginal price puts it.
     */
    public boolean isOptimal(FlowSolution point) {
        double[] injections = injectionsMw(point.dispatchedMw());
        double slackMw = 100 * toleranceMw;
        double dearest = 0;
        for (double price : point.busPrices()) {
            dearest = Math.max(dearest, Math.abs(price));
        }
        double slackPrice = PRICE_TOLERANCE * (10 + dearest / 100);
        boolean optimal = true;
        for (double surplusMw : flows.surplusesMw(injections)) {
            optimal &= Math.abs(surplusMw) <= slackMw;
        }
        for (int j = 0; j < resources.length; j++) {
            optimal &= resources[j]
                    .curve()
                    .supports(point.dispatchedMw()[j], slackMw, resources[j].valueAt(point.busPrices()), slackPrice);
        }
        double[] flowsMw = flows.flowsMw(injections);
        for (int k = 0; k < flowsMw.length; k++) {
            optimal &= flowCurves[k].supports(flowsMw[k], slackMw, point.flowPrices()[k], slackPrice);
        }
        return optimal;
    }
}
