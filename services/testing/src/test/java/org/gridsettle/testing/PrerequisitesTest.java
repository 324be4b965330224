package org.gridsettle.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class PrerequisitesTest {
    @Test
    void publicDataIsRequiredOnlyWhereItsFolderExists(@TempDir Path shared) {
        assertThatThrownBy(() -> Prerequisites.within(shared.resolve("absent"), "grid.m"))
                .isInstanceOf(TestAbortedException.class);
        assertThatThrownBy(() -> Prerequisites.within(shared, "grid.m"))
                .isInstanceOf(AssertionError.class)
                .hasMessageEndingWith("lacks grid.m");
    }
}
