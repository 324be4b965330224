package org.gridsettle.market.engine;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.book.CapacityInputs;
import org.gridsettle.market.book.Memo;
import org.gridsettle.market.capacity.CapacityClearing;
import org.gridsettle.market.capacity.CapacityMarket;
import org.gridsettle.market.congestion.ShiftFactorRows;
import org.gridsettle.market.energy.Dispatch;
import org.gridsettle.market.energy.Dispatcher;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.CapacityOffer;
import org.gridsettle.market.input.CapacityRules;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.ReactiveNeed;
import org.gridsettle.market.input.ReactiveOffer;
import org.gridsettle.market.input.ReactiveRules;
import org.gridsettle.market.input.Subscription;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.reactive.ReactiveClearing;
import org.gridsettle.market.reactive.ReactiveMarket;

/**
 * The costly steps that no reading enters, each kept by all that it depends on, so that a cache never changes a result.
 * Weights count buses, branches and rows, which take some 60 bytes each.
 */
final class Clearings {
    /** One network weighs its buses and this much more, so there are at most 32, or 4 of 2,400 buses. */
    private static final int NETWORK_WEIGHT = 400;

    private static final long ENTRY_WEIGHT = 100;
    private static final int MOST_WEIGHT = 2_000_000;

    /** What a dispatch depends on. */
    record Auction(Grid grid, List<Offer> offers, List<Bid> bids, List<Flowgate> flowgates, EnergyRules rules) {
        long weight() {
            return ENTRY_WEIGHT + grid.buses().size() + grid.branches().size() + 2L * (offers.size() + bids.size());
        }
    }

    private record CapacityKey(
            Grid grid,
            Period period,
            List<Version<CapacityOffer>> offers,
            List<Version<Subscription>> subscriptions,
            CapacityRules rules) {}

    private record ReactiveKey(
            Auction auction, List<Version<ReactiveOffer>> offers, ReactiveNeed need, ReactiveRules rules) {}

    private final Memo<Grid, ShiftFactorRows> networks;
    private final Memo<Auction, Dispatch> dispatches;
    private final Memo<CapacityKey, CapacityClearing> capacities;
    private final Memo<ReactiveKey, ReactiveClearing> reactives;

    Clearings(IntUnaryOperator bounds) {
        networks = new Memo<>(
                bounds.applyAsInt(32 * NETWORK_WEIGHT),
                grid -> NETWORK_WEIGHT + grid.buses().size());
        dispatches = new Memo<>(bounds.applyAsInt(MOST_WEIGHT), Auction::weight);
        capacities = new Memo<>(
                bounds.applyAsInt(MOST_WEIGHT / 4),
                key -> ENTRY_WEIGHT
                        + key.grid().buses().size()
                        + 3L * (key.offers().size() + key.subscriptions().size()));
        reactives = new Memo<>(
                bounds.applyAsInt(MOST_WEIGHT / 2),
                key -> 2 * key.auction().weight() + ENTRY_WEIGHT * key.offers().size());
    }

    ShiftFactorRows network(Grid grid) {
        return networks.get(grid, () -> new ShiftFactorRows(DcNetwork.of(grid)));
    }

    Dispatch dispatch(DcNetwork network, Auction auction) {
        return dispatches.get(
                auction,
                () -> Dispatcher.dispatch(
                        network, auction.offers(), auction.bids(), auction.flowgates(), auction.rules()));
    }

    CapacityClearing capacity(CapacityInputs inputs, CapacityRules rules) {
        CapacityKey key = new CapacityKey(
                inputs.grid(),
                inputs.period(),
                inputs.round().offers(),
                inputs.round().subscriptions(),
                rules);
        return capacities.get(
                key,
                () -> CapacityMarket.clear(
                        network(key.grid()).network(), key.period(), key.offers(), key.subscriptions(), rules));
    }

    ReactiveClearing reactive(
            Auction auction, List<Version<ReactiveOffer>> offers, ReactiveNeed need, ReactiveRules rules) {
        return reactives.get(new ReactiveKey(auction, offers, need, rules), () -> {
            DcNetwork network = network(auction.grid()).network();
            return ReactiveMarket.clear(network, dispatch(network, auction), offers, need, rules);
        });
    }
}
