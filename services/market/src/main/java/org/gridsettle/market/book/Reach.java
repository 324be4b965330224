package org.gridsettle.market.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridsettle.market.input.CapacityOffer;
import org.gridsettle.market.input.Input;
import org.gridsettle.market.input.Outage;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Subscription;
import org.gridsettle.market.input.Topology;
import org.gridsettle.market.input.Version;

/** Finds the periods whose results a new version can change: its own, and the capacity periods that depend on it. */
final class Reach {
    private final InputBook book;
    private final Version<?> version;

    private Reach(InputBook book, Version<?> version) {
        this.book = book;
        this.version = version;
    }

    /** In order of time, and without overlaps. */
    static List<Period> of(Version<?> version, InputBook book) {
        List<Period> periods = new ArrayList<>(new Reach(book, version).periods());
        periods.sort(Comparator.comparingLong(Period::fromSec));
        List<Period> joined = new ArrayList<>();
        for (Period period : periods) {
            Period last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last.toSec() >= period.fromSec()) {
                joined.set(joined.size() - 1, new Period(last.fromSec(), Math.max(last.toSec(), period.toSec())));
            } else {
                joined.add(period);
            }
        }
        return joined;
    }

    private List<Period> periods() {
        Input content = version.content();
        Settings settings = book.settings();
        if (settings == null) {
            return content instanceof Settings ? List.of(Period.ALWAYS) : List.of(version.period());
        }
        if (content instanceof Settings changed) {
            return ofSettings(changed, settings);
        }
        if (content instanceof CapacityOffer || content instanceof Subscription) {
            // Reach into the next interval too: it reports the clearing if its subscriptions differ from these.
            return won(held -> false).stream()
                    .map(period -> wholeIntervals(period, 1, settings))
                    .toList();
        }
        if (content instanceof Topology || content instanceof Outage) {
            return withCapacityPeriods(won(held -> content instanceof Topology && saysTheSame(held)), settings);
        }
        return won(held -> false);
    }

    private List<Period> ofSettings(Settings changed, Settings latest) {
        List<Period> periods = new ArrayList<>(won(this::saysTheSame));
        if (book.becomesLatestSettings(version)) {
            boolean onlyRules = latest.withRules(changed.energy(), changed.capacity(), changed.reactive())
                    .equals(changed);
            if (!onlyRules || book.isLatestSettings(version)) {
                return List.of(Period.ALWAYS);
            }
            if (!changed.equals(latest)) {
                // The latest settings also rule wherever no version holds.
                periods.addAll(book.timeline(changed)
                        .wonBy(Version.of(changed, Period.ALWAYS, Long.MAX_VALUE), held -> !held.withdrawn()));
            }
        }
        return periods;
    }

    /** A period is cleared on the grid at its start. Subscriptions count too: their buses are looked up in it. */
    private List<Period> withCapacityPeriods(List<Period> changed, Settings settings) {
        List<Period> periods = new ArrayList<>(changed);
        Stream.concat(book.versions(CapacityOffer.class).stream(), book.versions(Subscription.class).stream())
                .filter(capacity -> !capacity.withdrawn())
                .map(Version::period)
                .distinct()
                .filter(period -> changed.stream().anyMatch(change -> change.contains(period.fromSec())))
                .forEach(period -> periods.add(wholeIntervals(period, 0, settings)));
        return periods;
    }

    private List<Period> won(Predicate<Version<?>> changesNothing) {
        return book.timeline(version.content()).wonBy(version, changesNothing);
    }

    /** Sending a grid or settings again, with only a new stamp, must not recompute a market's whole history. */
    private boolean saysTheSame(Version<?> held) {
        return held.withdrawn() == version.withdrawn()
                && held.content().equals(version.content())
                && !held.equals(version);
    }

    private static Period wholeIntervals(Period period, int extraSec, Settings settings) {
        return new Period(
                period.fromSec() == Period.OPEN_START ? Period.OPEN_START : settings.intervalStartSec(period.fromSec()),
                period.toSec() == Period.OPEN_END
                        ? Period.OPEN_END
                        : settings.intervalStartSec(period.toSec() + extraSec - 1) + settings.intervalSec());
    }
}
