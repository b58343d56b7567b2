package org.shockuq.data;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.BlockDecoders;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/** A GeoTIFF or a BigTIFF. Only the strips or tiles that a window touches are decoded, a row at a time. */
final class GeoTiff implements RasterFile {
    // The compressions.
    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final int DEFLATE = 8;
    private static final int PACKBITS = 32_773;
    private static final int OLD_DEFLATE = 32_946;
    private static final int LZMA = 34_925;
    private static final int ZSTD = 50_000;

    private static final String TRANSLATE = " Convert it with: gdal_translate -co COMPRESS=DEFLATE ";

    /** The most bytes in one row of a block. */
    private static final int LONGEST_ROW = 1 << 26;

    private final DataFile file;
    private final TiffTags tags;
    private final GeoKeys keys;
    private final Sidecar sidecar;
    private final SampleType type;
    private final int compression;
    private final int band;
    private final Pixels pixels;

    /** Whether its first row is the lowest, and not the highest as is usual. */
    private final boolean upwards;

    // A block is a strip or a tile. It holds all the bands, or one.
    private final int blockWidth;
    private final int blockHeight;
    private final int blockBands;
    private final double[] offsets;
    private final double[] lengths;

    GeoTiff(DataFile file, int chosen) {
        this.file = file;
        this.tags = file.read(TiffTags::read);
        double columns = tags.number(TIFF.TAG_IMAGE_WIDTH, 0);
        double rows = tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
        int bands = (int) tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        boolean tiled = tags.number(TIFF.TAG_TILE_WIDTH, 0) > 0;
        this.blockWidth = (int) tags.number(TIFF.TAG_TILE_WIDTH, columns);
        this.blockHeight = (int)
                (tiled
                        ? tags.number(TIFF.TAG_TILE_HEIGTH, 0)
                        : Math.min(rows, tags.number(TIFF.TAG_ROWS_PER_STRIP, rows)));
        this.blockBands = tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1 ? bands : 1;
        this.offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        this.lengths = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        this.compression = (int) tags.number(TIFF.TAG_COMPRESSION, NONE);
        double format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
        int bits = (int) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
        this.type = new SampleType(format == 3, format == 2, bits / Byte.SIZE);
        requireWhole(columns, rows, bands);
        if (!List.of(NONE, LZW, DEFLATE, PACKBITS, OLD_DEFLATE, LZMA, ZSTD).contains(compression)) {
            String name = switch (compression) {
                case 2, 3, 4 -> "CCITT";
                case 6, 7 -> "JPEG";
                case 34_712 -> "JPEG 2000";
                case 34_887 -> "LERC";
                case 50_001 -> "WEBP";
                case 50_002 -> "JPEG XL";
                default -> "number " + compression;
            };
            throw file.fault("has the compression " + name + ", which cannot be read." + TRANSLATE + "IN.tif OUT.tif");
        }
        if (!type.isKnown() || bits % Byte.SIZE != 0 || format > 3) {
            throw file.fault("has " + (format > 4 ? "complex numbers" : "numbers") + " of " + bits
                    + " bits, which cannot be read." + TRANSLATE + "-ot Float32 IN.tif OUT.tif");
        }
        if (tags.masked() || Arrays.stream(tags.numbers(TIFF.TAG_EXTRA_SAMPLES)).anyMatch(meaning -> meaning > 0)) {
            throw file.fault(
                    "marks its gaps with a mask or an alpha band. Mark them with a value instead: gdalwarp -dstnodata -9999 -ot Float32 IN.tif OUT.tif");
        }
        this.band = RasterFile.bandIndex(file, chosen, bands);
        this.keys = file.read(channel -> new GeoKeys(tags));
        double[] map = transformation();
        double corner = keys.tiesCentres() ? -0.5 : 0;
        this.upwards = map[3] > 0;
        this.pixels = new Pixels(
                map[0] + corner * map[1],
                map[2] + (upwards ? corner : rows + corner) * map[3],
                map[1],
                Math.abs(map[3]),
                (int) columns,
                (int) rows);
        this.sidecar = Sidecar.of(file, band);
        sidecar.requirePlace(file, pixels);
    }

    /** Refuses a header whose size its blocks do not bear out, and blocks that lie beyond the file's end. */
    private void requireWhole(double columns, double rows, int bands) {
        if (offsets.length == 0 || lengths.length != offsets.length) {
            throw file.fault(
                    "is cut short or damaged: it does not say where its pixels lie. Fetch it or export it again.");
        }
        double rowBytes = (double) blockWidth * blockBands * type.bytes();
        if (Math.ceil(columns / blockWidth) * Math.ceil(rows / blockHeight) * bands / blockBands != offsets.length
                || Math.max(columns, rows) > Integer.MAX_VALUE
                || rowBytes > LONGEST_ROW
                || (compression == NONE && lengths[0] > 0 && lengths[0] < rowBytes * Math.min(rows, blockHeight))) {
            throw file.fault("claims a size of " + Text.of(columns) + " × " + Text.of(rows) + " pixels, which its "
                    + tags.size() + " bytes in " + offsets.length
                    + " blocks do not hold. Its header is damaged: export it again.");
        }
        double end = IntStream.range(0, offsets.length)
                .mapToDouble(k -> offsets[k] + lengths[k])
                .max()
                .orElseThrow();
        if (end > tags.size()) {
            throw file.fault("is cut short: it has " + tags.size() + " bytes, but its pixels reach to byte "
                    + Text.of(end) + ". Fetch it or export it again.");
        }
    }

