package org.gridsettle.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecordBase;
import org.gridsettle.schemas.EventSerde;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the schemas of internal messages and state to those that have been released. A file is named after its class. */
class ReleasedInternalSchemasTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    static Stream<Path> released() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            return files.filter(Files::isRegularFile).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("released")
    void itIsStillResolvedAndEveryLaterFormHasAFileToo(Path file) throws Exception {
        String name = file.getFileName().toString();
        SortedMap<Integer, Schema> resolved = EventSerde.of(
                        Class.forName(name.replace(".avsc", "")).asSubclass(SpecificRecordBase.class))
                .schemasByFormat();

        assertThat(SchemaNormalization.toParsingForm(resolved.get(
                        Integer.valueOf(file.getParent().getFileName().toString()))))
                .as("what a later format adds must go last, and be marked with @since")
                .isEqualTo(SchemaNormalization.toParsingForm(new Schema.Parser().parse(file.toFile())));
        assertThat(resolved.keySet())
                .allSatisfy(format ->
                        assertThat(RELEASED.resolve(format + "/" + name)).exists());
    }
}
