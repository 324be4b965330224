package org.gridsettle.market.simplex;

import java.util.Arrays;
import java.util.Optional;
import org.gridsettle.market.lp.UnsolvableException;

/**
 * A dual simplex method for piecewise linear costs on a network. Every variable always stands where its marginal price
 * puts it; each pivot takes one that has strayed from its segment and moves the prices, past as many breaks as it takes,
 * until that is mended. The first pivot in an island is therefore its merit order, and when nothing binds it is the last.
 */
final class DualSimplex {
    /** A price that moves less than this, beside the one that moves by 1, is rounding noise and no pivot. */
    private static final double LEAST_PIVOT = 1e-9;

    /** Bounds the dense inverse to some 300 MB. */
    private static final int MOST_CONSTRAINTS = 4_000;

    /** Past this, the estimated devexWeights have only piled up, and start afresh. */
    private static final double MOST_DEVEX_WEIGHT = 1e100;

    private static final long STEPS_PER_BOUND_FLIP = 50;

    private final FlowProblem problem;
    private final Basis basis;
    private final VariableStates states;
    private final int resourceCount;
    private final BreakpointQueue queue;
    private final double[] rates;
    private final double[] valuesBeforeMw;

    /**
     * By variable, how violently it has moved beside the strays mended so far. A leaving that is large only through such
     * weight is a poor choice: discounting it, as the Devex rule does, halves the number of pivots.
     */
    private final double[] devexWeights;

    private int pivots;

    DualSimplex(FlowProblem problem) {
        this.problem = problem;
        basis = new Basis(problem);
        states = new VariableStates(problem);
        resourceCount = problem.resources.length;
        rates = new double[states.valuesMw.length];
        valuesBeforeMw = new double[rates.length];
        devexWeights = new double[rates.length];
        queue = new BreakpointQueue(rates.length);
        startFromCheapest();
    }

    /** Prices then rise from below, so at the edge of a block the last block taken sets them. */
    private void startFromCheapest() {
        Resource[] resources = problem.resources;
        int[] cheapest = new int[problem.flows.network().islandCount()];
        Arrays.fill(cheapest, -1);
        for (int j = 0; j < resourceCount; j++) {
            int island = problem.flows.network().island(resources[j].bus());
            boolean cheaper = cheapest[island] < 0
                    || resources[j].curve().slope(0)
                            < resources[cheapest[island]].curve().slope(0);
            if (cheaper && !resources[j].isTransfer()) {
                cheapest[island] = j;
            }
        }
        for (int resource : cheapest) {
            if (resource >= 0) {
                require(basis.size() < MOST_CONSTRAINTS, "too many islands");
                basis.addBalance(resource);
                states.enterSegment(resource, 0);
            }
        }
    }

    /**
     * The checked optimum with a toll for each MW of signed flow added to the curves; empty when infeasible. A later
     * call goes on from this basis. Throws {@link UnsolvableException} when rounding or a bound defeats the method.
     */
    Optional<FlowSolution> solve(double[] tolls) {
        problem.work.spend(problem.stepsPerSolution());
        FlowSolution start = price(tolls, true);
        byVariable(start.busPrices(), start.flowPrices(), states.marginalPrices);
        states.followPrices();
        basis.updateBasicValues(states.valuesMw);
        Arrays.fill(devexWeights, 1);
        int pivotLimit = pivots + 1_000 + 2 * rates.length;
        for (int leaving = mostInfeasible(); leaving >= 0; leaving = mostInfeasible()) {
            require(++pivots < pivotLimit && basis.size() < MOST_CONSTRAINTS, "too many pivots");
            problem.work.spend(stepsPerPivot());
            double infeasibilityMw = states.violationMw(leaving);
            System.arraycopy(states.valuesMw, 0, valuesBeforeMw, 0, rates.length);
            if (!pivot(leaving, infeasibilityMw)) {
                return Optional.empty();
            }
            basis.updateBasicValues(states.valuesMw);
            updateDevexWeights(devexWeights[leaving] / (infeasibilityMw * infeasibilityMw));
        }
        // A nearly singular basis magnifies the perturbations, and is then optimal only with them.
        FlowSolution exact = price(tolls, false);
        return Optional.of(problem.isOptimal(exact) ? exact : problem.checked(price(tolls, true)));
    }

    /** Three sparse solves, a few scans of the variables, and updates of the dense inverse. */
    private long stepsPerPivot() {
        return 3 * problem.flows.solveSteps() + 15L * rates.length + (long) basis.size() * basis.size();
    }

