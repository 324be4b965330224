package org.gridsettle.formats.scenario;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param source its path within the scenario, as messages and rejections name it
 * @param table which table it is; null for a file of readings
 */
record InputFile(Path path, String source, @Nullable InputTable<?> table) {}
