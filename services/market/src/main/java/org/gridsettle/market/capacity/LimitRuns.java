package org.gridsettle.market.capacity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Position;
import org.gridsettle.market.input.Timeline;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.result.PositionLimit;

/** Turns the limits of scarce intervals into one row for each meter and unbroken run at one limit. */
public final class LimitRuns {
    public record Row(Period period, String meter, double limitKw) {}

    private final int intervalSec;
    private final Map<String, Timeline<Meter>> registrations = new HashMap<>();
    private final Map<String, Row> running = new HashMap<>();
    private final List<Row> ended = new ArrayList<>();
    private final List<Version<Meter>> unread;

    public LimitRuns(Collection<Version<Meter>> meterVersions, int intervalSec) {
        this.intervalSec = intervalSec;
        unread = new ArrayList<>(meterVersions);
    }

    /** Intervals must come in order of start. */
    public void add(long startSec, List<PositionLimit> limits) {
        if (limits.isEmpty()) {
            return;
        }
        Map<Position, List<Meter>> meters = metersAt(startSec);
        for (PositionLimit limit : limits) {
            List<Meter> own = meters.getOrDefault(limit.position(), List.of());
            LimitShare totals =
                    own.stream().map(meter -> LimitShare.of(meter.peakKw())).reduce(LimitShare.NONE, LimitShare::plus);
            own.forEach(meter -> extend(meter.meter(), startSec, totals.limitKw(limit.limitMw(), meter.peakKw())));
        }
    }

    /** In order of start, end and meter. */
    public List<Row> rows() {
        return Stream.concat(ended.stream(), running.values().stream())
                .sorted(Comparator.comparingLong((Row row) -> row.period.fromSec())
                        .thenComparingLong(row -> row.period.toSec())
                        .thenComparing(Row::meter))
                .toList();
    }

    private Map<Position, List<Meter>> metersAt(long instantSec) {
        // Built at the first scarce interval, as most markets never have one and may have a million meters.
        unread.forEach(version -> registrations
                .computeIfAbsent(version.content().meter(), id -> new Timeline<>())
                .add(version));
        unread.clear();
        return registrations.values().stream()
                .flatMap(timeline -> Stream.ofNullable(timeline.at(instantSec)))
                .map(Version::content)
                .collect(Collectors.groupingBy(meter -> new Position(meter.account(), meter.bus())));
    }

    private void extend(String meter, long startSec, double limitKw) {
        Row last = running.get(meter);
        long fromSec = startSec;
        if (last != null && last.period.toSec() == startSec && last.limitKw == limitKw) {
            fromSec = last.period.fromSec();
        } else if (last != null) {
            ended.add(last);
        }
        running.put(meter, new Row(new Period(fromSec, startSec + intervalSec), meter, limitKw));
    }
}
