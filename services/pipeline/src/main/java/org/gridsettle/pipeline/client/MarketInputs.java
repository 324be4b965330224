package org.gridsettle.pipeline.client;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gridsettle.market.book.InputBook;
import org.gridsettle.market.input.InputSink;
import org.gridsettle.market.input.Meter;
import org.gridsettle.market.input.Origin;
import org.gridsettle.market.input.Settings;
import org.gridsettle.market.input.Version;
import org.gridsettle.pipeline.wire.InMarket;
import org.gridsettle.pipeline.wire.Incoming;
import org.gridsettle.pipeline.wire.InvalidEventException;
import org.gridsettle.pipeline.wire.ReadingCodec;
import org.gridsettle.pipeline.wire.VersionCodec;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;

/** Reads back from the input topics what a market has been sent, less what was dead-lettered. */
public final class MarketInputs {
    private final TopicReader reader;
    private final String market;
    private final VersionCodec versions;
    private final ReadingCodec readings;
    private final Set<Origin> refused = new HashSet<>();

    public MarketInputs(Cluster cluster, TopicReader reader, String market) {
        this.reader = reader;
        this.market = market;
        this.versions = new VersionCodec(cluster.serdes());
        this.readings = new ReadingCodec(cluster.serdes());
        DeadLetter.forEach(cluster, reader, letter -> {
            if (letter.market().equals(market)) {
                refused.add(letter.record().origin());
            }
        });
    }

    /** Empty for a market that the pipeline has not heard of. */
    public Optional<Settings> settings() {
        return Optional.ofNullable(book(List.of(Topics.SETTINGS)).settings());
    }

    /** Every input but meters and readings. */
    public InputBook book() {
        return book(Topics.REFERENCE);
    }

    /** The registrations of the meters. */
    public List<Version<Meter>> meters() {
        List<Version<Meter>> meters = new ArrayList<>();
        readVersions(
                List.of(Topics.METERS),
                version -> meters.add(new Version<>(
                        (Meter) version.content(),
                        version.period(),
                        version.issuedAtMs(),
                        version.withdrawn(),
                        version.origin())));
        return meters;
    }

    public void writeTo(InputSink sink) {
        readVersions(Topics.REFERENCE, sink::version);
        readVersions(List.of(Topics.METERS), sink::version);
        read(List.of(Topics.READINGS), record -> readings.accept(record.value()), sink::readings);
    }

    /** A number that grows whenever an input of any market arrives. */
    public long position() {
        List<Topic<?>> topics = new ArrayList<>(Topics.INPUTS);
        topics.remove(Topics.CLOCK);
        return reader.offsets().stableEnds(reader.partitions(topics)).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private InputBook book(List<Topic<?>> topics) {
        InputBook book = new InputBook();
        readVersions(topics, book::add);
        return book;
    }

    /** Every version on the topics, outranked ones too, without holding them in memory. */
    public void readVersions(List<Topic<?>> topics, Consumer<Version<?>> visitor) {
        read(topics, versions::accept, visitor);
    }

    private <T> void read(List<Topic<?>> topics, Function<Incoming, InMarket<T>> decoder, Consumer<T> visitor) {
        reader.read(topics, record -> {
            InMarket<T> read;
            try {
                read = decoder.apply(record);
            } catch (InvalidEventException deadLetter) {
                return;
            }
            if (read.market().equals(market) && (refused.isEmpty() || !refused.contains(record.origin()))) {
                visitor.accept(read.input());
            }
        });
    }
}
