package org.gridsettle.market.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridsettle.market.lp.LinearProgram;
import org.gridsettle.market.lp.Solution;

/** The same problem as a general linear program for OR-Tools. Much slower, and used only where our own method fails. */
final class FallbackSolver {
    private static final double NEGLIGIBLE_FACTOR = 1e-11;
    private static final int ROWS_PER_ROUND = 200;

    private final FlowProblem problem;
    private final double[] tolls;
    private final LinearProgram program = new LinearProgram();
    private final List<int[]> resourceSegments = new ArrayList<>();
    private final Map<Integer, LinearProgram.Row> balances = new TreeMap<>();
    private final Map<Integer, LinearProgram.Row> flowRows = new TreeMap<>();
    private final double[] idleInjectionsMw;

    private FallbackSolver(FlowProblem problem, double[] tolls) {
        this.problem = problem;
        this.tolls = tolls;
        double[] tollsByBus = problem.flows.weightedShiftFactors(tolls);
        idleInjectionsMw = problem.injectionsMw(new double[problem.resources.length]);
        double[] surplusesMw = problem.flows.surplusesMw(idleInjectionsMw);
        for (int island = 0; island < surplusesMw.length; island++) {
            balances.put(island, program.row(-surplusesMw[island], -surplusesMw[island]));
        }
        for (Resource resource : problem.resources) {
            int[] segments = segments(resource.curve(), resource.valueAt(tollsByBus));
            resourceSegments.add(segments);
            addToBalance(resource.bus(), segments, 1);
            if (resource.isTransfer()) {
                addToBalance(resource.sourceBus(), segments, -1);
            }
        }
    }

    static Optional<FlowSolution> solve(FlowProblem problem, double[] tolls) {
        return new FallbackSolver(problem, tolls).addRowsUntilNoneIsViolated();
    }

    private Optional<FlowSolution> addRowsUntilNoneIsViolated() {
        List<Integer> needed = IntStream.range(0, tolls.length)
                .filter(k -> !isFree(k, 0))
                .boxed()
                .toList();
        while (true) {
            needed.forEach(this::addFlowRow);
            Optional<FlowSolution> point = program.solve(problem.work).map(this::point);
            if (point.isEmpty()) {
                return point;
            }
            double[] flowsMw = point.get().flowsMw();
            needed = IntStream.range(0, flowsMw.length)
                    .filter(k -> !flowRows.containsKey(k) && !isFree(k, flowsMw[k]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -Math.abs(flowsMw[k])))
                    .limit(ROWS_PER_ROUND)
                    .toList();
            if (needed.isEmpty()) {
                return point;
            }
        }
    }

    private boolean isFree(int branch, double flowMw) {
        CostCurve curve = problem.flowCurves[branch];
        return curve.price(curve.segmentAt(flowMw)) == 0 && curve.supports(flowMw, problem.toleranceMw, 0, 0);
    }

    /** Variables that add up to the curve's quantity, each counted from zero or from the end nearest to it. */
    private int[] segments(CostCurve curve, double extraCost) {
        int anchor = curve.segmentAt(0);
        int[] variables = new int[curve.segments()];
        for (int s = 0; s < variables.length; s++) {
            double originMw = s == anchor ? 0 : curve.breakMw(s < anchor ? s + 1 : s);
            variables[s] = program.variable(
                    curve.breakMw(s) - originMw, curve.breakMw(s + 1) - originMw, curve.slope(s) + extraCost);
        }
        return variables;
    }

    private void addToBalance(int bus, int[] segments, int sign) {
        LinearProgram.Row row =
                Objects.requireNonNull(balances.get(problem.flows.network().island(bus)));
        add(row, segments, sign * problem.flows.deliveryFactor(bus));
    }

    private void addFlowRow(int branch) {
        problem.work.spend(problem.stepsPerSolution());
        problem.work.requireRoomFor(program.numbers());
        double idleMw = problem.flows.flowsMw(idleInjectionsMw)[branch];
        double[] factors = problem.flows.shiftFactors(branch);
        LinearProgram.Row row = program.row(idleMw, idleMw);
        add(row, segments(problem.flowCurves[branch], 0), 1);
        for (int j = 0; j < problem.resources.length; j++) {
            double factor = problem.resources[j].valueAt(factors);
            add(row, resourceSegments.get(j), Math.abs(factor) > NEGLIGIBLE_FACTOR ? -factor : 0);
        }
        flowRows.put(branch, row);
    }

    private static void add(LinearProgram.Row row, int[] variables, double coefficient) {
        for (int variable : variables) {
            row.add(variable, coefficient);
        }
    }

    private FlowSolution point(Solution solution) {
        double[] dispatchedMw = resourceSegments.stream()
                .mapToDouble(segments ->
                        Arrays.stream(segments).mapToDouble(solution::value).sum())
                .toArray();
        double[] flowPrices = new double[tolls.length];
        flowRows.forEach((k, row) -> flowPrices[k] = solution.dual(row));
        double[] withTolls = new double[tolls.length];
        Arrays.setAll(withTolls, k -> flowPrices[k] + tolls[k]);
        double[] islandPrices =
                balances.values().stream().mapToDouble(solution::dual).toArray();
        double[] flowsMw = problem.flows.flowsMw(problem.injectionsMw(dispatchedMw));
        return new FlowSolution(dispatchedMw, flowsMw, problem.busPrices(islandPrices, withTolls), flowPrices);
    }
}
