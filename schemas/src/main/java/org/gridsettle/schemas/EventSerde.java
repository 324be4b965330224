package org.gridsettle.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one kind of event in Avro's single-object encoding or, when it comes from a {@link SchemaRegistry}, in
 * Confluent's framing. It reads both. Thread-safe.
 *
 * <p>It reads every released schema of the event, and writes the oldest that holds it, so that programs built on an
 * earlier release go on reading whatever uses nothing new.
 */
public final class EventSerde<T extends SpecificRecordBase> implements Serde<T> {
    private static final byte[] SINGLE_OBJECT_MARK = {(byte) 0xC3, 0x01};
    private static final int HEADER_BYTES = 10;

    /** A zero, and the id of the schema with its highest byte first. */
    private static final int CONFLUENT_HEADER_BYTES = 5;

    /** Most events are small, and each gets a buffer of its own. */
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

    private static final int MOST_CACHED_IDS = 1_000;
    private static final Map<Class<?>, EventSerde<?>> BY_TYPE = new ConcurrentHashMap<>();

    static {
        // Avro builds only the classes that it has been told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith("org.gridsettle.")));
    }

    /** One released schema of the event. */
    private final class Release {
        final int format;
        final Schema written;
        final long fingerprint;
        final SpecificDatumWriter<T> writer;
        final SpecificDatumReader<T> reader;
        volatile byte @Nullable [] header;

        Release(int format, Schema written, Schema read, SpecificData model) {
            this.format = format;
            this.written = written;
            fingerprint = SchemaNormalization.parsingFingerprint64(written);
            writer = new SpecificDatumWriter<>(written, model);
            reader = new SpecificDatumReader<>(written, read, model);
        }

        byte[] header() {
            byte[] known = header;
            if (known == null) {
                if (subject == null) {
                    known = ByteBuffer.allocate(HEADER_BYTES)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .put(SINGLE_OBJECT_MARK)
                            .putLong(fingerprint)
                            .array();
                } else {
                    int id = subject.idOf(written);
                    readersById.put(id, reader);
                    known = ByteBuffer.allocate(CONFLUENT_HEADER_BYTES)
                            .put((byte) 0)
                            .putInt(id)
                            .array();
                }
                header = known;
            }
            return known;
        }
    }

    private final Schema schema;
    private final SchemaRegistry.@Nullable Subject subject;
    private final Map<Integer, SpecificDatumReader<T>> readersById = new ConcurrentHashMap<>();
    private final ToIntFunction<@Nullable Object> oldestFormat;

    /** Oldest first. */
    private final List<Release> releases = new ArrayList<>();

    private final Release latest;

    EventSerde(Class<T> type, SchemaRegistry.@Nullable Subject subject) {
        this.subject = subject;
        SpecificData model = SpecificData.getForClass(type);
        schema = model.getSchema(type);
        oldestFormat = SchemaHistory.oldestFormat(schema, model);
        for (int format : SchemaHistory.formats(schema)) {
            releases.add(new Release(format, SchemaHistory.asOf(schema, format), schema, model));
        }
        latest = releases.get(releases.size() - 1);
    }

    @SuppressWarnings("unchecked") // Each entry is made from its key.
    public static <T extends SpecificRecordBase> EventSerde<T> of(Class<T> type) {
        return (EventSerde<T>) BY_TYPE.computeIfAbsent(type, unused -> new EventSerde<>(type, null));
    }

    /** The latest schema. */
    public Schema schema() {
        return schema;
    }

    /** Every released schema, by the format that brought it. */
    public SortedMap<Integer, Schema> schemasByFormat() {
        SortedMap<Integer, Schema> schemas = new TreeMap<>();
        releases.forEach(release -> schemas.put(release.format, release.written));
        return schemas;
    }

    /** The bytes that stand before an Avro body of the {@linkplain #schema() latest schema}. */
    public byte[] header() {
        return latest.header().clone();
    }

    /** The bytes that stand before an Avro body of the schema that a format had. */
    public byte[] header(int format) {
        return releaseFor(format).header().clone();
    }

