package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Files of doubles in NetCDF's classic format with 64-bit offsets, after Unidata's "NetCDF File Format Specifications".
 * No dimension is unlimited.
 */
final class NetCdf {
    private static final int MAGIC = 'C' << 24 | 'D' << 16 | 'F' << 8 | 2;

    // The tags of the header's lists, and the types of values.
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int TEXT = 2;
    private static final int DOUBLE = 6;

    /**
     * One array.
     *
     * @param attributes each a String, a Double or an array of doubles
     * @param slabs its values in order, a part at a time
     */
    record Dataset(
            String name, List<String> dimensions, Map<String, Object> attributes, Supplier<Stream<double[]>> slabs) {}

    private NetCdf() {}

    static void write(
            Map<String, Integer> dimensions, Map<String, Object> attributes, List<Dataset> variables, OutputStream out)
            throws IOException {
        // The header's length does not depend on the offsets in it.
        out.write(header(dimensions, attributes, variables, header(dimensions, attributes, variables, 0).length));
        for (Dataset variable : variables) {
            for (Iterator<double[]> slabs = variable.slabs.get().iterator(); slabs.hasNext(); ) {
                double[] slab = slabs.next();
                ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * slab.length);
                bytes.asDoubleBuffer().put(slab);
                out.write(bytes.array());
            }
        }
    }

    private static byte[] header(
            Map<String, Integer> dimensions, Map<String, Object> attributes, List<Dataset> variables, long firstOffset)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(MAGIC);
        out.writeInt(0);
        writeList(out, DIMENSIONS, dimensions.size());
        for (Map.Entry<String, Integer> dimension : dimensions.entrySet()) {
            writeText(out, dimension.getKey());
            out.writeInt(dimension.getValue());
        }
        writeAttributes(out, attributes);
        writeList(out, VARIABLES, variables.size());
        long offset = firstOffset;
        for (Dataset variable : variables) {
            writeText(out, variable.name);
            out.writeInt(variable.dimensions.size());
            long size = Double.BYTES;
            for (String dimension : variable.dimensions) {
                out.writeInt(List.copyOf(dimensions.keySet()).indexOf(dimension));
                size *= Objects.requireNonNull(dimensions.get(dimension));
            }
            writeAttributes(out, variable.attributes);
            out.writeInt(DOUBLE);
            out.writeInt(Math.toIntExact(size));
            out.writeLong(offset);
            offset += size;
        }
        return bytes.toByteArray();
    }

    private static void writeList(DataOutputStream out, int tag, int count) throws IOException {
        out.writeInt(count == 0 ? 0 : tag);
        out.writeInt(count);
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(Arrays.copyOf(bytes, padded(bytes.length)));
    }

    private static int padded(int length) {
        return (length + 3) / 4 * 4;
    }

    private static void writeAttributes(DataOutputStream out, Map<String, Object> attributes) throws IOException {
        writeList(out, ATTRIBUTES, attributes.size());
        for (Map.Entry<String, Object> attribute : new TreeMap<>(attributes).entrySet()) {
            writeText(out, attribute.getKey());
            Object value = attribute.getValue() instanceof Double one ? new double[] {one} : attribute.getValue();
            if (value instanceof double[] numbers) {
                out.writeInt(DOUBLE);
                out.writeInt(numbers.length);
                for (double number : numbers) {
                    out.writeDouble(number);
                }
            } else {
                out.writeInt(TEXT);
                writeText(out, value.toString());
            }
        }
    }

    /** One of a variable's slabs of equal length, from the start of the file. */
    static double[] slab(InputStream in, long offset, int index, int length) throws IOException {
        in.skipNBytes(offset + (long) Double.BYTES * index * length);
        double[] values = new double[length];
        ByteBuffer.wrap(in.readNBytes(Double.BYTES * length)).asDoubleBuffer().get(values);
        return values;
    }
}
