package org.gridsettle.pipeline.stage;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Values of any size, cut into pieces that fit a changelog record. No key may be the start of another. */
public final class LargeValues {
    private static final int PIECE_BYTES = StateBytes.MAX_VALUE_BYTES / 2;
    private static final int SCAN_PIECES = 64;

    private final StateBytes state;

    private final int pieceBytes;

    public LargeValues(StateBytes state, Bounds bounds) {
        this.pieceBytes = bounds.of(PIECE_BYTES);
        this.state = state;
    }

    public byte @Nullable [] get(byte[] key) {
        byte[] piece = state.get(pieceKey(key, 0));
        if (piece == null || piece.length < pieceBytes) {
            return piece;
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (int index = 1; piece != null; index++) {
            whole.writeBytes(piece);
            piece = state.get(pieceKey(key, index));
        }
        return whole.toByteArray();
    }

    /** A null value deletes the key. */
    public void put(byte[] key, byte @Nullable [] value) {
        int index = 0;
        if (value == null) {
            state.put(pieceKey(key, index++), null);
        } else {
            do {
                int from = index * pieceBytes;
                state.put(
                        pieceKey(key, index++),
                        Arrays.copyOfRange(value, from, Math.min(value.length, from + pieceBytes)));
            } while (index * pieceBytes < value.length);
        }
        while (state.get(pieceKey(key, index)) != null) {
            state.put(pieceKey(key, index++), null);
        }
    }

    /** Visits the keys from one up to, and without, another. The visitor may change or delete the key it is given. */
    public void forEachKey(byte[] fromKey, byte[] toKey, Consumer<byte[]> visitor) {
        for (byte[] nextKey = fromKey; nextKey != null; ) {
            nextKey = forSomeKeys(nextKey, toKey, SCAN_PIECES, visitor);
        }
    }

    /** Likewise for the keys among the first few pieces. Gives the key to go on from, or null after the last. */
    public byte @Nullable [] forSomeKeys(byte[] fromKey, byte[] toKey, int mostPieces, Consumer<byte[]> visitor) {
        List<StateBytes.Entry> pieces = state.scan(fromKey, toKey, mostPieces);
        for (StateBytes.Entry piece : pieces) {
            int keyBytes = piece.key().length - Short.BYTES;
            if (ByteBuffer.wrap(piece.key()).getShort(keyBytes) == 0) {
                visitor.accept(Arrays.copyOf(piece.key(), keyBytes));
            }
        }
        if (pieces.size() < mostPieces) {
            return null;
        }
        byte[] last = pieces.get(pieces.size() - 1).key();
        return Arrays.copyOf(last, last.length + 1);
    }

    private static byte[] pieceKey(byte[] key, int index) {
        return ByteBuffer.allocate(key.length + Short.BYTES)
                .put(key)
                .putShort((short) index)
                .array();
    }
}
