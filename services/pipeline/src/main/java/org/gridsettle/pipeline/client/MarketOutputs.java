package org.gridsettle.pipeline.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.gridsettle.market.input.Period;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.Report;
import org.gridsettle.pipeline.wire.Revision;
import org.gridsettle.schemas.Topics;
import org.gridsettle.schemas.WaitingEvent;

/** A market's reports and ledger as the topics hold them now, by interval. */
public final class MarketOutputs implements AutoCloseable {
    private final Cluster cluster;
    private final IntervalFile reports;
    private final IntervalFile revisions;

    /** Reads the intervals that start within a period. */
    public MarketOutputs(Cluster cluster, TopicReader reader, String market, Period period) throws IOException {
        this.cluster = cluster;
        reports = new IntervalFile();
        revisions = new IntervalFile();
        reader.readMarket(Topics.REPORTS, market, record -> {
            // The key is market/start/part, and a first part begins a report that replaces the last.
            String[] key = record.keyText().split("/");
            long startSec = Instant.parse(key[1]).getEpochSecond();
            if (key[2].equals("1")) {
                reports.forget(startSec);
            }
            keep(reports, period, startSec, record);
        });
        reader.readMarket(
                Topics.SETTLEMENTS,
                market,
                record -> keep(
                        revisions,
                        period,
                        Instant.parse(record.keyText().split("/")[1]).getEpochSecond(),
                        record));
    }

    /** The meters whose readings wait for a registration, in order of meter. */
    public static List<WaitingEvent> waiting(Cluster cluster, TopicReader reader, String market) {
        Map<String, WaitingEvent> waiting = new TreeMap<>();
        reader.readMarket(
                Topics.WAITING,
                market,
                record -> waiting.compute(
                        record.keyText(),
                        (key, before) -> record.value() == null
                                ? null
                                : cluster.serdes().of(Topics.WAITING).decode(record.value())));
        return List.copyOf(waiting.values());
    }

    private static void keep(IntervalFile file, Period period, long startSec, Incoming record) {
        if (period.contains(startSec) && record.value() != null) {
            file.add(startSec, record.value());
        }
    }

    /** Of the intervals that have a report or a revision. */
    public SortedSet<Long> starts() {
        SortedSet<Long> starts = new TreeSet<>(reports.starts());
        starts.addAll(revisions.starts());
        return starts;
    }

    public IntervalHistory interval(long startSec) {
        Report.Joiner report = new Report.Joiner();
        Revision.Joiner revision = new Revision.Joiner();
        return new IntervalHistory(
                startSec,
                reports.events(startSec)
                        .map(cluster.serdes().of(Topics.REPORTS)::decode)
                        .flatMap(part -> report.add(part).stream())
                        .findFirst(),
                revisions
                        .events(startSec)
                        .map(cluster.serdes().of(Topics.SETTLEMENTS)::decode)
                        .flatMap(part -> revision.add(part).stream())
                        .toList());
    }

    @Override
    public void close() throws IOException {
        try (reports;
                revisions) {
            // Closing deletes both files.
        }
    }
}
