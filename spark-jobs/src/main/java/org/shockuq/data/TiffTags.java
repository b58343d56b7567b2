package org.shockuq.data;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStreamImpl;
import org.shockuq.math.Doubles;

/**
 * The tags of a TIFF's first image. Any later ones are its overviews, or its mask.
 *
 * @param size of the file, in bytes
 */
record TiffTags(Directory image, ByteOrder order, long size, boolean masked) {
    /** The bit of the subfile's type that marks a mask. */
    private static final int MASK = 4;

    static TiffTags read(SeekableByteChannel channel) throws IOException {
        try (ChannelInput input = new ChannelInput(channel)) {
            CompoundDirectory images = (CompoundDirectory) new TIFFReader().read(input);
            if (images.directoryCount() == 0) {
                throw new EOFException("its header points beyond its end");
            }
            ByteOrder order = input.getByteOrder();
            boolean masked = IntStream.range(1, images.directoryCount())
                    .mapToObj(k -> new TiffTags(images.getDirectory(k), order, 0, false))
                    .anyMatch(later -> ((int) later.number(TIFF.TAG_SUBFILE_TYPE, 0) & MASK) != 0);
            return new TiffTags(images.getDirectory(0), order, channel.size(), masked);
        }
    }

    /** None if the tag is absent. */
    double[] numbers(int tag) {
        Entry entry = image.getEntryById(tag);
        Object value = entry == null ? null : entry.getValue();
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        return value != null
                        && value.getClass().isArray()
                        && value.getClass().getComponentType().isPrimitive()
                ? Doubles.of(Array.getLength(value), k -> Array.getDouble(value, k))
                : new double[0];
    }

    double number(int tag, double fallback) {
        return Arrays.stream(numbers(tag)).findFirst().orElse(fallback);
    }

    String text(int tag) {
        Entry entry = image.getEntryById(tag);
        return entry != null && entry.getValue() instanceof String text ? text : "";
    }

    /** A channel as ImageIO reads it. */
    private static final class ChannelInput extends ImageInputStreamImpl {
        private final SeekableByteChannel channel;
        private final long size;
        private final ByteBuffer held = ByteBuffer.allocate(1 << 16).limit(0);
        private long heldFrom;

        ChannelInput(SeekableByteChannel channel) throws IOException {
            this.channel = channel;
            this.size = channel.size();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int done = 0;
            while (done < length && streamPos < size) {
                if (streamPos < heldFrom || streamPos >= heldFrom + held.limit()) {
                    heldFrom = streamPos;
                    channel.position(heldFrom).read(held.clear());
                    held.flip();
                }
                int count = (int) Math.min(length - done, heldFrom + held.limit() - streamPos);
                held.get((int) (streamPos - heldFrom), bytes, offset + done, count);
                streamPos += count;
                done += count;
            }
            return done == 0 && length > 0 ? -1 : done;
        }

        @Override
        public long length() {
            return size;
        }
    }
}
