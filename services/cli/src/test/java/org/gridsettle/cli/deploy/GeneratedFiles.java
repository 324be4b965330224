package org.gridsettle.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Files that are checked in for their readers' sake, and follow from the code. */
final class GeneratedFiles {
    private static final String REWRITE = "gridsettle.rewrite";

    private GeneratedFiles() {}

    /** Fails if one is stale or, with {@code -Dgridsettle.rewrite}, writes it. */
    static void check(Path folder, Map<String, String> textByFile) throws IOException {
        for (Map.Entry<String, String> file : textByFile.entrySet()) {
            Path path = folder.resolve(file.getKey());
            if (Boolean.getBoolean(REWRITE)) {
                Files.createDirectories(path.getParent());
                Files.writeString(path, file.getValue());
            }
            assertThat(path).as("%s is stale; run deploy/regenerate", path).hasContent(file.getValue());
        }
    }
}
