package org.gridsettle.pipeline.settlement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.Period;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.messages.Restamp;
import org.gridsettle.pipeline.messages.RoutedInput;
import org.gridsettle.pipeline.stage.Outranked;
import org.gridsettle.pipeline.stage.StageContext;
import org.gridsettle.pipeline.wire.Restamps;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.Topics;

/** A market's inputs: the lasting ones in an {@link InputBook} on the heap and in the store, the rest in {@link InputPages}. */
final class StoredBook {
    private static final int VERSIONS_AT_ONCE = 500;

    private record Key(String topic, String key) {
        static Key of(Version<?> version) {
            return new Key(
                    VersionCodec.topicOf(version).name(), version.content().key());
        }
    }

    private final StageContext context;
    private final String market;
    private final InputBook book = new InputBook();
    private final StateTable<RoutedInput> table;
    private final InputPages pages;

    /** The numbers under which the table has each key's versions, in order of arrival. */
    private final Map<Key, List<Long>> numbersByKey = new HashMap<>();

    /** Format 1 kept all versions in the table. These have yet to move to their pages. */
    private final Deque<Long> numbersToPage = new ArrayDeque<>();

    private final Deque<Key> keysToPrune = new ArrayDeque<>();
    private long nextNumber;

    StoredBook(StageContext context, String market, LongSupplier chunkNumbers) {
        this.context = context;
        this.market = market;
        table = new StateTable<>(context, 'V', market, RoutedInput.class);
        pages = new InputPages(context, market, chunkNumbers);
        table.forEach((number, routed) -> {
            Version<?> version = VersionCodec.INTERNAL.decode(routed).input();
            if (InputPages.takes(version)) {
                numbersToPage.add(number);
            } else {
                book.add(version);
                note(version, number);
            }
            nextNumber = number + 1;
        });
    }

    /** The lasting inputs. */
    InputBook book() {
        return book;
    }

    InputPages pages() {
        return pages;
    }

    /** Gives the time whose results the version can change. */
    List<Period> add(Version<?> version, RoutedInput routed, long droppedSec) {
        book.outrankingStampMs(version, context.wallMs())
                .ifPresent(winnerMs -> Outranked.report(context, market, version, winnerMs));
        if (InputPages.takes(version)) {
            pages.add(version, routed, droppedSec);
            return List.of(version.period());
        }
        List<Period> touched = book.touchedBy(version);
        if (!book.add(version)) {
            return List.of();
        }
        note(version, nextNumber);
        table.put(nextNumber++, routed);
        return touched;
    }

    /** Gives the time whose results it can change. */
    Period restamp(Restamp restamp, long droppedSec) {
        // A version must be in its page before the restamp is.
        while (isMigrating()) {
            migrateSome(droppedSec);
        }
        pages.restamp(restamp, droppedSec);
        List<Version<?>> versions = new ArrayList<>();
        boolean changed = false;
        for (long number : numbersByKey.getOrDefault(new Key(restamp.getTopic(), restamp.getKey()), List.of())) {
            Version<?> stored = stored(number);
            Version<?> version = Restamps.applied(restamp, stored);
            if (!version.equals(stored)) {
                table.put(number, VersionCodec.INTERNAL.routed(market, version));
                changed = true;
            }
            versions.add(version);
        }
        if (!changed) {
            return Restamps.period(restamp);
        }
        book.forget(versions.get(0).content());
        versions.forEach(book::add);
        return Period.ALWAYS;
    }

    /** No interval can be computed meanwhile. */
    boolean isMigrating() {
        return !numbersToPage.isEmpty();
    }

    void migrateSome(long droppedSec) {
        for (int left = context.bound(VERSIONS_AT_ONCE); left > 0 && isMigrating(); left--) {
            long number = numbersToPage.remove();
            RoutedInput routed = Objects.requireNonNull(table.get(number));
            pages.add(VersionCodec.INTERNAL.decode(routed).input(), routed, droppedSec);
            table.put(number, null);
        }
    }

    /** Forgets what no interval from an instant on depends on. {@link #dropSomeBefore} then removes it from the store. */
    void forgetEndedBy(long instantSec) {
        book.dropEndedBy(instantSec);
        keysToPrune.clear();
        // Settings are few, and all stay.
        numbersByKey.keySet().stream()
                .filter(key -> !key.topic().equals(Topics.SETTINGS.name()))
                .forEach(keysToPrune::add);
    }

    /** True if more is left. */
    boolean dropSomeBefore(long instantSec) {
        for (int left = context.bound(VERSIONS_AT_ONCE); left > 0 && !keysToPrune.isEmpty(); ) {
            Key key = keysToPrune.remove();
            List<Long> numbers = Objects.requireNonNull(numbersByKey.remove(key));
            left -= numbers.size();
            for (long number : numbers) {
                Version<?> version = stored(number);
                if (book.holds(version)) {
                    note(version, number);
                } else {
                    table.put(number, null);
                }
            }
        }
        return !keysToPrune.isEmpty() || pages.dropSomeBefore(instantSec);
    }

    private void note(Version<?> version, long number) {
        numbersByKey
                .computeIfAbsent(Key.of(version), unused -> new ArrayList<>(1))
                .add(number);
    }

    private Version<?> stored(long number) {
        return VersionCodec.INTERNAL
                .decode(Objects.requireNonNull(table.get(number)))
                .input();
    }
}
