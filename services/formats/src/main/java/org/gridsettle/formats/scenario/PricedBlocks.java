package org.gridsettle.formats.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gridsettle.formats.table.BadRowException;
import org.gridsettle.formats.text.Excerpt;
import org.gridsettle.market.input.Bid;
import org.gridsettle.market.input.Block;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Limits;
import org.gridsettle.market.input.Offer;

/** The blocks of offers and bids, each of which is one row of its table. */
final class PricedBlocks {
    private static final Block OF_A_WITHDRAWAL = new Block(0, null);

    static final class OfBids implements InputTable.Blocks<Bid> {
        @Override
        public Bid join(Bid earlier, long firstLine, Bid row) {
            return new Bid(earlier.account(), earlier.bus(), concat(earlier.blocks(), row.blocks()));
        }

        @Override
        public List<Input> split(Bid bid) {
            return each(bid.blocks(), block -> new Bid(bid.account(), bid.bus(), List.of(block)));
        }
    }

    static final class OfOffers implements InputTable.Blocks<Offer> {
        @Override
        public Offer join(Offer earlier, long firstLine, Offer row) {
            if (!earlier.account().equals(row.account()) || earlier.bus() != row.bus()) {
                throw new BadRowException(
                        "unit " + Excerpt.quoted(row.unit()) + " has another account or bus on line " + firstLine);
            }
            return new Offer(earlier.account(), earlier.unit(), earlier.bus(), concat(earlier.blocks(), row.blocks()));
        }

        /** A block of negative MW is demand of the unit's account, and so a row of the bids. */
        @Override
        public List<Input> split(Offer offer) {
            return each(
                    offer.blocks(),
                    block -> block.mw() < 0
                            ? new Bid(
                                    offer.account(), offer.bus(), List.of(new Block(-block.mw(), block.pricePerMwh())))
                            : new Offer(offer.account(), offer.unit(), offer.bus(), List.of(block)));
        }
    }

    private PricedBlocks() {}

    /** The block of a single row. */
    static Block only(List<Block> blocks) {
        return blocks.isEmpty() ? OF_A_WITHDRAWAL : blocks.get(0);
    }

    private static List<Input> each(List<Block> blocks, Function<Block, Input> row) {
        return blocks.size() <= 1
                ? List.of(row.apply(only(blocks)))
                : blocks.stream().map(row).toList();
    }

    private static List<Block> concat(List<Block> blocks, List<Block> more) {
        if (blocks.size() >= Limits.BLOCKS) {
            throw new BadRowException("an offer or bid has at most " + Limits.BLOCKS + " blocks");
        }
        List<Block> all = new ArrayList<>(blocks);
        all.addAll(more);
        return List.copyOf(all);
    }
}
