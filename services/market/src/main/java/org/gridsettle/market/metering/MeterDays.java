package org.gridsettle.market.metering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.gridsettle.market.input.Channel;
import org.gridsettle.market.input.ReadingRun;
import org.jspecify.annotations.Nullable;

/**
 * One meter's readings, resolved a UTC day at a time and only when asked for, so that a complete day costs no look at
 * its neighbours. A reading that crosses midnight belongs, whole, to every day that it reaches.
 */
public final class MeterDays {
    public static final int DAY_SEC = 86_400;

    private static final int CACHED_DAYS = 128;
    private static final Comparator<ReadingRun> BY_REGISTER_AND_START = (one, other) -> {
        int order = one.channel().compareTo(other.channel());
        order = order != 0 ? order : one.register().compareTo(other.register());
        return order != 0 ? order : Long.compare(one.startSec(), other.startSec());
    };

    private final IntFunction<List<ReadingRun>> stored;
    private final NavigableMap<Integer, List<ReadingRun>> looseByDay = new TreeMap<>();
    private final Map<Integer, List<Track>> resolved = new HashMap<>();
    private int lastDay = Integer.MIN_VALUE;
    private List<Track> lastTracks = List.of();

    /**
     * Joins two sources of runs, which may repeat each other.
     *
     * @param loose runs of any days, in any order
     * @param stored more runs, by the epoch day that they reach into
     */
    public MeterDays(List<ReadingRun> loose, IntFunction<List<ReadingRun>> stored) {
        this.stored = stored;
        List<ReadingRun> dayRuns = List.of();
        int currentDay = Integer.MIN_VALUE;
        for (ReadingRun run : loose) {
            int last = dayOf(run.endSec() - 1);
            for (int day = dayOf(run.startSec()); day <= last; day++) {
                if (day != currentDay) {
                    dayRuns = looseByDay.computeIfAbsent(day, unused -> new ArrayList<>());
                    currentDay = day;
                }
                dayRuns.add(run);
            }
        }
    }

    public static MeterDays of(List<ReadingRun> runs) {
        return new MeterDays(runs, day -> List.of());
    }

    public static int dayOf(long instantSec) {
        return Math.toIntExact(Math.floorDiv(instantSec, DAY_SEC));
    }

    /** The days that the loose runs reach into, in order. */
    public Set<Integer> looseDays() {
        return Collections.unmodifiableSet(looseByDay.keySet());
    }

    /**
     * The readings and withdrawals that hold at some instant of a day. The others can be forgotten: they count again
     * only if a wrong stamp is corrected, and are then sent again.
     */
    public List<ReadingRun> survivors(int day) {
        List<ReadingRun> runs = new ArrayList<>();
        for (Track track : tracksOn(day)) {
            track.segments().forEach(segment -> runs.add(segment.trimmedRun()));
        }
        return runs;
    }

    /**
     * Whether a gap is open at an instant, which a later reading might close with a line. If none is, no reading from
     * that instant on can change a tally before it.
     */
    public boolean hasOpenGapAt(long instantSec, long maxInterpolationSec) {
        for (int day = dayOf(instantSec - maxInterpolationSec - 1); day <= dayOf(instantSec - 1); day++) {
            for (Track track : tracksOn(day)) {
                Segment before = track.lastActualEndingBy(instantSec);
                if (before != null && before.toSec() + maxInterpolationSec >= instantSec) {
                    Track atEdge = track(dayOf(instantSec - 1), track.channel(), track.register());
                    Segment last = atEdge == null ? null : atEdge.at(instantSec - 1);
                    if (last == null || !last.isActual()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** For a run what {@link Timeline#outrankingStampMs} is for a version. An estimate is expected to lose to a reading. */
    public OptionalLong outrankingStampMs(ReadingRun run, long nowMs) {
        long lostSec = 0;
        long latestMs = Long.MIN_VALUE;
        for (int day = dayOf(run.startSec()); day <= dayOf(run.endSec() - 1); day++) {
            Track track = track(day, run.channel(), run.register());
            for (Segment held : track == null ? List.<Segment>of() : track.segments()) {
                long fromSec = Math.max(held.fromSec(), run.startSec());
                long toSec = Math.min(held.toSec(), run.endSec());
                if (fromSec < toSec && held.run().issuedAtMs() > run.issuedAtMs()) {
                    lostSec += toSec - fromSec;
                    if (!held.saysTheSameAs(new Segment(run, fromSec, toSec))) {
                        latestMs = Math.max(latestMs, held.run().issuedAtMs());
                    }
                }
            }
        }
        boolean whollyLost = latestMs != Long.MIN_VALUE && lostSec == run.endSec() - run.startSec() && !run.estimated();
        return latestMs > nowMs || whollyLost ? OptionalLong.of(latestMs) : OptionalLong.empty();
    }

    /** The day's registers, by channel and name. */
    List<Track> tracksOn(int day) {
        if (day != lastDay) {
            if (resolved.size() >= CACHED_DAYS) {
                resolved.clear();
            }
            lastTracks = resolved.computeIfAbsent(day, this::resolve);
            lastDay = day;
        }
        return lastTracks;
    }

    @Nullable
    Track track(int day, Channel channel, String register) {
        for (Track track : tracksOn(day)) {
            if (track.channel() == channel && track.register().equals(register)) {
                return track;
            }
        }
        return null;
    }

    /** The segment of actual readings that is the whole of a channel from one instant to another, if there is one. */
    @Nullable
    Segment soleSegment(Channel channel, long fromSec, long toSec) {
        Segment sole = null;
        for (Track track : tracksOn(dayOf(fromSec))) {
            if (track.channel() == channel) {
                if (!track.register().isEmpty()) {
                    return null;
                }
                sole = track.at(fromSec);
            }
        }
        return sole != null && sole.isActual() && sole.toSec() >= toSec ? sole : null;
    }

    boolean hasReadingAt(long instantSec, Channel channel, String register) {
        Track track = track(dayOf(instantSec), channel, register);
        return track != null && track.at(instantSec) != null;
    }

    private List<Track> resolve(int day) {
        List<ReadingRun> runs = new ArrayList<>(stored.apply(day));
        runs.addAll(looseByDay.getOrDefault(day, List.of()));
        runs.sort(BY_REGISTER_AND_START);
        List<Track> tracks = new ArrayList<>(2);
        long startSec = (long) day * DAY_SEC;
        int first = 0;
        for (int i = 1; i <= runs.size(); i++) {
            if (i == runs.size()
                    || runs.get(i).channel() != runs.get(first).channel()
                    || !runs.get(i).register().equals(runs.get(first).register())) {
                tracks.add(new Track(runs.subList(first, i), startSec, startSec + DAY_SEC));
                first = i;
            }
        }
        return tracks;
    }
}
