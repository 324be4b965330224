package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.market.capacity.Participants.Buyer;

/**
 * The deliverable cuts with the least convex cost, written as a {@link ConvexProgram}. Its rows are the islands'
 * balances and the monitored ratings, and a cut counts as an injection against the peak.
 */
final class NodalProgram {
    /** Enough to see which branches are overloaded. */
    private static final double ROUGH_GAP = 1e-4;

    private static final double USABLE_GAP = 1e-9;
    private static final double FINAL_GAP = 1e-14;
    /** The cost of breaking a row, over the highest price that anyone would pay. It keeps every program feasible. */
    private static final double PENALTY = 1e5;

    private static final double TIE_BREAK = 1e-9;

    /** Cuts are by buyer and prices by bus. */
    @SuppressWarnings("ArrayRecordComponent")
    record Optimum(double[] cutsMw, double[] pricesPerMw) {}

    private final Participants participants;
    private final DcNetwork network;
    private final List<CutRange> ranges;
    private final List<DcTransfer> links;
    private final double[] offeredMw;
    private final double[] peaksMw;
    private final double priceUnit;
    private final ConvexProgram program;
    /** The program's columns and variables; -1 where there is none. */
    private final int[] busColumns;

    private final int[] supplies;
    private final int[] curvedCuts;
    private final int[] straightCuts;
    private final int[] transfers;
    private final List<Integer> breaches = new ArrayList<>();

    /** Empty if these ranges allow nothing deliverable, or the solver does not converge. */
    static Optional<Optimum> solve(Participants participants, FlowLimits limits, List<CutRange> ranges) {
        // Ends, because each round watches a branch that was not monitored.
        while (true) {
            var nodal = new NodalProgram(participants, limits, ranges);
            var solver = new InteriorPoint(nodal.program, participants.work(), participants.stepsPerAllocation());
            if (solver.advanceTo(ROUGH_GAP) && limits.monitorOverloaded(nodal.flowsMw(solver))) {
                continue;
            }
            Optimum optimum = null;
            // Rounding can stall the last digits, so the answer of each gap is kept until the next is reached.
            for (double gap = USABLE_GAP; gap > FINAL_GAP / 2 && solver.advanceTo(gap); gap /= 10) {
                optimum = nodal.breachMw(solver) <= 1e-5 ? nodal.optimum(solver) : null;
            }
            if (optimum == null || !limits.monitorOverloaded(nodal.flowsMw(solver))) {
                return Optional.ofNullable(optimum);
            }
        }
    }

    private NodalProgram(Participants participants, FlowLimits limits, List<CutRange> ranges) {
        this.participants = participants;
        this.ranges = ranges;
        network = participants.network();
        links = DcTransfer.allOf(network);
        offeredMw = participants.offeredMw();
        peaksMw = participants.sumByBus(
                ranges.stream().mapToDouble(range -> range.curve().peakMw()).toArray());
        double[] chokePrices = ranges.stream()
                .mapToDouble(range -> range.curve().chokePricePerMw())
                .filter(price -> price > 0)
                .sorted()
                .toArray();
        priceUnit = chokePrices[chokePrices.length / 2];

        int[] buses = participants.activeBuses();
        int[] islands = participants.activeIslands();
        List<Integer> branches = limits.monitored();
        long rows = (long) islands.length + branches.size();
        long numbers = rows * (buses.length + links.size() + 2 * rows) + (long) branches.size() * network.busCount();
        participants.work().requireRoomFor(numbers);
        participants
                .work()
                .spend(5 * numbers
                        + (branches.size() + 3) * network.solveSteps()
                        + 10 * participants.stepsPerAllocation());
        double[] shiftFlowsMw = network.flowsMw(new double[network.busCount()]);
        double[] targets = new double[islands.length + branches.size()];
        for (int r = 0; r < branches.size(); r++) {
            targets[islands.length + r] = limits.limitMw(branches.get(r)) - shiftFlowsMw[branches.get(r)];
        }
        program = new ConvexProgram(targets);
        busColumns = none(network.busCount());
        supplies = none(network.busCount());
        curvedCuts = none(ranges.size());
        straightCuts = none(ranges.size());
        addBuses(buses, islands, branches);
        addCuts();
        transfers = links.stream().mapToInt(this::addTransfer).toArray();
        addSlacks(
                islands.length,
                branches.stream().mapToDouble(limits::limitMw).toArray(),
                PENALTY * chokePrices[chokePrices.length - 1] / priceUnit);
    }

