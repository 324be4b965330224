package org.gridsettle.formats.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file for what does not fit the heap. It exists from its first use until it is closed. Not thread-safe. */
public final class TemporaryFile implements Closeable {
    private final String input;
    private @Nullable FileChannel channel;

    /** {@code input} is what a message calls the large input, such as "meter file". */
    public TemporaryFile(String input) {
        this.input = input;
    }

    /** Writes all that remains of the bytes. */
    public void write(ByteBuffer bytes, long offset) {
        try {
            for (long at = offset; bytes.hasRemaining(); ) {
                at += channel().write(bytes, at);
            }
        } catch (IOException e) {
            String folder = System.getProperty("java.io.tmpdir");
            throw new UncheckedIOException("a large " + input + " needs room in " + folder + ": " + e.getMessage(), e);
        }
    }

    /** Fills all that remains of the buffer. */
    public void read(ByteBuffer bytes, long offset) throws IOException {
        for (long at = offset; bytes.hasRemaining(); ) {
            int count = channel().read(bytes, at);
            if (count < 0) {
                throw new EOFException("a temporary file was cut short");
            }
            at += count;
        }
    }

    private FileChannel channel() throws IOException {
        if (channel == null) {
            channel = FileChannel.open(
                    Files.createTempFile("gridsettle-rows", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return channel;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
