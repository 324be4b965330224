package org.gridsettle.pipeline.wire;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gridsettle.market.result.Amount;
import org.gridsettle.market.result.Charge;
import org.gridsettle.market.result.LedgerEntry;
import org.gridsettle.market.result.Quality;
import org.gridsettle.schemas.SettlementEntry;
import org.gridsettle.schemas.SettlementEvent;

/** One whole revision of an interval's amounts. */
public record Revision(
        String market, long startSec, int number, String currency, String reason, List<LedgerEntry> entries) {
    // An entry with the longest names is about 1,400 bytes.
    private static final int ENTRIES_PER_PART = 700;

    public List<SettlementEvent> events() {
        return events(IntUnaryOperator.identity());
    }

    /** {@code partSize} may lower the usual number of entries in a part. */
    public List<SettlementEvent> events(IntUnaryOperator partSize) {
        int entriesPerPart = partSize.applyAsInt(ENTRIES_PER_PART);
        int parts = Lists.parts(entries.size(), entriesPerPart);
        return IntStream.rangeClosed(1, parts)
                .mapToObj(part -> new SettlementEvent(
                        market,
                        Instant.ofEpochSecond(startSec),
                        number,
                        part,
                        parts,
                        currency,
                        reason,
                        Lists.map(Lists.part(entries, part, entriesPerPart), Revision::event)))
                .toList();
    }

    private static SettlementEntry event(LedgerEntry entry) {
        Amount amount = entry.amount();
        return new SettlementEntry(
                entry.id(),
                amount.account(),
                amount.charge().label(),
                entry.deltaMinorUnits(),
                amount.minorUnits(),
                Labels.of(amount.quality()));
    }

    /** Joins the parts of revisions as they are read from the topic. */
    public static final class Joiner {
        private final Map<String, List<LedgerEntry>> begunByMarket = new HashMap<>();

        /** The revision that this part completes, if it does. */
        public Optional<Revision> add(SettlementEvent part) {
            long startSec = part.getStart().getEpochSecond();
            if (part.getPart() == 1) {
                begunByMarket.put(part.getMarket(), new ArrayList<>());
            }
            List<LedgerEntry> entries = begunByMarket.get(part.getMarket());
            if (entries == null) {
                throw new IllegalStateException(
                        "reading began inside revision " + part.getRevision() + " of " + part.getStart());
            }
            for (SettlementEntry entry : part.getEntries()) {
                Amount amount = new Amount(
                        entry.getAccount(),
                        Labels.parse(Charge.class, entry.getCharge()),
                        entry.getAmountMinorUnits(),
                        Labels.parse(Quality.class, entry.getQuality()));
                entries.add(new LedgerEntry(
                        entry.getId(),
                        startSec,
                        part.getRevision(),
                        entry.getDeltaMinorUnits(),
                        amount,
                        part.getReason()));
            }
            if (part.getPart() < part.getParts()) {
                return Optional.empty();
            }
            begunByMarket.remove(part.getMarket());
            return Optional.of(new Revision(
                    part.getMarket(), startSec, part.getRevision(), part.getCurrency(), part.getReason(), entries));
        }

        /** True between the parts of a revision: offsets must not be stored then. */
        public boolean isInside() {
            return !begunByMarket.isEmpty();
        }
    }
}
