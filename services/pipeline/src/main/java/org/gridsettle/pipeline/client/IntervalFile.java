package org.gridsettle.pipeline.client;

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

/** Events grouped by interval in a temporary file, as a market's history need not fit the heap. */
final class IntervalFile implements AutoCloseable {
    private record Place(long position, int length) {}

    private final FileChannel file;
    private final TreeMap<Long, List<Place>> byStart = new TreeMap<>();
    private long size;

    IntervalFile() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("gridsettle-", ".events"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    void add(long startSec, byte[] event) {
        ByteBuffer bytes = ByteBuffer.wrap(event);
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, size + bytes.position());
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        byStart.computeIfAbsent(startSec, unused -> new ArrayList<>()).add(new Place(size, event.length));
        size += event.length;
    }

    void forget(long startSec) {
        byStart.remove(startSec);
    }

    SortedSet<Long> starts() {
        return byStart.navigableKeySet();
    }

    /** In the order in which they were added. */
    Stream<byte[]> events(long startSec) {
        return byStart.getOrDefault(startSec, List.of()).stream().map(this::read);
    }

    private byte[] read(Place place) {
        ByteBuffer bytes = ByteBuffer.allocate(place.length());
        try {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, place.position() + bytes.position()) < 0) {
                    throw new IOException("a temporary file was cut short");
                }
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return bytes.array();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
