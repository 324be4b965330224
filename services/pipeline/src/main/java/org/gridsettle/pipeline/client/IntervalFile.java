package org.gridsettle.pipeline.client;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Events grouped by a start time in a temporary file, as a market's history need not fit the heap. They are written in
 * blocks, so that the index does not grow with each event.
 */
final class IntervalFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 16 << 20;

    private record Block(long position, int length) {}

    /** The events of one start, each after its length: first those in the file, then those in the buffer. */
    private static final class Group {
        final List<Block> blocks = new ArrayList<>();
        ByteArrayOutputStream buffer = new ByteArrayOutputStream(0);
    }

    private final FileChannel file;
    private final int bufferBytes;
    private final TreeMap<Long, Group> byStart = new TreeMap<>();
    private long fileBytes;
    private long bufferedBytes;

    IntervalFile() throws IOException {
        this(BUFFER_BYTES);
    }

    IntervalFile(int bufferBytes) throws IOException {
        this.bufferBytes = bufferBytes;
        file = FileChannel.open(
                Files.createTempFile("gridsettle-", ".events"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void add(long startSec, byte[] event) {
        ByteArrayOutputStream buffer = byStart.computeIfAbsent(startSec, unused -> new Group()).buffer;
        buffer.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(event.length).array());
        buffer.writeBytes(event);
        bufferedBytes += Integer.BYTES + event.length;
        if (bufferedBytes > bufferBytes) {
            byStart.values().stream().filter(group -> group.buffer.size() > 0).forEach(this::write);
            bufferedBytes = 0;
        }
    }

    void forget(long startSec) {
        byStart.remove(startSec);
    }

    SortedSet<Long> starts() {
        return byStart.navigableKeySet();
    }

    /** In the order in which they were added. */
    Stream<byte[]> events(long startSec) {
        Group group = byStart.get(startSec);
        return group == null
                ? Stream.empty()
                : Stream.concat(group.blocks.stream().map(this::read), Stream.of(group.buffer.toByteArray()))
                        .flatMap(block -> split(block).stream());
    }

    private void write(Group group) {
        ByteBuffer bytes = ByteBuffer.wrap(group.buffer.toByteArray());
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, fileBytes + bytes.position());
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        group.blocks.add(new Block(fileBytes, bytes.limit()));
        group.buffer = new ByteArrayOutputStream(0);
        fileBytes += bytes.limit();
    }

    private byte[] read(Block block) {
        ByteBuffer bytes = ByteBuffer.allocate(block.length());
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, block.position() + bytes.position()) < 0) {
                    throw new IOException("a temporary file was cut short");
                }
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return bytes.array();
    }

    private static List<byte[]> split(byte[] block) {
        List<byte[]> events = new ArrayList<>();
        for (ByteBuffer bytes = ByteBuffer.wrap(block); bytes.hasRemaining(); ) {
            byte[] event = new byte[bytes.getInt()];
            bytes.get(event);
            events.add(event);
        }
        return events;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
