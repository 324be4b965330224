package org.gridsettle.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.SchemaFormatter;
import org.gridsettle.schemas.Topic;
import org.gridsettle.schemas.Topics;
import org.gridsettle.testing.Checkout;
import org.junit.jupiter.api.Test;

/** The schemas as files, for clients in other languages. */
class SchemaFilesTest {
    private static final Path FOLDER = Checkout.root().resolve("schemas/avsc");
    private static final int MARKER_BYTES = 2;

    @Test
    void thereIsOneForEachTopicAndFormatWithItsFingerprint() throws IOException {
        Map<String, String> files = new TreeMap<>();
        List<String> index = new ArrayList<>();
        for (Topic<?> topic : Topics.ALL) {
            topic.serde().schemasByFormat().forEach((format, schema) -> {
                String file = format + "/" + topic.name() + ".avsc";
                byte[] header = topic.serde().header(format);
                files.put(file, SchemaFormatter.format("json/pretty", schema) + "\n");
                index.add("  {\"topic\": \"%s\", \"format\": %d, \"file\": \"%s\", \"fingerprint\": \"%s\"}"
                        .formatted(
                                topic.name(),
                                format,
                                file,
                                HexFormat.of().formatHex(header, MARKER_BYTES, header.length)));
            });
        }
        files.put("index.json", "[\n" + String.join(",\n", index) + "\n]\n");

        GeneratedFiles.check(FOLDER, files);
        try (Stream<Path> all = Files.walk(FOLDER)) {
            assertThat(all.filter(Files::isRegularFile)).hasSize(files.size());
        }
    }
}
