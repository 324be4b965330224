package org.gridsettle.formats.meter.greenbutton;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The usage points, meter readings and reading types of a feed, and the links between them. */
final class Catalogue {
    private static final int ENTRIES = 1_000_000;

    private final EntryIndex usagePoints = new EntryIndex();
    private final EntryIndex meterReadings = new EntryIndex();
    private final EntryIndex readingTypes = new EntryIndex();

    /** Entries may come in any order, so this takes a pass of its own. */
    Catalogue(XmlCursor xml) {
        int count = 0;
        for (Entry entry = Entry.next(xml); entry != null; entry = Entry.next(xml)) {
            EntryIndex index = switch (entry.resource()) {
                case Entry.USAGE_POINT -> usagePoints;
                case Entry.METER_READING -> meterReadings;
                case Entry.READING_TYPE -> readingTypes;
                default -> null;
            };
            if (index != null) {
                if (++count > ENTRIES) {
                    throw xml.refusal("more than " + ENTRIES + " usage points, meter readings and reading types");
                }
                index.add(entry);
            }
        }
    }

    List<Entry> meterReadings() {
        return meterReadings.all;
    }

    @Nullable
    Entry meterReadingOf(Entry block) {
        return meterReadings.ownerOf(block);
    }

    @Nullable
    Entry usagePointOf(Entry meterReading) {
        return usagePoints.ownerOf(meterReading);
    }

    @Nullable
    Entry readingTypeOf(Entry meterReading) {
        return meterReading.related().stream()
                .map(readingTypes.byAddress::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(readingTypes::only);
    }

    private static final class EntryIndex {
        private final List<Entry> all = new ArrayList<>();
        private final Map<String, Entry> byAddress = new HashMap<>();
        private final Map<String, Entry> byRelated = new HashMap<>();

        void add(Entry entry) {
            if (entry.self().isEmpty() || byAddress.putIfAbsent(entry.self(), entry) == null) {
                all.add(entry);
                entry.related().forEach(target -> byRelated.put(target, entry));
            }
        }

        /** Finds the owner by its link to the child's collection, else by the child's address, else as the only candidate. */
        @Nullable
        Entry ownerOf(Entry child) {
            for (String address : List.of(child.collection(), child.self())) {
                Entry owner = address.isEmpty() ? null : byRelated.get(address);
                for (String above = address; owner == null && !above.isEmpty(); above = Entry.parent(above)) {
                    owner = byAddress.get(above);
                }
                if (owner != null) {
                    return owner;
                }
            }
            return only();
        }

        @Nullable
        Entry only() {
            return all.size() == 1 ? all.get(0) : null;
        }
    }
}
