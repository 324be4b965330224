package org.gridsettle.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;

/** Events between releases. Avro's own encoder and decoder stand for the other side. */
class EventSerdeTest {
    private static final Instant NOW = Instant.parse("2026-01-15T00:00:00Z");

    private final EventSerde<ClockEvent> serde = Topics.CLOCK.serde();

    @Test
    void anEventThatUsesNothingNewIsWrittenInTheOldestSchema() throws IOException {
        var earlierRelease = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), formatOne());

        assertThat(earlierRelease
                        .decode(serde.encode(new ClockEvent("north", NOW, null)))
                        .get("market"))
                .isEqualTo("north");
        assertThatThrownBy(() -> earlierRelease.decode(serde.encode(new ClockEvent("north", NOW, null, true))))
                .isInstanceOf(MissingSchemaException.class);
    }

    @Test
    void everyReleasedSchemaIsRead() throws IOException {
        ClockEvent setBack = new ClockEvent("north", NOW, null, true);

        assertThat(serde.decodeKnown(written(formatOne()))).isEqualTo(new ClockEvent("north", NOW, null, false));
        assertThat(serde.decodeKnown(serde.encode(setBack))).isEqualTo(setBack);
    }

    @Test
    void confluentFramingWithoutARegistryIsReadInEveryReleasedSchema() {
        for (boolean setsBack : List.of(false, true)) {
            ClockEvent event = new ClockEvent("north", NOW, null, setsBack);
            byte[] single = serde.encode(event);
            byte[] framed = ByteBuffer.allocate(single.length - 5)
                    .put((byte) 0)
                    .putInt(7)
                    .put(single, 10, single.length - 10)
                    .array();

            assertThat(serde.decode(framed)).isEqualTo(event);
        }
    }

    @Test
    void aLaterReleasesFieldsAreSkippedUnlessTheReaderMustKnowAll() throws IOException {
        List<Schema.Field> fields = new ArrayList<>();
        serde.schema().getFields().forEach(field -> fields.add(new Schema.Field(field, field.schema())));
        fields.add(new Schema.Field("author", Schema.create(Schema.Type.STRING), null, "someone"));
        byte[] later = written(Schema.createRecord("ClockEvent", null, "org.gridsettle.schemas", false, fields));

        assertThat(serde.decode(later)).isEqualTo(new ClockEvent("north", NOW, null));
        assertThatThrownBy(() -> serde.decodeKnown(later)).hasMessageContaining("fingerprint");
    }

    @Test
    void anotherEventThatBeginsAlikeIsNotTakenForALaterOne() {
        Validity always = new Validity(null, null, NOW, false, "", 0L);
        byte[] outage = Topics.OUTAGES.serde().encode(new OutageEvent("north", always, "1-2", null));

        assertThatThrownBy(() -> Topics.SCARCITY.serde().decode(outage)).hasMessageContaining("fingerprint");
    }

    @Test
    void aNewSymbolNeedsTheFormatThatBroughtIt() {
        Schema schema = new Schema.Parser().parse("""
                {"type": "record", "name": "Event", "fields": [{"name": "kinds", "type": {"type": "array", "items":
                  {"type": "enum", "name": "Kind", "symbols": ["OLD", "NEW"], "symbolsSince": {"NEW": 3}}}}]}""");
        Schema kind = schema.getField("kinds").schema().getElementType();
        var oldestFormat = SchemaHistory.oldestFormat(schema, SpecificData.get());
        GenericRecord event = new GenericData.Record(schema);

        assertThat(SchemaHistory.formats(schema)).containsExactly(1, 3);
        assertThat(SchemaHistory.asOf(kind, 2).getEnumSymbols()).containsExactly("OLD");
        event.put(0, List.of(new GenericData.EnumSymbol(kind, "OLD")));
        assertThat(oldestFormat.applyAsInt(event)).isEqualTo(1);
        event.put(0, List.of(new GenericData.EnumSymbol(kind, "OLD"), new GenericData.EnumSymbol(kind, "NEW")));
        assertThat(oldestFormat.applyAsInt(event)).isEqualTo(3);
    }

    private static Schema formatOne() throws IOException {
        return new Schema.Parser().parse(new File("src/test/resources/released/1/clock.avsc"));
    }

    private static byte[] written(Schema schema) throws IOException {
        GenericRecord event = new GenericRecordBuilder(schema)
                .set("market", "north")
                .set("now", NOW.toEpochMilli())
                .build();
        return new BinaryMessageEncoder<GenericRecord>(GenericData.get(), schema)
                .encode(event)
                .array();
    }
}
