package org.shockuq.data;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFEntry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes maps as a GeoTIFF, with NaN for a gap. It is not compressed, so its bytes are the same on every machine. */
public final class GeoTiffWriter {
    /** The header, which ends with the place of the tags. */
    private static final int HEADER_BYTES = 8;

    private GeoTiffWriter() {}

    /** {@code values} holds one band after another, each in the order of the pixels. Single precision is used where it loses nothing. */
    public static byte[] bytes(Pixels pixels, Optional<Crs> crs, double[] values) {
        int count = pixels.columns() * pixels.rows();
        int bands = values.length / count;
        boolean single = Arrays.stream(values).allMatch(value -> (float) value == value || Double.isNaN(value));
        int size = single ? Float.BYTES : Double.BYTES;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(values.length * size + (1 << 12) + 16 * bands);
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            TIFFWriter writer = new TIFFWriter();
            writer.writeTIFFHeader(out);
            out.writeInt(0);
            ByteBuffer line = ByteBuffer.allocate(size * pixels.columns());
            for (int k = 0; k < bands * pixels.rows(); k++) {
                int start = k / pixels.rows() * count + (pixels.rows() - 1 - k % pixels.rows()) * pixels.columns();
                line.clear();
                for (int i = start; i < start + pixels.columns(); i++) {
                    double value = Double.isNaN(values[i]) ? Double.NaN : values[i];
                    line = single ? line.putFloat((float) value) : line.putDouble(value);
                }
                out.write(line.array());
            }
            // The writer puts the place of the tags before them, and not into the header.
            long place = out.getStreamPosition();
            writer.writeIFD(tags(pixels, crs, bands, size), out);
            out.writeInt(0);
            out.seek(place);
            int directory = out.readInt();
            out.seek(HEADER_BYTES - Integer.BYTES);
            out.writeInt(directory);
            out.seek(out.length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static List<Entry> tags(Pixels pixels, Optional<Crs> crs, int bands, int size) {
        long length = (long) pixels.columns() * pixels.rows() * size;
        long[] offsets = LongStream.range(0, bands)
                .map(band -> HEADER_BYTES + band * length)
                .toArray();
        long[] lengths = LongStream.range(0, bands).map(band -> length).toArray();
        double[] tie = {0, 0, 0, pixels.left(), pixels.extent().top(), 0};
        List<Entry> tags = new ArrayList<>(List.of(
                new TIFFEntry(TIFF.TAG_IMAGE_WIDTH, TIFF.TYPE_LONG, (long) pixels.columns()),
                new TIFFEntry(TIFF.TAG_IMAGE_HEIGHT, TIFF.TYPE_LONG, (long) pixels.rows()),
                shorts(TIFF.TAG_BITS_PER_SAMPLE, bands, Byte.SIZE * size),
                shorts(TIFF.TAG_COMPRESSION, 1, 1),
                shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1, 1),
                new TIFFEntry(TIFF.TAG_STRIP_OFFSETS, TIFF.TYPE_LONG, offsets),
                shorts(TIFF.TAG_SAMPLES_PER_PIXEL, 1, bands),
                new TIFFEntry(TIFF.TAG_ROWS_PER_STRIP, TIFF.TYPE_LONG, (long) pixels.rows()),
                new TIFFEntry(TIFF.TAG_STRIP_BYTE_COUNTS, TIFF.TYPE_LONG, lengths),
                shorts(TIFF.TAG_PLANAR_CONFIGURATION, 1, bands > 1 ? 2 : 1),
                shorts(TIFF.TAG_SAMPLE_FORMAT, bands, 3),
                new TIFFEntry(GeoKeys.PIXEL_SCALE, TIFF.TYPE_DOUBLE, new double[] {pixels.width(), pixels.height(), 0}),
                new TIFFEntry(GeoKeys.TIE_POINTS, TIFF.TYPE_DOUBLE, tie),
                new TIFFEntry(GeoKeys.GDAL_NODATA, TIFF.TYPE_ASCII, "nan")));
        if (bands > 1) {
            tags.add(shorts(TIFF.TAG_EXTRA_SAMPLES, bands - 1, 0));
        }
        crs.ifPresent(system -> tags.add(new TIFFEntry(GeoKeys.DIRECTORY, TIFF.TYPE_SHORT, GeoKeys.directory(system))));
        tags.sort(Comparator.comparing(tag -> (Integer) tag.getIdentifier()));
        return tags;
    }

    private static Entry shorts(int tag, int count, int value) {
        return new TIFFEntry(
                tag, TIFF.TYPE_SHORT, IntStream.range(0, count).map(k -> value).toArray());
    }
}
