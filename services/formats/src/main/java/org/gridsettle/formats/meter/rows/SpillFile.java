package org.gridsettle.formats.meter.rows;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.gridsettle.formats.text.TemporaryFile;
import org.jspecify.annotations.Nullable;

/** A temporary file of 64-bit words, for use by several threads. Offsets count words. */
final class SpillFile implements Closeable {
    /** The most that one call moves. */
    static final int TRANSFER_WORDS = 1 << 15;

    private final TemporaryFile file = new TemporaryFile("meter file");
    private @Nullable ByteBuffer buffer;
    private long sizeWords;

    /** Gives the offset of that much room. */
    synchronized long reserve(long words) {
        sizeWords += words;
        return sizeWords - words;
    }

    synchronized void write(long offset, long[] words, int count) {
        ByteBuffer bytes = buffer(count);
        bytes.asLongBuffer().put(words, 0, count);
        file.write(bytes, offset * Long.BYTES);
    }

    synchronized void read(long offset, long[] words, int from, int count) throws IOException {
        ByteBuffer bytes = buffer(count);
        file.read(bytes, offset * Long.BYTES);
        bytes.flip().asLongBuffer().get(words, from, count);
    }

    private ByteBuffer buffer(int words) {
        if (buffer == null) {
            buffer = ByteBuffer.allocateDirect(TRANSFER_WORDS * Long.BYTES).order(ByteOrder.nativeOrder());
        }
        return buffer.clear().limit(words * Long.BYTES);
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