    /** The x of the first column and its step, then the same for y. */
    private double[] transformation() {
        double[] matrix = tags.numbers(GeoKeys.TRANSFORMATION);
        double[] scale = tags.numbers(GeoKeys.PIXEL_SCALE);
        double[] tie = tags.numbers(GeoKeys.TIE_POINTS);
        if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0 && matrix[0] > 0) {
            return new double[] {matrix[3], matrix[0], matrix[7], matrix[5]};
        }
        if (scale.length >= 2 && tie.length >= 6) {
            return new double[] {tie[3] - tie[0] * scale[0], scale[0], tie[4] + tie[1] * scale[1], -scale[1]};
        }
        throw file.fault(
                matrix.length + tie.length > 0
                        ? "is rotated, or tied to control points. Put north up with: gdalwarp IN.tif OUT.tif"
                        : "does not say where it lies. If a world file beside it does, put that into it with: gdal_translate IN.tif OUT.tif");
    }

    @Override
    public Pixels pixels() {
        return pixels;
    }

    @Override
    public Optional<Crs> crs() {
        return sidecar.crs().flatMap(CrsDefinition::ofText).or(keys::crs);
    }

    @Override
    public String unit() {
        return metadata("UnitType")
                .or(() -> sidecar.crs().map(CrsDefinition::heightUnit).filter(unit -> !unit.isEmpty()))
                .orElseGet(keys::heightUnit);
    }

    /** What GDAL has noted of the band in a role. */
    private Optional<String> metadata(String role) {
        String item = "<Item\\b(?=[^>]*\\bsample=\"" + band + "\")(?=[^>]*\\brole=\"" + role.toLowerCase(Locale.ROOT)
                + "\")[^>]*>([^<]*)";
        return sidecar.band(role)
                .or(() -> Text.find(item, tags.text(GeoKeys.GDAL_METADATA)).map(String::strip));
    }

    private String noData() {
        return sidecar.band("NoDataValue")
                .orElseGet(() -> tags.text(GeoKeys.GDAL_NODATA).strip());
    }

    @Override
    public double[] read(Pixels.Window window) {
        double[] values = new double[(int) window.count()];
        int top = upwards ? window.row() : pixels.rows() - window.row() - window.rows();
        Pixels.Window inFile = new Pixels.Window(window.column(), top, window.columns(), window.rows());
        int lastColumn = (window.column() + window.columns() - 1) / blockWidth;
        int across = (pixels.columns() - 1) / blockWidth + 1;
        int first = blockBands > 1 ? 0 : band * across * ((pixels.rows() - 1) / blockHeight + 1);
        return file.read(channel -> {
            for (int row = top / blockHeight; row <= (top + window.rows() - 1) / blockHeight; row++) {
                for (int column = window.column() / blockWidth; column <= lastColumn; column++) {
                    int block = first + row * across + column;
                    copy(channel, block, column * blockWidth, row * blockHeight, inFile, values);
                }
            }
            double mark = Text.numberOrNaN(noData());
            double scale = metadata("Scale").map(Double::valueOf).orElse(1.0);
            double offset = metadata("Offset").map(Double::valueOf).orElse(0.0);
            Arrays.setAll(
                    values,
                    i -> !Double.isFinite(values[i])
                                    || (type.floating() ? SampleType.isMark(values[i], mark) : values[i] == mark)
                            ? Double.NaN
                            : values[i] * scale + offset);
            return values;
        });
    }

    /** Copies a block's part of a window whose rows are counted as the file's are. A block that was never written is empty. */
    private void copy(SeekableByteChannel channel, int block, int left, int top, Pixels.Window window, double[] values)
            throws IOException {
        ByteBuffer line =
                ByteBuffer.allocate(blockWidth * blockBands * type.bytes()).order(tags.order());
        int firstRow = Math.max(top, window.row());
        boolean empty = lengths[block] == 0;
        double nothing = noData().isEmpty() ? 0 : Double.NaN;
        int skipped = compression == NONE ? firstRow - top : 0;
        try (DataInputStream in = new DataInputStream(
                empty ? InputStream.nullInputStream() : decoded(channel, block, (long) skipped * line.capacity()))) {
            for (int row = top + skipped; row < Math.min(top + blockHeight, window.row() + window.rows()); row++) {
                in.readFully(line.array(), 0, empty ? 0 : line.capacity());
                int start = (upwards ? row - window.row() : window.row() + window.rows() - 1 - row) * window.columns()
                        - window.column();
                for (int column = Math.max(left, window.column());
                        row >= firstRow && column < Math.min(left + blockWidth, window.column() + window.columns());
                        column++) {
                    values[start + column] =
                            empty ? nothing : type.get(line, (column - left) * blockBands + band % blockBands);
                }
            }
        }
    }

    private InputStream decoded(SeekableByteChannel channel, int block, long skipped) throws IOException {
        InputStream stored = new BufferedInputStream(
                new BoundedSeekableByteChannelInputStream(
                        (long) offsets[block] + skipped, (long) lengths[block] - skipped, channel),
                1 << 16);
        InputStream plain = switch (compression) {
            case NONE -> stored;
            case LZW -> BlockDecoders.lzw(stored, blockWidth * blockBands);
            case PACKBITS -> new DecoderStream(stored, new PackBitsDecoder());
            case LZMA -> new XZCompressorInputStream(stored);
            case ZSTD -> new ZstdCompressorInputStream(stored);
            default -> new InflaterInputStream(stored);
        };
        double predictor = compression == NONE || compression == PACKBITS ? 1 : tags.number(TIFF.TAG_PREDICTOR, 1);
        return predictor == 1
                ? plain
                : BlockDecoders.unpredicted(
                        plain, predictor == 3, blockWidth, blockBands, Byte.SIZE * type.bytes(), tags.order());
    }
}
