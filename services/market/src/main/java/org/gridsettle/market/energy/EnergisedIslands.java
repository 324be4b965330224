package org.gridsettle.market.energy;

import java.util.List;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.DcLine;

/** Which islands have supply, their own or over DC lines. The others are dark: nothing flows or trades there. */
final class EnergisedIslands {
    private final DcNetwork network;
    private final boolean[] live;

    EnergisedIslands(DcNetwork network, List<Order> orders) {
        this.network = network;
        live = new boolean[network.islandCount()];
        for (Order order : orders) {
            live[network.island(order.bus())] |= order.sells() && network.busInService(order.bus());
        }
        boolean spread = true;
        while (spread) {
            spread = false;
            for (DcLine line : network.grid().dcLines()) {
                int from = network.busIndex(line.fromBus());
                int to = network.busIndex(line.toBus());
                spread |= line.inService() && (feeds(from, to, line.maxMw()) || feeds(to, from, -line.minMw()));
            }
        }
    }

    private boolean feeds(int from, int to, double mostMw) {
        boolean feeds = mostMw > 0 && containsBus(from) && !containsBus(to) && network.busInService(to);
        live[network.island(to)] |= feeds;
        return feeds;
    }

    boolean containsBus(int bus) {
        return live[network.island(bus)];
    }

    boolean containsBranch(int branch) {
        return containsBus(network.from(branch));
    }
}
