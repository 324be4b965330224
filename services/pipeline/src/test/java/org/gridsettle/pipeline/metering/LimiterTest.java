package org.gridsettle.pipeline.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.gridsettle.pipeline.metering.Inputs.registration;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.LimitOrder;
import org.gridsettle.pipeline.messages.OrderedLimit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LimiterTest {
    private static final long FROM = Instant.parse("2026-01-01T18:00:00Z").getEpochSecond();
    private static final long TO = FROM + 7200;
    private static final OrderedLimit RETAIL = new OrderedLimit("retail", 1, 3.0, 2L, 2L, 4_000_000L);

    private final MeteringRig rig = new MeteringRig(1, 300, 10);
    private final MeteringRig.Partition partition = rig.partitions.get(0);

    @BeforeEach
    void register() {
        rig.send(Version.of(Inputs.settings("UTC", new Period(FROM, Period.OPEN_END), 0), Period.ALWAYS, 1));
        rig.send(registration("big", "retail", 3000.0, Period.ALWAYS, 1));
        rig.send(registration("small", "retail", 1000.0, Period.ALWAYS, 1));
        rig.send(registration("free", "other", null, Period.ALWAYS, 1));
        rig.tick(FROM);
    }

    @Test
    void anOlderOrderThatIsReadAgainLimitsNobody() {
        order(1, 1);
        rig.control(new LimitOrder(MeteringRig.MARKET, FROM - 3600, TO, FROM - 3600, 1, 1, List.of(RETAIL)));
        assertThat(told()).isEmpty();
    }

    @Test
    void metersAreToldTheirShareOnceAndReleasedWithItsPeriod() {
        order(1, 1, RETAIL);
        assertThat(told()).containsExactly("big 2250.0", "small 750.0");
        partition.crash();
        order(1, 1, RETAIL);
        assertThat(told()).isEmpty();
        order(1, 1);
        rig.drain();
        assertThat(rig.limits)
                .extracting(
                        event -> event.getFrom().getEpochSecond(),
                        event -> event.getTo().getEpochSecond())
                .containsOnly(tuple(FROM, TO));
        assertThat(told()).containsExactly("big null", "small null");
    }

    @Test
    void anOrderCountsOnceItIsWhole() {
        order(1, 2, RETAIL);
        assertThat(told()).isEmpty();
        partition.crash();
        order(2, 2, new OrderedLimit("other", 1, 1.0, 1L, 0L, 0L));
        assertThat(told()).containsExactly("big 2250.0", "small 750.0", "free 1000.0");
    }

    @Test
    void aMeterThatChangesPlacesWithAnEqualOneIsToldWithoutANewOrder() {
        order(1, 1, RETAIL);
        told();
        rig.send(registration("small", "other", 1000.0, Period.ALWAYS, 2));
        rig.send(registration("free", "retail", 1000.0, Period.ALWAYS, 2));
        assertThat(told()).containsExactly("small null", "free 750.0");
    }

    @Test
    void manyMetersAreToldInBatchesAndALaterOrderReachesThemAll() {
        IntStream.range(0, 95).forEach(i -> rig.send(registration("m" + i, "many", null, Period.ALWAYS, 1)));
        rig.drain();
        order(1, 1, new OrderedLimit("many", 1, 0.095, 95L, 0L, 0L));
        partition.read();
        partition.work();
        partition.commit();
        assertThat(rig.limits).hasSizeBetween(1, 10);
        partition.crash();
        order(1, 1, new OrderedLimit("many", 1, 9.5, 95L, 0L, 0L));
        rig.drain();
        Map<String, Double> latest = new HashMap<>();
        rig.limits.forEach(event -> latest.put(event.getMeter(), event.getLimitKw()));
        assertThat(latest.values()).hasSize(95).containsOnly(100.0);
    }

    private void order(int part, int parts, OrderedLimit... limits) {
        rig.control(new LimitOrder(MeteringRig.MARKET, FROM, TO, FROM, part, parts, List.of(limits)));
    }

    private List<String> told() {
        rig.drain();
        List<String> told = rig.limits.stream()
                .map(event -> event.getMeter() + " " + event.getLimitKw())
                .toList();
        rig.limits.clear();
        return told;
    }
}
