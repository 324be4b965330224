package org.gridsettle.cli.live;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.LongAccumulator;
import org.gridsettle.formats.UnusableInputException;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Topology;
import org.gridsettle.pipeline.client.MarketInputs;
import org.gridsettle.schemas.Topics;
import org.gridsettle.simulation.MarketSpec;
import org.gridsettle.simulation.SimulatedMarket;

/**
 * A market that an earlier {@code feed} has started. A second run must continue it: with a start, seed or size of its
 * own, it would restate or reverse what is settled.
 */
record RunningFeed(MarketInputs inputs, Settings settings) {
    /** The simulation with the running market's times, or {@link UnusableInputException} if it is another market's. */
    SimulatedMarket continuedAs(MarketSpec asked) {
        Period span = settings.span();
        if (asked.live() != settings.isLive() || (!asked.live() && asked.days() != days())) {
            throw new UnusableInputException("market " + settings.market()
                    + (settings.isLive()
                            ? " is live; leave --days out"
                            : " lasts " + days() + " days; give --days " + days())
                    + ", or give another --market");
        }
        SimulatedMarket simulated =
                SimulatedMarket.of(asked.withTime(span.fromSec(), settings.zone(), settings.intervalSec()));
        if (!wasStartedBy(simulated)) {
            throw new UnusableInputException("market " + settings.market() + " was not started by 'feed --buses "
                    + asked.buses() + " --meters " + asked.meters() + " --seed " + asked.seed()
                    + "'; give the options of its first feed, or another --market");
        }
        return simulated;
    }

    /** The start of the latest interval that the feed has sent bids for; the market's start if there is none. */
    long lastBidSec() {
        LongAccumulator latestSec =
                new LongAccumulator(Math::max, settings.span().fromSec());
        inputs.readVersions(List.of(Topics.BIDS), bid -> {
            if (SimulatedMarket.isScheduled(bid)) {
                latestSec.accumulate(bid.period().fromSec());
            }
        });
        return latestSec.get();
    }

    private long days() {
        return Duration.ofSeconds(settings.span().toSec() - settings.span().fromSec())
                .toDays();
    }

    /** A feed sends its grid and all its meters with one stamp. Later corrections of either do not matter. */
    private boolean wasStartedBy(SimulatedMarket simulated) {
        Topology topology = new Topology(simulated.grid());
        Map<Long, Set<String>> metersByStamp = new HashMap<>();
        inputs.readVersions(List.of(Topics.TOPOLOGY), version -> {
            if (version.content().equals(topology)) {
                metersByStamp.put(version.issuedAtMs(), new HashSet<>());
            }
        });
        inputs.readVersions(List.of(Topics.METERS), version -> {
            Set<String> meters = metersByStamp.get(version.issuedAtMs());
            if (meters != null) {
                meters.add(version.content().key());
            }
        });
        return metersByStamp.values().stream()
                .anyMatch(meters -> meters.size() == simulated.spec().meters());
    }
}
