package org.gridsettle.market.energy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.Branch;
import org.gridsettle.grid.model.Bus;
import org.gridsettle.grid.model.DcLine;
import org.gridsettle.grid.model.Grid;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.EnergyRules;
import org.gridsettle.market.input.Flowgate;
import org.gridsettle.market.input.Offer;

/** A seeded market on a grid with everything odd in it: switches, islands, shifters, negative reactances and ties. */
record RandomMarket(DcNetwork network, List<Offer> offers, List<Bid> bids, List<Flowgate> flowgates) {
    static final double HIGHEST_PRICE = 10_000;

    static RandomMarket of(long seed, int mostBuses) {
        var random = new SplittableRandom(seed);
        int buses = random.nextInt(2, mostBuses + 1);
        Grid grid = grid(random, buses);
        List<Offer> offers = new ArrayList<>();
        List<Bid> bids = new ArrayList<>();
        boolean round = random.nextBoolean();
        for (int bus = 1; bus <= buses; bus++) {
            while (random.nextInt(5) < 2) {
                String unit = "G" + offers.size();
                offers.add(new Offer(unit, unit, bus, blocks(random, round, 150, -1_000, 10)));
            }
            if (random.nextInt(3) > 0) {
                bids.add(new Bid("D" + bus, bus, blocks(random, round, 50, HIGHEST_PRICE, 2)));
            }
            // Enough to feed every shunt and loop flow, wherever the islands fall.
            offers.add(new Offer("R" + bus, "R" + bus, bus, List.of(new Block(20, 9_000.0))));
        }
        List<Flowgate> flowgates = grid.branchIds().stream()
                .filter(id -> random.nextInt(15) == 0)
                .map(id -> new Flowgate("T", id, random.nextInt(4)))
                .toList();
        return new RandomMarket(DcNetwork.of(grid), offers, bids, flowgates);
    }

    private static List<Block> blocks(
            SplittableRandom random, boolean round, double mostMw, double firmPrice, int firmOneIn) {
        List<Block> blocks = new ArrayList<>();
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            double mw = random.nextDouble(mostMw);
            double price = random.nextInt(firmOneIn) == 0 ? firmPrice : random.nextDouble(-10, 90);
            blocks.add(round ? new Block(10 * Math.ceil(mw / 10), 10 * Math.rint(price / 10)) : new Block(mw, price));
        }
        return blocks;
    }

    private static Grid grid(SplittableRandom random, int count) {
        List<Bus> buses = new ArrayList<>();
        List<Branch> branches = new ArrayList<>();
        double mostResistancePu = Math.pow(10, -random.nextInt(3)) * 0.3;
        for (int bus = 1; bus <= count; bus++) {
            buses.add(Markets.shunted(bus, random.nextInt(10) == 0 ? random.nextDouble(5) : 0));
            for (int links = bus == 1 ? 0 : random.nextInt(1, 3); links > 0; links--) {
                branches.add(branch(random, bus, random.nextInt(Math.max(1, bus - 8), bus), mostResistancePu));
            }
        }
        List<DcLine> dcLines = new ArrayList<>();
        while (random.nextInt(3) == 0) {
            dcLines.add(new DcLine(
                    1 + random.nextInt(count), 1 + random.nextInt(count), -30 * random.nextInt(2), 50, true));
        }
        return new Grid(100, buses, branches, dcLines, List.of());
    }

    private static Branch branch(SplittableRandom random, int from, int to, double mostResistancePu) {
        double reactancePu = switch (random.nextInt(25)) {
            case 0, 1 -> 0;
            case 2 -> -random.nextDouble(0.005, 0.02);
            default -> random.nextDouble(0.05, 0.5);
        };
        return new Branch(
                from,
                to,
                random.nextInt(6) == 0 ? 0 : random.nextDouble(mostResistancePu),
                reactancePu,
                0,
                random.nextInt(3) == 0 ? 0 : 10 * random.nextInt(1, 10),
                random.nextInt(8) == 0 ? 1.05 : 0,
                reactancePu > 0 && random.nextInt(20) == 0 ? random.nextDouble(-3, 3) : 0,
                random.nextInt(20) > 0);
    }

    /** With a cap and floor so wide that the prices are the duals themselves. */
    Dispatch dispatch(boolean losses) {
        var rules = EnergyRules.DEFAULTS
                .with(EnergyRules.PRICE_CAP, 1e12)
                .with(EnergyRules.PRICE_FLOOR, -1e12)
                .with(EnergyRules.LOSSES, losses);
        return Dispatcher.dispatch(network, offers, bids, flowgates, rules);
    }
}
