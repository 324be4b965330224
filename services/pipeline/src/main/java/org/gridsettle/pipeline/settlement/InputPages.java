package org.gridsettle.pipeline.settlement;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Version;
import org.gridsettle.market.metering.ByteWriter;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.stage.Outranked;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.Buffers;
import org.gridsettle.pipeline.wire.Restamps;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.EventSerde;

/**
 * The inputs that hold for a day or less, such as the bids of one interval, kept on disk by the hour. A month of them
 * would not fit the heap, and an interval needs only those of its own hour.
 */
final class InputPages {
    private static final int PAGE_SEC = 3_600;
    private static final int LONGEST_PERIOD_SEC = 86_400;

    /** One for a pass over history, and one for the present. */
    private static final int CACHED_PAGES = 2;

    /** With more chunks than this, or twice the versions that still hold, a page is written anew. */
    private static final int MOST_CHUNKS = 64;

    // The kinds of entry. A version is new until it has been held against those that came before it.
    private static final int NEW_VERSION = 0;
    private static final int VERSION = 1;
    private static final int RESTAMP = 2;

    private static final EventSerde<Restamp> RESTAMPS = EventSerde.of(Restamp.class);

    private final StageContext context;
    private final String market;
    private final TimeLog log;
    private final Map<Long, InputBook> cached = new LinkedHashMap<>(4, 0.75f, true);

    private record Entry(Version<?> version, boolean isNew) {}

    /** It applies to the versions that came before it. */
    private record PlacedRestamp(Restamp restamp, int entriesBefore) {}

    InputPages(StageContext context, String market, LongSupplier chunkNumbers) {
        this.context = context;
        this.market = market;
        this.log = new TimeLog(context, 'I', market, chunkNumbers);
    }

    static boolean takes(Version<?> version) {
        return isShort(version.period()) && InputBook.actsOnlyWithinItsPeriod(version.content());
    }

    /** Pages that end by {@code droppedSec} are left out. */
    void add(Version<?> version, RoutedInput routed, long droppedSec) {
        append(version.period(), droppedSec, out -> write(NEW_VERSION, routed, out));
    }

    void restamp(Restamp restamp, long droppedSec) {
        if (isShort(Restamps.period(restamp))) {
            append(Restamps.period(restamp), droppedSec, out -> {
                out.unsigned(RESTAMP);
                out.bytes(RESTAMPS.encode(restamp));
            });
        }
    }

    /** The versions that overlap the hour of an instant. */
    InputBook at(long instantSec) {
        long pageSec = pageOf(instantSec);
        InputBook page = cached.get(pageSec);
        if (page == null) {
            if (cached.size() >= context.bound(CACHED_PAGES)) {
                cached.remove(cached.keySet().iterator().next());
            }
            page = load(pageSec);
            cached.put(pageSec, page);
        }
        return page;
    }

    void dropCaches() {
        cached.clear();
    }

    /** True if more is left. */
    boolean dropSomeBefore(long instantSec) {
        return log.dropSomeBefore(pageOf(instantSec));
    }

    void flush() {
        log.flush();
    }

    private void append(Period period, long droppedSec, Consumer<ByteWriter> entry) {
        for (long pageSec = pageOf(Math.max(droppedSec, period.fromSec()));
                pageSec < period.toSec();
                pageSec += PAGE_SEC) {
            log.append(pageSec, entry);
            cached.remove(pageSec);
        }
    }

    private InputBook load(long pageSec) {
        List<Entry> entries = new ArrayList<>();
        Map<String, List<PlacedRestamp>> restampsByKey = new HashMap<>();
        int chunks = log.read(pageSec, in -> {
            int kind = in.count();
            if (kind == RESTAMP) {
                Restamp restamp = RESTAMPS.decodeKnown(in.bytes());
                restampsByKey
                        .computeIfAbsent(restamp.getKey(), unused -> new ArrayList<>())
                        .add(new PlacedRestamp(restamp, entries.size()));
            } else {
                RoutedInput routed = new RoutedInput(in.text(), ByteBuffer.wrap(in.bytes()));
                entries.add(new Entry(VersionCodec.INTERNAL.decode(routed).input(), kind == NEW_VERSION));
            }
        });
        InputBook page = new InputBook();
        List<Version<?>> added = new ArrayList<>(entries.size());
        boolean rewrite = chunks > context.bound(MOST_CHUNKS) || !restampsByKey.isEmpty();
        long nowMs = context.wallMs();
        for (int i = 0; i < entries.size(); i++) {
            Version<?> version = entries.get(i).version();
            if (!restampsByKey.isEmpty()) {
                for (PlacedRestamp placed :
                        restampsByKey.getOrDefault(version.content().key(), List.of())) {
                    version = i < placed.entriesBefore() ? Restamps.applied(placed.restamp(), version) : version;
                }
            }
            OptionalLong winnerMs =
                    entries.get(i).isNew() ? page.outrankingStampMs(version, nowMs) : OptionalLong.empty();
            if (winnerMs.isPresent()) {
                Outranked.report(context, market, version, winnerMs.getAsLong());
                rewrite = true;
            }
            if (page.add(version)) {
                added.add(version);
            }
        }
        if (rewrite || entries.size() > 2 * page.spanCount()) {
            ByteWriter out = new ByteWriter();
            added.stream()
                    .filter(page::holds)
                    .forEach(version -> write(VERSION, VersionCodec.INTERNAL.routed(market, version), out));
            log.replace(pageSec, out);
        }
        return page;
    }

    private static void write(int kind, RoutedInput routed, ByteWriter out) {
        out.unsigned(kind);
        out.text(routed.getTopic());
        out.bytes(Buffers.bytes(routed.getEvent()));
    }

    private static boolean isShort(Period period) {
        return period.isBounded() && period.toSec() - period.fromSec() <= LONGEST_PERIOD_SEC;
    }

    private static long pageOf(long instantSec) {
        return instantSec - Math.floorMod(instantSec, PAGE_SEC);
    }
}
