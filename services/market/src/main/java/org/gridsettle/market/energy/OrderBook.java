package org.gridsettle.market.energy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Offer;
import org.gridsettle.market.result.Cleared;

/**
 * An interval's offer and bid blocks with their owners, sorted so that the order of the inputs cannot change a result.
 */
final class OrderBook {
    /** Below a tenth of a watt, a shortfall is the solver's rounding. */
    private static final double NEGLIGIBLE_MW = 1e-7;

    /** A unit's offer or, with an empty unit, an account's demand at a bus. */
    private record Entry(String account, String unit, int bus, List<Block> blocks) {
        int compareParty(Entry other) {
            int order = account.compareTo(other.account);
            order = order != 0 ? order : unit.compareTo(other.unit);
            return order != 0 ? order : Integer.compare(bus, other.bus);
        }
    }

    private final EnergyRules rules;
    private final List<Entry> parties = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();

    OrderBook(DcNetwork network, List<Offer> offers, List<Bid> bids, EnergyRules rules) {
        this.rules = rules;
        for (Entry entry : entries(offers, bids)) {
            if (parties.isEmpty() || parties.get(parties.size() - 1).compareParty(entry) != 0) {
                parties.add(entry);
            }
            addOrders(entry, network.busIndex(entry.bus));
        }
    }

    /** A negative block of an offer is demand of the unit's account. */
    private static List<Entry> entries(List<Offer> offers, List<Bid> bids) {
        List<Entry> entries = new ArrayList<>(offers.size() + bids.size());
        for (Bid bid : bids) {
            entries.add(new Entry(bid.account(), "", bid.bus(), bid.blocks()));
        }
        List<Offer> byUnit = new ArrayList<>(offers);
        byUnit.sort(Comparator.comparing(Offer::unit));
        for (Offer offer : byUnit) {
            entries.add(new Entry(offer.account(), offer.unit(), offer.bus(), offer.blocks()));
            for (Block block : offer.blocks()) {
                if (block.mw() < 0) {
                    entries.add(new Entry(
                            offer.account(), "", offer.bus(), List.of(new Block(-block.mw(), block.pricePerMwh()))));
                }
            }
        }
        entries.sort(Entry::compareParty);
        return entries;
    }

    private void addOrders(Entry entry, int bus) {
        boolean sells = !entry.unit.isEmpty();
        double unpriced = sells ? rules.priceFloorPerMwh() : rules.priceCapPerMwh();
        for (Block block : entry.blocks) {
            if (block.mw() > 0) {
                Double price = block.pricePerMwh();
                // Adding zero turns -0.0 into 0.0, so that the two tie.
                orders.add(new Order(
                        orders.size(),
                        parties.size() - 1,
                        bus,
                        sells,
                        block.mw(),
                        (price == null ? unpriced : price) + 0.0));
            }
        }
    }

    List<Order> orders() {
        return orders;
    }

    /** Sorted by account, unit and bus, given what each order traded. */
    List<Cleared> cleared(double[] filledMw) {
        List<Cleared> cleared = new ArrayList<>(parties.size());
        int next = 0;
        for (int party = 0; party < parties.size(); party++) {
            double mw = 0;
            double unservedMw = 0;
            for (; next < orders.size() && orders.get(next).party() == party; next++) {
                Order order = orders.get(next);
                mw += order.sells() ? filledMw[order.index()] : -filledMw[order.index()];
                unservedMw += unservedMw(order, filledMw);
            }
            Entry entry = parties.get(party);
            cleared.add(new Cleared(entry.account, entry.unit, entry.bus, mw, unservedMw));
        }
        return cleared;
    }

    private double unservedMw(Order order, double[] filledMw) {
        double missingMw = order.mw() - filledMw[order.index()];
        boolean atCap = !order.sells() && order.pricePerMwh() >= rules.priceCapPerMwh();
        return atCap && missingMw > NEGLIGIBLE_MW ? missingMw : 0;
    }
}
