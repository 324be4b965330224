package org.gridsettle.market.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.dc.LinearFlows;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.grid.work.WorkBudget;
import org.junit.jupiter.api.Test;

/** Our own simplex method and OR-Tools must agree, with and without losses, tolls and a solution. */
class FallbackSolverTest {
    private static final int BUSES = 12;

    @Property(tries = 120, seed = "4", shrinking = ShrinkingMode.OFF)
    void bothFindTheSameOptimumOrNone(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        FlowProblem problem = problem(random);
        var simplex = new DualSimplex(problem);
        for (double mostToll : new double[] {1e-9, 5}) {
            double[] tolls = random.doubles(problem.flowCurves.length, -mostToll, mostToll)
                    .toArray();
            Optional<FlowSolution> ours = simplex.solve(tolls);
            Optional<FlowSolution> theirs = FallbackSolver.solve(problem, tolls);
            assertThat(ours.isPresent()).isEqualTo(theirs.isPresent());
            if (ours.isEmpty()) {
                return;
            }
            FlowSolution other = theirs.orElseThrow();
            assertThat(problem.isOptimal(other)).isTrue();
            assertThat(ours.get().dispatchedMw()).containsExactly(other.dispatchedMw(), within(1e-5));
            assertThat(ours.get().busPrices()).containsExactly(other.busPrices(), within(1e-4));
        }
    }

    @Test
    void aWrongPriceFailsTheOptimalityConditions() {
        DcNetwork lone = DcNetwork.of(Grid.of(List.of(Bus.of(1)), List.of()));
        var problem = new FlowProblem(
                LinearFlows.lossless(lone),
                new double[] {-5},
                List.of(Resource.at(0, CostCurve.flat(0, 9, 30))),
                new CostCurve[0],
                WorkBudget.of("the test", ""));
        BiPredicate<Double, Double> optimal = (mw, price) -> problem.isOptimal(
                new FlowSolution(new double[] {mw}, new double[0], new double[] {price}, new double[0]));
        assertThat(optimal.test(5.0, 30.0)).isTrue();
        assertThat(optimal.test(5.0, 30.01)).isFalse();
        assertThat(optimal.test(5.0, Double.NaN)).isFalse();
        assertThat(optimal.test(5.01, 30.0)).isFalse();
    }

    private static FlowProblem problem(SplittableRandom random) {
        List<Branch> branches = new ArrayList<>();
        List<Resource> resources = new ArrayList<>();
        for (int bus = 0; bus < BUSES; bus++) {
            for (int link = 0; link < Math.min(bus, 2); link++) {
                branches.add(new Branch(
                        bus + 1, 1 + random.nextInt(bus), 0.05, random.nextDouble(0.1, 1), 0, 0, 0, 0, true));
            }
            double price = random.nextDouble(50);
            resources.add(Resource.at(
                    bus,
                    CostCurve.of(
                            new double[] {-5, random.nextDouble(20), random.nextDouble(20, 60)}, price, 2 * price)));
        }
        resources.add(new Resource(0, BUSES - 1, CostCurve.flat(2, 15, 0.5)));
        CostCurve[] flowCurves = new CostCurve[branches.size()];
        Arrays.setAll(flowCurves, k -> {
            double limitMw = random.nextDouble(2, 30);
            return k % 5 == 0
                    ? CostCurve.of(new double[] {-limitMw, 0, limitMw}, -1, 1)
                    : CostCurve.flat(-limitMw, limitMw, 0);
        });
        DcNetwork network = DcNetwork.of(
                Grid.of(IntStream.rangeClosed(1, BUSES).mapToObj(Bus::of).toList(), branches));
        LinearFlows flows = random.nextBoolean()
                ? LinearFlows.lossless(network)
                : LinearFlows.withLosses(
                        network, random.doubles(branches.size(), -30, 30).toArray(), WorkBudget.of("the test", ""));
        return new FlowProblem(
                flows, random.doubles(BUSES, -40, 0).toArray(), resources, flowCurves, WorkBudget.of("the test", ""));
    }
}
