package org.gridsettle.market.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.work.WorkBudget;

/**
 * A {@link LinearProgram} whose variables inject into a lossless DC network. Each island balances and each rating
 * holds. Few ratings ever bind, so a branch gets its dense row only once a solution overloads it.
 */
public final class NetworkProgram {
    private static final double OVERLOAD_TOLERANCE_MW = 1e-6;
    private static final double NEGLIGIBLE_FACTOR = 1e-11;
    private static final int ROWS_PER_ROUND = 100;

    /** An optimum within all ratings. A bus's price is what one more MW of fixed withdrawal there would cost. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(Solution solution, double[] flowsMw, double[] busPrices) {}

    private record Injection(int bus, int variable, double mwPerUnit) {}

    private final DcNetwork network;
    private final LinearProgram program;
    private final double[] fixedMw;
    private final double[] limitsMw;
    private final List<Injection> injections = new ArrayList<>();
    private final Map<Integer, LinearProgram.Row> balances = new TreeMap<>();
    private final Map<Integer, LinearProgram.Row> ratings = new TreeMap<>();

    /** With fixed net injections by bus, and the network's own ratings. */
    public NetworkProgram(DcNetwork network, LinearProgram program, double[] fixedMw) {
        this(
                network,
                program,
                fixedMw,
                IntStream.range(0, network.branchCount())
                        .mapToDouble(network::limitMw)
                        .toArray());
    }

    /** With limits by branch in place of the ratings; infinite for none. */
    public NetworkProgram(DcNetwork network, LinearProgram program, double[] fixedMw, double[] limitsMw) {
        this.network = network;
        this.program = program;
        this.fixedMw = fixedMw.clone();
        this.limitsMw = limitsMw.clone();
    }

    /** Lets a variable inject at the bus with this index: 1 for supply, -1 for demand. Only before the first solve. */
    public void inject(int bus, int variable, double mwPerUnit) {
        if (!balances.isEmpty()) {
            throw new IllegalStateException("the network's rows are already written");
        }
        injections.add(new Injection(bus, variable, mwPerUnit));
    }

    /** Empty when infeasible. May be called again after bounds, costs or other rows have changed. */
    public Optional<Result> solve() {
        if (balances.isEmpty()) {
            addBalances();
        }
        // Ends, because each round adds a row that was not there.
        while (true) {
            Optional<Solution> solution = program.solve(WorkBudget.of("the test", ""));
            if (solution.isEmpty()) {
                return Optional.empty();
            }
            double[] flowsMw = flowsMw(solution.get());
            List<Integer> overloaded = IntStream.range(0, flowsMw.length)
                    .filter(k -> Math.abs(flowsMw[k]) > limitsMw[k] + OVERLOAD_TOLERANCE_MW && !ratings.containsKey(k))
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> limitsMw[k] / Math.abs(flowsMw[k])))
                    .limit(ROWS_PER_ROUND)
                    .toList();
            if (overloaded.isEmpty()) {
                return Optional.of(new Result(solution.get(), flowsMw, busPrices(solution.get())));
            }
            addRatings(overloaded);
        }
    }

    private void addBalances() {
        double[] neededMw = new double[network.islandCount()];
        for (int bus = 0; bus < fixedMw.length; bus++) {
            neededMw[network.island(bus)] -= fixedMw[bus];
        }
        for (int island = 0; island < neededMw.length; island++) {
            balances.put(island, program.row(neededMw[island], neededMw[island]));
        }
        for (Injection injection : injections) {
            balanceAt(injection.bus).add(injection.variable, injection.mwPerUnit);
        }
    }

    private void addRatings(List<Integer> branches) {
        double[] fixedFlowsMw = network.flowsMw(fixedMw);
        for (int k : branches) {
            double[] factors = network.shiftFactors(k);
            LinearProgram.Row row = program.row(-limitsMw[k] - fixedFlowsMw[k], limitsMw[k] - fixedFlowsMw[k]);
            for (Injection injection : injections) {
                if (Math.abs(factors[injection.bus]) > NEGLIGIBLE_FACTOR) {
                    row.add(injection.variable, factors[injection.bus] * injection.mwPerUnit);
                }
            }
            ratings.put(k, row);
        }
    }

    private double[] flowsMw(Solution solution) {
        double[] netMw = fixedMw.clone();
        for (Injection injection : injections) {
            netMw[injection.bus] += injection.mwPerUnit * solution.value(injection.variable);
        }
        return network.flowsMw(netMw);
    }

    private double[] busPrices(Solution solution) {
        double[] duals = new double[network.branchCount()];
        ratings.forEach((k, row) -> duals[k] = solution.dual(row));
        double[] prices = network.weightedShiftFactors(duals);
        Arrays.setAll(prices, bus -> prices[bus] + solution.dual(balanceAt(bus)));
        return prices;
    }

    private LinearProgram.Row balanceAt(int bus) {
        return Objects.requireNonNull(balances.get(network.island(bus)));
    }
}