    private void addBuses(int[] buses, int[] islands, List<Integer> branches) {
        double[][] factors = branches.stream().map(network::shiftFactors).toArray(double[][]::new);
        for (int bus : buses) {
            double[] column = new double[islands.length + factors.length];
            column[Arrays.binarySearch(islands, network.island(bus))] = 1;
            for (int r = 0; r < factors.length; r++) {
                column[islands.length + r] = Math.abs(factors[r][bus]) > 1e-12 ? factors[r][bus] : 0;
            }
            busColumns[bus] = program.column(column);
            program.fixed(busColumns[bus], -peaksMw[bus]);
            if (offeredMw[bus] > 0) {
                supplies[bus] = program.straight(busColumns[bus], offeredMw[bus], 0);
            }
        }
    }

    private void addCuts() {
        Map<Double, Integer> ties = new HashMap<>();
        for (int m = 0; m < ranges.size(); m++) {
            CutRange range = ranges.get(m);
            DemandCurve curve = range.curve();
            int column = busColumns[participants.buyers().get(m).bus()];
            if (range.fromMw() > 0) {
                program.fixed(column, range.fromMw());
            }
            if (range.tangentMw() > range.fromMw()) {
                curvedCuts[m] = program.curved(
                        column,
                        range.tangentMw() - range.fromMw(),
                        mw -> curve.marginalCost(range.fromMw() + mw) / priceUnit,
                        mw -> curve.curvature(range.fromMw() + mw) / priceUnit);
            }
            if (range.toMw() > range.tangentMw()) {
                // Equal consumers would share a cut that costs less when one of them bears it all.
                double slope = range.straightSlope() / priceUnit;
                int equalsBefore = ties.merge(slope, 1, Integer::sum) - 1;
                straightCuts[m] = program.straight(
                        column, range.toMw() - range.tangentMw(), slope * (1 + TIE_BREAK * equalsBefore));
            }
        }
    }

    private int addTransfer(DcTransfer link) {
        double[] from = program.columns.get(busColumns[link.from()]);
        double[] to = program.columns.get(busColumns[link.to()]);
        int column = program.column(IntStream.range(0, to.length)
                .mapToDouble(row -> to[row] - from[row])
                .toArray());
        program.fixed(column, link.minMw());
        return program.straight(column, link.maxMw() - link.minMw(), 0);
    }

    /** A rating's row reads {@code flow + margin = limit}, with a margin of up to twice the limit. */
    private void addSlacks(int islandCount, double[] limitsMw, double penalty) {
        double breachRangeMw = Arrays.stream(peaksMw).sum();
        for (int row = 0; row < program.targets.length; row++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] unit = new double[program.targets.length];
                unit[row] = sign;
                int column = program.column(unit);
                breaches.add(program.straight(column, breachRangeMw, penalty));
                if (sign > 0 && row >= islandCount) {
                    program.straight(column, 2 * limitsMw[row - islandCount], 0);
                }
            }
        }
    }

    private double breachMw(InteriorPoint solver) {
        return breaches.stream().mapToDouble(solver::value).sum();
    }

    private double[] flowsMw(InteriorPoint solver) {
        double[] netMw = participants.sumByBus(cutsMw(solver));
        Arrays.setAll(netMw, bus -> netMw[bus] - peaksMw[bus] + value(solver, supplies[bus]));
        for (int j = 0; j < transfers.length; j++) {
            DcTransfer link = links.get(j);
            netMw[link.from()] -= link.minMw() + solver.value(transfers[j]);
            netMw[link.to()] += link.minMw() + solver.value(transfers[j]);
        }
        return network.flowsMw(netMw);
    }

    private double[] cutsMw(InteriorPoint solver) {
        return IntStream.range(0, ranges.size())
                .mapToDouble(m -> Math.min(
                        ranges.get(m).toMw(),
                        ranges.get(m).fromMw() + value(solver, curvedCuts[m]) + value(solver, straightCuts[m])))
                .toArray();
    }

    private Optimum optimum(InteriorPoint solver) {
        double[] columnPrices = solver.columnPrices();
        double[] prices = Arrays.stream(busColumns)
                .mapToDouble(column ->
                        column < 0 || Math.abs(columnPrices[column]) < 1e-11 ? 0 : columnPrices[column] * priceUnit)
                .toArray();
        double[] cutsMw = cutsMw(solver);
        for (int m = 0; m < cutsMw.length; m++) {
            Buyer buyer = participants.buyers().get(m);
            // The first MW cut costs nothing, so at a price of zero the solver nears no cut only slowly.
            if (prices[buyer.bus()] == 0 && ranges.get(m).fromMw() == 0) {
                cutsMw[m] = 0;
            }
        }
        return new Optimum(cutsMw, prices);
    }

    private static double value(InteriorPoint solver, int variable) {
        return variable < 0 ? 0 : solver.value(variable);
    }

    private static int[] none(int length) {
        int[] indexes = new int[length];
        Arrays.fill(indexes, -1);
        return indexes;
    }
}
