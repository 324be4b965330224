package org.gridsettle.market.capacity;

import java.util.List;
import org.gridsettle.grid.dc.DcNetwork;
import org.gridsettle.grid.model.DcLine;
import org.gridsettle.market.input.Limits;

/** A DC line between two bus indexes. It may always stand idle, so that subscribing nothing stays deliverable. */
record DcTransfer(int from, int to, double minMw, double maxMw) {
    static List<DcTransfer> allOf(DcNetwork network) {
        return network.grid().dcLines().stream()
                .filter(DcLine::inService)
                .map(line -> new DcTransfer(
                        network.busIndex(line.fromBus()),
                        network.busIndex(line.toBus()),
                        Math.max(-Limits.MW, Math.min(0, line.minMw())),
                        Math.min(Limits.MW, Math.max(0, line.maxMw()))))
                .filter(link ->
                        link.minMw < link.maxMw && network.busInService(link.from) && network.busInService(link.to))
                .toList();
    }
}
