package org.shockuq.data;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.shockuq.math.BadSetting;

/** A file that a case names under {@code key}. Its kind is told by its first bytes, whatever it is called. */
public record DataFile(FileSource source, Location location, String key) {
    /** The bytes in which a text's header must lie. */
    private static final int HEAD = 1 << 16;

    /** What a file holds. */
    public enum Format {
        TIFF,
        NETCDF_CLASSIC,
        NETCDF_4,
        ESRI_GRID,
        GEOJSON,
        GEOPACKAGE,
        TABLE;

        public boolean isShapes() {
            return this == GEOJSON || this == GEOPACKAGE;
        }
    }

    /** Reads parts of a file. */
    @FunctionalInterface
    interface ChannelReader<T> {
        T read(SeekableByteChannel channel) throws IOException;
    }

    /** A file that is at hand. */
    public static DataFile of(byte[] bytes, String name, String key) {
        Location location = new Location(name);
        return new DataFile((file, unused) -> file.equals(location) ? bytes : new byte[0], location, key);
    }

    public boolean exists() {
        try {
            return read(channel -> true);
        } catch (BadSetting fault) {
            return !Location.isAbsence(fault);
        }
    }

    public byte[] bytes() {
        return source.read(location, key);
    }

    /** The libraries that decode a file fail in many ways on a damaged one, and all of them mean that. */
    <T> T read(ChannelReader<T> reader) {
        try (SeekableByteChannel channel = source.open(location, key)) {
            return reader.read(channel);
        } catch (BadSetting fault) {
            throw fault;
        } catch (IOException | RuntimeException e) {
            throw fault("is cut short or damaged, or is no file"
                    + (e.getMessage() == null ? "" : " (" + Text.quoted(e.getMessage()) + ")")
                    + ". Fetch it or export it again.");
        }
    }

    /** A fault of the file, worded to follow its name. */
    public BadSetting fault(String words) {
        return new BadSetting(key, name() + " " + words);
    }

    /** Its name without its folders. */
    public String name() {
        return location.text().replaceFirst("(?s).*/", "");
    }

    /** The text of the file beside it that has another ending, such as prj; empty if there is none. */
    String sidecar(String ending) {
        String usual = beside(location.stem() + "." + ending);
        return usual.isEmpty() ? beside(location.stem() + "." + ending.toUpperCase(Locale.ROOT)) : usual;
    }

    /** The same by its whole name. */
    String beside(String name) {
        try {
            return Text.decode(source.read(location.sibling(name), key), key).strip();
        } catch (BadSetting fault) {
            if (!Location.isAbsence(fault)) {
                throw fault;
            }
            return "";
        }
    }

    public long size() {
        return read(SeekableByteChannel::size);
    }

    /** Its bytes, however many. */
    public byte[] whole() {
        return read(channel -> Channels.newInputStream(channel).readAllBytes());
    }

    byte[] head() {
        return read(channel -> Channels.newInputStream(channel).readNBytes(HEAD));
    }

    public Format kind() {
        byte[] head = head();
        String start = new String(head, 0, Math.min(head.length, 16), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\0\0'\n")) {
            throw fault("is a shapefile, which cannot be read. Convert it with: ogr2ogr shapes.gpkg "
                    + Text.quoted(name()));
        }
        if (start.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
            return Format.TIFF;
        }
        if (start.matches("(?s)CDF[\1\2\5].*")) {
            return Format.NETCDF_CLASSIC;
        }
        if (start.startsWith("\u0089HDF")) {
            return Format.NETCDF_4;
        }
        if (start.startsWith("SQLite format 3")) {
            return Format.GEOPACKAGE;
        }
        String text = Text.decode(head, key);
        if (text.isBlank() && head.length < HEAD) {
            throw fault("is empty. Save it again with its data.");
        }
        return text.stripLeading().startsWith("{")
                ? Format.GEOJSON
                : EsriGrid.begins(text) ? Format.ESRI_GRID : Format.TABLE;
    }
}
