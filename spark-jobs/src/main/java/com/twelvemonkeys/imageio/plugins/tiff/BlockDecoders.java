package com.twelvemonkeys.imageio.plugins.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import java.io.InputStream;
import java.nio.ByteOrder;

/**
 * TwelveMonkeys' decoders for a single strip or tile, which it keeps to its own package. Its reader decodes every block of an
 * image for any region of it, and so cannot cut a site from a large survey.
 */
public final class BlockDecoders {
    private BlockDecoders() {}

    public static InputStream lzw(InputStream block, int rowBytes) {
        return new DecoderStream(block, LZWDecoder.create(false), Math.max(rowBytes, 4096));
    }

    /** Undoes TIFF's predictor 2, or with {@code floating} 3. */
    public static InputStream unpredicted(
            InputStream block, boolean floating, int columns, int samples, int bits, ByteOrder order) {
        return floating
                ? new HorizontalDeDifferencingFloatingPointStream(block, columns, samples, bits, order)
                : new HorizontalDeDifferencingStream(block, columns, samples, bits, order);
    }
}