    /** Solves for the duals afresh, from the slopes or from the prices of the basic variables' segments. */
    private FlowSolution price(double[] tolls, boolean perturbed) {
        double[] islandPrices = new double[problem.flows.network().islandCount()];
        double[] flowPrices = tolls.clone();
        for (int v = resourceCount; v < rates.length; v++) {
            flowPrices[v - resourceCount] += basis.isBinding(v) ? 0 : states.segmentPrice(v, perturbed);
        }
        double[] busPrices = problem.busPrices(islandPrices, flowPrices);
        // The second round takes out the rounding that the inverse has gathered.
        for (int round = 0; round < 2; round++) {
            double[] gaps = new double[basis.size()];
            for (int place = 0; place < gaps.length; place++) {
                int resource = basis.marginal(place);
                gaps[place] = states.segmentPrice(resource, perturbed) - problem.resources[resource].valueAt(busPrices);
            }
            basis.raise(gaps, islandPrices, flowPrices);
            busPrices = problem.busPrices(islandPrices, flowPrices);
        }
        Arrays.setAll(flowPrices, k -> flowPrices[k] - tolls[k]);
        return new FlowSolution(
                Arrays.copyOf(states.valuesMw, resourceCount),
                Arrays.copyOfRange(states.valuesMw, resourceCount, rates.length),
                busPrices,
                flowPrices);
    }

    private void byVariable(double[] byBus, double[] byBranch, double[] target) {
        problem.valuesAt(byBus, target);
        System.arraycopy(byBranch, 0, target, resourceCount, byBranch.length);
    }

    /** The basic variable to mend next, or -1 at the optimum. Until the islands balance, flows say little. */
    private int mostInfeasible() {
        int leaving = pivots < basis.size() ? mostInfeasible(resourceCount) : -1;
        return leaving >= 0 ? leaving : mostInfeasible(rates.length);
    }

    private int mostInfeasible(int amongFirst) {
        int leaving = -1;
        double worst = 0;
        for (int v = 0; v < amongFirst; v++) {
            double violationMw = states.violationMw(v);
            if (violationMw > problem.toleranceMw && violationMw * violationMw > worst * devexWeights[v]) {
                worst = violationMw * violationMw / devexWeights[v];
                leaving = v;
            }
        }
        return leaving;
    }

    private void updateDevexWeights(double perMwSquared) {
        if (pivots == 1 || perMwSquared > MOST_DEVEX_WEIGHT) {
            Arrays.fill(devexWeights, 1);
            return;
        }
        for (int v = 0; v < devexWeights.length; v++) {
            double movedMw = states.valuesMw[v] - valuesBeforeMw[v];
            double weight = movedMw * movedMw * perMwSquared;
            if (weight > devexWeights[v]) {
                devexWeights[v] = weight;
            }
        }
    }

    /** False when no change of prices can mend the leaving, which proves the problem infeasible. */
    private boolean pivot(int leaving, double infeasibilityMw) {
        if (leaving >= resourceCount) {
            basis.bind(leaving);
        }
        queueSteps(leaving, states.stopAtPassedEnd(leaving));
        double leftMw = infeasibilityMw;
        while (queue.nearestStep() < Double.POSITIVE_INFINITY) {
            int v = queue.nearest();
            int segment = states.nextSegment(v, rates[v]);
            leftMw -= Math.abs(rates[v]) * states.widthMw(v, segment);
            if (leftMw <= problem.toleranceMw) {
                movePrices(Math.max(0, queue.nearestStep()));
                states.enterSegment(v, segment);
                basis.exchange(leaving, v);
                return true;
            }
            problem.work.spend(STEPS_PER_BOUND_FLIP + 2L * basis.size());
            states.passSegment(v, rates[v]);
            queue.postponeNearest(states.stepToNextSegment(v, rates[v]));
        }
        return false;
    }

    /** Finds the rate at which each marginal price moves with the leaving variable's, and when each meets a slope. */
    private void queueSteps(int leaving, int direction) {
        double[] islandRates = new double[problem.flows.network().islandCount()];
        double[] flowRates = new double[problem.flowCurves.length];
        basis.raise(leaving, islandRates, flowRates);
        byVariable(problem.busPrices(islandRates, flowRates), flowRates, rates);
        queue.clear();
        for (int v = 0; v < rates.length; v++) {
            rates[v] *= direction;
            if (Math.abs(rates[v]) > LEAST_PIVOT) {
                queue.add(v, states.stepToNextSegment(v, rates[v]));
            }
        }
        queue.order();
    }

    private void movePrices(double step) {
        double[] prices = states.marginalPrices;
        for (int v = 0; v < rates.length; v++) {
            prices[v] += step * rates[v];
        }
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new UnsolvableException("the simplex method gave up: " + problem);
        }
    }
}
