package org.gridsettle.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from outside the checkout. */
public final class Prerequisites {
    private Prerequisites() {}

    /** For a program: without it the test is skipped, and in CI it fails. */
    public static void require(boolean present, String what) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(what + " is missing, and CI skips nothing");
        }
        Assumptions.assumeTrue(present, what + " is missing");
    }

    /**
     * A file or folder of the third-party data in {@code shared} beside the checkout. Without that folder the test is
     * skipped, in CI too; with it, a missing file fails the test.
     */
    public static Path shared(String relativePath) {
        return within(sharedFolder(), relativePath);
    }

    public static boolean hasShared() {
        return Files.isDirectory(sharedFolder());
    }

    private static Path sharedFolder() {
        return Checkout.root().resolveSibling("shared");
    }

    static Path within(Path shared, String relativePath) {
        Assumptions.assumeTrue(Files.isDirectory(shared), "there is no public data in " + shared);
        Path path = shared.resolve(relativePath);
        if (!Files.exists(path)) {
            throw new AssertionError(shared + " exists, but lacks " + relativePath);
        }
        return path;
    }
}
