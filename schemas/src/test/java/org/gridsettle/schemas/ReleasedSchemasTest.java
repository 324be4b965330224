package org.gridsettle.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's schemas and topics to those that have been released. */
class ReleasedSchemasTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    static Stream<Path> released() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            return files.filter(Files::isRegularFile).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("released")
    void aReleasedSchemaAndTodaysCanReadEachOther(Path file) throws IOException {
        String topic = file.getFileName().toString().replace(".avsc", "");
        Schema old = new Schema.Parser().parse(file.toFile());
        Schema today = Topics.named(topic).orElseThrow().serde().schema();

        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(today, old)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(old, today)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
        Schema resolved = Topics.named(topic)
                .orElseThrow()
                .serde()
                .schemasByFormat()
                .get(Integer.valueOf(file.getParent().getFileName().toString()));
        assertThat(SchemaNormalization.toParsingForm(resolved))
                .as("what a later format adds must go last, and be marked with @since")
                .isEqualTo(SchemaNormalization.toParsingForm(old));
    }

    /** A reader of an earlier release can skip only what follows the fields that it knows. */
    @Test
    void fieldsAreAddedOnlyAtTheEndOfAnEventAndAreEmptyByDefault() {
        for (Topic<?> topic : Topics.ALL) {
            Schema today = topic.serde().schema();
            for (Schema earlier : topic.serde().schemasByFormat().values()) {
                List<Schema.Field> added = today.getFields()
                        .subList(earlier.getFields().size(), today.getFields().size());
                assertThat(added)
                        .allSatisfy(field ->
                                assertThat(field.defaultVal()).isIn(JsonProperties.NULL_VALUE, false, 0, 0L, 0.0));
                assertThat(earlier.getFields())
                        .allSatisfy(field -> assertThat(fieldNames(field.schema()))
                                .isEqualTo(fieldNames(
                                        today.getFields().get(field.pos()).schema())));
            }
        }
    }

    private static List<String> fieldNames(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                schema.getFields().stream()
                        .flatMap(field -> Stream.concat(Stream.of(field.name()), fieldNames(field.schema()).stream()))
                        .toList();
            case ARRAY -> fieldNames(schema.getElementType());
            case UNION ->
                schema.getTypes().stream()
                        .flatMap(branch -> fieldNames(branch).stream())
                        .toList();
            default -> List.of();
        };
    }

    @Test
    void everySchemaOfEveryTopicIsAmongThem() {
        for (Topic<?> topic : Topics.ALL) {
            assertThat(topic.serde().schemasByFormat().keySet())
                    .allSatisfy(format -> assertThat(RELEASED.resolve(format + "/" + topic.name() + ".avsc"))
                            .exists());
        }
    }
}
