package org.gridsettle.market.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.result.Cleared;
import org.jspecify.annotations.Nullable;

/** Small networks and orders for the tests of the dispatch. */
final class Markets {
    static final EnergyRules LOSSY = EnergyRules.DEFAULTS.with(EnergyRules.LOSSES, true);

    private Markets() {}

    static List<Bus> buses(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(Bus::of).toList();
    }

    static Bus shunted(int number, double shuntMw) {
        return new Bus(number, Bus.Type.PQ, 0, 0, shuntMw, 0, 1, 0);
    }

    static Branch lossy(int from, int to, double resistancePu, double reactancePu, double ratingMw) {
        return new Branch(from, to, resistancePu, reactancePu, 0, ratingMw, 0, 0, true);
    }

    static Offer offer(String unit, int bus, double mw, @Nullable Double price) {
        return new Offer(unit, unit, bus, List.of(new Block(mw, price)));
    }

    static Bid demand(int bus, double mw) {
        return new Bid("D" + bus, bus, List.of(new Block(mw, null)));
    }

    static Cleared row(Dispatch dispatch, String account) {
        return dispatch.cleared().stream()
                .filter(row -> row.account().equals(account))
                .findFirst()
                .orElseThrow();
    }

    static void assertClose(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-6));
    }

    static void assertCleared(Dispatch dispatch, String account, double mw, double unservedMw) {
        assertClose(
                new double[] {
                    row(dispatch, account).mw(), row(dispatch, account).unservedMw()
                },
                mw,
                unservedMw);
    }
}