    public byte[] encode(T event) {
        Release release = releaseFor(oldestFormat.applyAsInt(event));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        bytes.writeBytes(release.header());
        BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
        try {
            release.writer.write(event, encoder);
            encoder.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /**
     * Throws {@link UndecodableEventException} for anything but a whole event of this kind. Of an event from a later
     * release it gives the fields that this one knows.
     */
    public T decode(byte @Nullable [] bytes) {
        return decode(bytes, true);
    }

    /** Like {@link #decode}, but refuses a later release's fingerprint: for a reader that must not overlook a field. */
    public T decodeKnown(byte @Nullable [] bytes) {
        return decode(bytes, false);
    }

    private T decode(byte @Nullable [] bytes, boolean takesLater) {
        if (bytes == null) {
            throw new UndecodableEventException("the record has no value; to take an input back, send it as withdrawn");
        }
        if (bytes.length >= CONFLUENT_HEADER_BYTES && bytes[0] == 0) {
            return decodeConfluent(bytes);
        }
        if (bytes.length < HEADER_BYTES || bytes[0] != SINGLE_OBJECT_MARK[0] || bytes[1] != SINGLE_OBJECT_MARK[1]) {
            throw new UndecodableEventException(
                    "the value is not in Avro's single-object encoding, nor in Confluent's framing");
        }
        long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(SINGLE_OBJECT_MARK.length);
        for (Release release : releases) {
            if (release.fingerprint == fingerprint) {
                return read(bytes, HEADER_BYTES, release.reader, false);
            }
        }
        UndecodableEventException foreign =
                new UndecodableEventException("the value's schema fingerprint is not that of " + schema.getName());
        if (takesLater && Topics.ALL.stream().noneMatch(topic -> topic.serde().knows(fingerprint))) {
            try {
                // Releases add fields only at an event's end, so a later one is this one and some more bytes.
                return read(bytes, HEADER_BYTES, latest.reader, true);
            } catch (UndecodableEventException unlike) {
                foreign.addSuppressed(unlike);
            }
        }
        throw foreign;
    }

    private boolean knows(long fingerprint) {
        return releases.stream().anyMatch(release -> release.fingerprint == fingerprint);
    }

    private Release releaseFor(int format) {
        Release found = releases.get(0);
        for (Release release : releases) {
            found = release.format <= format ? release : found;
        }
        return found;
    }

    private T decodeConfluent(byte[] bytes) {
        int id = ByteBuffer.wrap(bytes).getInt(1);
        if (id <= 0) {
            throw new UndecodableEventException("the value starts like Confluent's framing, but has no schema id");
        }
        if (subject != null) {
            return read(bytes, CONFLUENT_HEADER_BYTES, readerFor(subject, id), false);
        }
        // Without a registry to ask, the body must fit one of the released schemas exactly.
        List<UndecodableEventException> misfits = new ArrayList<>();
        for (Release release : releases) {
            try {
                return read(bytes, CONFLUENT_HEADER_BYTES, release.reader, false);
            } catch (UndecodableEventException misfit) {
                misfits.add(misfit);
            }
        }
        throw misfits.get(misfits.size() - 1);
    }

    private SpecificDatumReader<T> readerFor(SchemaRegistry.Subject registry, int id) {
        SpecificDatumReader<T> known = readersById.get(id);
        if (known == null) {
            Schema written = registry.schemaOf(id);
            if (SchemaCompatibility.checkReaderWriterCompatibility(schema, written)
                            .getType()
                    != SchemaCompatibilityType.COMPATIBLE) {
                throw new UndecodableEventException("schema " + id + " cannot be read as " + schema.getName());
            }
            known = new SpecificDatumReader<>(written, schema, latest.reader.getSpecificData());
            if (readersById.size() < MOST_CACHED_IDS) {
                readersById.put(id, known);
            }
        }
        return known;
    }

    private T read(byte[] bytes, int headerBytes, SpecificDatumReader<T> bodyReader, boolean hasMoreFields) {
        T event;
        BinaryDecoder body = DecoderFactory.get().binaryDecoder(bytes, headerBytes, bytes.length - headerBytes, null);
        try {
            // Skipping allocates nothing, so a damaged length fails here and cannot exhaust the heap below.
            GenericDatumReader.skip(bodyReader.getSchema(), body);
            body = DecoderFactory.get().binaryDecoder(bytes, headerBytes, bytes.length - headerBytes, body);
            event = bodyReader.read(null, body);
            if (body.isEnd() != hasMoreFields) {
                return event;
            }
        } catch (IOException | RuntimeException damaged) {
            throw new UndecodableEventException("the value is a damaged or cut-off " + schema.getName());
        }
        throw new UndecodableEventException(
                hasMoreFields
                        ? "the value has no more fields than this release's " + schema.getName()
                        : "the value has bytes left over after its " + schema.getName());
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, event) -> event == null ? null : encode(event);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }
}
