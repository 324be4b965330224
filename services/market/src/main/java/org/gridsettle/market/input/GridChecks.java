package org.gridsettle.market.input;

import java.util.HashSet;
import java.util.Set;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.DcLine;
import org.gridsettle.grid.model.Generator;
import org.gridsettle.grid.model.Grid;
import org.jspecify.annotations.Nullable;

/** What makes a grid usable. */
final class GridChecks {
    private GridChecks() {}

    static void check(Grid grid, Checks checks) {
        checks.positive("baseMVA", grid.baseMva(), Limits.MW);
        checks.require(!grid.buses().isEmpty(), "the grid has no buses");
        checks.atMost("buses", grid.buses().size(), Limits.BUSES);
        checks.atMost("branches", grid.branches().size(), Limits.BRANCHES);
        checks.atMost("DC lines", grid.dcLines().size(), Limits.DC_LINES);
        checks.atMost("generators", grid.generators().size(), Limits.BRANCHES);
        Set<Integer> known = new HashSet<>();
        for (Bus bus : grid.buses()) {
            checks.bus(bus.number());
            if (!known.add(bus.number())) {
                checks.fail("bus " + bus.number() + " is listed twice");
            }
            if (!finite(
                    bus.demandMw(),
                    bus.demandMvar(),
                    bus.shuntMw(),
                    bus.shuntMvar(),
                    bus.voltagePu(),
                    bus.angleDeg())) {
                checks.fail("bus " + bus.number() + " has a value that is not a finite number");
            }
        }
        for (Branch branch : grid.branches()) {
            String problem = problem(branch, known);
            if (problem != null) {
                checks.fail("branch " + branch.fromBus() + "-" + branch.toBus() + " " + problem);
            }
        }
        for (DcLine line : grid.dcLines()) {
            String name = "DC line " + line.fromBus() + "-" + line.toBus();
            checks.require(
                    known.contains(line.fromBus()) && known.contains(line.toBus()),
                    name + " ends at a bus that the grid lacks");
            checks.require(line.minMw() <= line.maxMw(), name + " has PMIN above PMAX");
        }
        for (Generator generator : grid.generators()) {
            if (!known.contains(generator.bus())) {
                checks.fail("a generator is at bus " + generator.bus() + ", which the grid lacks");
            } else if (!finite(generator.outputMw(), generator.outputMvar(), generator.voltagePu())
                    || Double.isNaN(generator.minMvar())
                    || Double.isNaN(generator.maxMvar())) {
                checks.fail("a generator at bus " + generator.bus() + " has a value that is not a finite number");
            }
        }
    }

    private static @Nullable String problem(Branch branch, Set<Integer> known) {
        if (!known.contains(branch.fromBus()) || !known.contains(branch.toBus())) {
            return "ends at a bus that the grid lacks";
        }
        if (!finite(
                branch.resistancePu(),
                branch.reactancePu(),
                branch.chargingPu(),
                branch.ratingMw(),
                branch.tap(),
                branch.shiftDeg())) {
            return "has a value that is not a finite number";
        }
        return branch.ratingMw() < 0 ? "has a negative rating" : null;
    }

    private static boolean finite(double... values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
