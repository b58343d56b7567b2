package org.shockuq.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.shockuq.math.Doubles;

/**
 * The header of a NetCDF file in one of the classic formats, after Unidata's "NetCDF File Format Specifications". The three
 * differ in the width of their offsets and counts.
 */
public final class ClassicHeader {
    /** The types by their numbers, from 1: byte, char, short, int, float and double, and then those of the third format. */
    private static final List<SampleType> TYPES = List.of(
            new SampleType(false, true, 1),
            new SampleType(false, false, 1),
            new SampleType(false, true, 2),
            new SampleType(false, true, 4),
            new SampleType(true, true, 4),
            new SampleType(true, true, 8),
            new SampleType(false, false, 1),
            new SampleType(false, false, 2),
            new SampleType(false, false, 4),
            new SampleType(false, true, 8),
            new SampleType(false, false, 8));

    private static final int TEXT = 2;

    /**
     * One array's description.
     *
     * @param isRecord whether its first dimension is the unlimited one, along which the arrays lie interleaved
     * @param offset where its values begin
     */
    record Declared(
            String name,
            List<String> dimensions,
            long[] shape,
            Map<String, Object> attributes,
            SampleType type,
            boolean isRecord,
            long offset) {
        /** Its bytes, or those of one record. */
        double size() {
            return Arrays.stream(shape).skip(isRecord ? 1 : 0).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
        }
    }

    private final DataInputStream in;
    private final int version;

    private ClassicHeader(InputStream source) throws IOException {
        this.in = new DataInputStream(source);
        this.version = in.readInt() & 0xFF;
    }

    /** Where each variable's values begin. */
    public static Map<String, Long> offsets(InputStream source) throws IOException {
        return read(source).stream().collect(Collectors.toMap(Declared::name, Declared::offset));
    }

    static List<Declared> read(InputStream source) throws IOException {
        return new ClassicHeader(source).variables();
    }

    private List<Declared> variables() throws IOException {
        long records = count();
        List<String> names = new ArrayList<>();
        List<Long> lengths = new ArrayList<>();
        for (long left = listLength(); left > 0; left--) {
            names.add(name());
            lengths.add(count());
        }
        attributes();
        List<Declared> variables = new ArrayList<>();
        for (long left = listLength(); left > 0; left--) {
            String name = name();
            List<Integer> dimensions = new ArrayList<>();
            for (long rank = count(); rank > 0; rank--) {
                dimensions.add((int) count());
            }
            Map<String, Object> attributes = attributes();
            SampleType type = TYPES.get(in.readInt() - 1);
            // Its size, which overflows for a large one.
            count();
            variables.add(new Declared(
                    name,
                    dimensions.stream().map(names::get).toList(),
                    dimensions.stream()
                            .mapToLong(index -> lengths.get(index) == 0 ? records : lengths.get(index))
                            .toArray(),
                    attributes,
                    type,
                    !dimensions.isEmpty() && lengths.get(dimensions.get(0)) == 0,
                    version == 1 ? in.readInt() : in.readLong()));
        }
        return variables;
    }

    private long count() throws IOException {
        return version == 5 ? in.readLong() : Integer.toUnsignedLong(in.readInt());
    }

    private long listLength() throws IOException {
        in.skipNBytes(Integer.BYTES);
        return count();
    }

    /** They are padded to a multiple of four. */
    private byte[] bytes(long count) throws IOException {
        if (count > Location.MAX_BYTES) {
            throw new IOException("a name or an attribute of " + count + " bytes");
        }
        byte[] bytes = in.readNBytes((int) count);
        in.skipNBytes(Math.floorMod(-count, 4));
        return bytes;
    }

    private String name() throws IOException {
        return new String(bytes(count()), UTF_8);
    }

    private Map<String, Object> attributes() throws IOException {
        Map<String, Object> attributes = new HashMap<>();
        for (long left = listLength(); left > 0; left--) {
            String name = name();
            int number = in.readInt();
            SampleType type = TYPES.get(number - 1);
            byte[] bytes = bytes(count() * type.bytes());
            attributes.put(
                    name,
                    number == TEXT
                            ? new String(bytes, UTF_8)
                            : Doubles.of(bytes.length / type.bytes(), k -> type.get(ByteBuffer.wrap(bytes), k)));
        }
        return attributes;
    }
}
