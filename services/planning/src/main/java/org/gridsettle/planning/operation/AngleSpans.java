package org.gridsettle.planning.operation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.planning.study.Candidate;
import org.gridsettle.planning.study.Study;
import org.gridsettle.planning.study.Subperiod;

/**
 * The greatest angle difference across a candidate line in any secure state. It is the big M that switches off an
 * unbuilt line's flow equation: the smaller it is, the stronger the cuts and the faster the integer program.
 */
final class AngleSpans {
    /** Loop flows from negative reactances or phase shifters can exceed all that is traded. */
    private static final double LOOP_FLOW_ALLOWANCE = 10;

    private record Reach(int bus, double span) {}

    private final Study study;
    private final DcNetwork network;
    private final List<List<Reach>> neighbours = new ArrayList<>();
    private double allSpans;

    AngleSpans(Study study, DcNetwork network) {
        this.study = study;
        this.network = network;
        network.grid().buses().forEach(bus -> neighbours.add(new ArrayList<>()));
        double mostFlowMw = mostFlowMw();
        for (int k = 0; k < network.branchCount(); k++) {
            if (network.inService(k)) {
                Branch branch = network.grid().branches().get(k);
                double span = Math.min(network.limitMw(k), mostFlowMw) * Math.abs(reactancePu(branch))
                        + Math.abs(shift(network.grid(), branch));
                neighbours.get(network.from(k)).add(new Reach(network.to(k), span));
                neighbours.get(network.to(k)).add(new Reach(network.from(k), span));
                allSpans += span;
            }
        }
        study.candidates().forEach(line -> allSpans += line.mw() * line.reactancePu());
    }

    static double reactancePu(Branch branch) {
        return branch.reactancePu() * (branch.tap() == 0 ? 1 : branch.tap());
    }

    /** Angles are in radians times the base MVA, so that angle over reactance is MW. */
    static double shift(Grid grid, Branch branch) {
        return Math.toRadians(branch.shiftDeg()) * grid.baseMva();
    }

    /** The shortest path over existing branches at their ratings; without one, a path over everything. */
    double between(Candidate line) {
        int target = network.busIndex(line.toBus());
        boolean[] reached = new boolean[network.busCount()];
        var frontier = new PriorityQueue<Reach>(Comparator.comparingDouble(Reach::span));
        frontier.add(new Reach(network.busIndex(line.bus()), 0));
        while (!frontier.isEmpty()) {
            Reach nearest = frontier.remove();
            if (nearest.bus == target) {
                return nearest.span;
            }
            if (!reached[nearest.bus]) {
                reached[nearest.bus] = true;
                neighbours
                        .get(nearest.bus)
                        .forEach(next -> frontier.add(new Reach(next.bus, nearest.span + next.span)));
            }
        }
        return allSpans;
    }

    private double mostFlowMw() {
        Grid grid = study.grid();
        double scale = study.subperiods().stream()
                .mapToDouble(Subperiod::loadScale)
                .max()
                .orElse(0);
        double withdrawnMw = grid.buses().stream()
                        .mapToDouble(bus -> Math.abs(bus.demandMw()) * scale + Math.abs(bus.shuntMw()))
                        .sum()
                + grid.dcLines().stream()
                        .mapToDouble(line -> Math.max(-line.minMw(), line.maxMw()))
                        .sum()
                + study.units().stream()
                        .flatMap(unit -> unit.offer().blocks().stream())
                        .mapToDouble(block -> Math.max(0, -block.mw()))
                        .sum();
        boolean loopFlows =
                grid.branches().stream().anyMatch(branch -> branch.reactancePu() < 0 || branch.shiftDeg() != 0);
        return withdrawnMw * (loopFlows ? LOOP_FLOW_ALLOWANCE : 1);
    }
}
