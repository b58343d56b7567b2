package org.shockuq.data;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.data.ClassicHeader.Declared;
import org.shockuq.math.Doubles;

/** The variables of a NetCDF file in a classic format. */
final class ClassicArrays {
    private ClassicArrays() {}

    static List<NamedArray> of(DataFile file) {
        List<Declared> variables =
                file.read(channel -> ClassicHeader.read(new BufferedInputStream(Channels.newInputStream(channel))));
        double[] records = variables.stream()
                .filter(Declared::isRecord)
                .mapToDouble(Declared::size)
                .toArray();
        // A record's arrays are padded to four bytes, unless there is only one.
        long stride = (long) Arrays.stream(records)
                .map(size -> records.length == 1 ? size : 4 * Math.ceil(size / 4))
                .sum();
        long size = file.size();
        List<NamedArray> arrays = new ArrayList<>();
        for (Declared variable : variables) {
            double end = variable.offset()
                    + variable.size()
                    + (variable.isRecord() ? (variable.shape()[0] - 1.0) * stride : 0);
            if (end > size) {
                throw file.fault("is cut short, or its header claims a size that it has not: it has " + size
                        + " bytes, but " + Text.quoted(variable.name()) + " reaches to byte " + Text.of(end)
                        + ". Fetch it or export it again.");
            }
            boolean unsigned = variable.attributes().get("_Unsigned") instanceof String word && word.startsWith("true");
            SampleType stored = variable.type();
            SampleType type = new SampleType(stored.floating(), stored.signed() && !unsigned, stored.bytes());
            Map<String, Object> attributes = new HashMap<>(variable.attributes());
            for (String mark : List.of("_FillValue", "missing_value", "valid_range", "valid_max")) {
                if (unsigned && attributes.get(mark) instanceof double[] values) {
                    attributes.put(mark, Doubles.map(values, value -> value < 0 ? value + type.range() : value));
                }
            }
            NamedArray.Slabs slabs =
                    (first, counts) -> file.read(channel -> slab(channel, variable, type, stride, first, counts));
            arrays.add(
                    new NamedArray(variable.name(), variable.dimensions(), variable.shape(), attributes, type, slabs));
        }
        return arrays;
    }

    private static double[] slab(
            SeekableByteChannel channel,
            Declared variable,
            SampleType type,
            long recordBytes,
            long[] first,
            int[] counts)
            throws IOException {
        int last = counts.length - 1;
        double[] values = new double[Arrays.stream(counts).reduce(1, Math::multiplyExact)];
        int run = variable.isRecord() && last == 0 ? 1 : counts[last];
        ByteBuffer line = ByteBuffer.allocate(run * type.bytes());
        for (int done = 0; done < values.length; done += run) {
            long place = variable.offset();
            long step = type.bytes();
            for (int axis = last, rest = done;
                    axis >= 0;
                    rest /= counts[axis], step *= variable.shape()[axis], axis--) {
                place += (first[axis] + rest % counts[axis]) * (axis == 0 && variable.isRecord() ? recordBytes : step);
            }
            new DataInputStream(Channels.newInputStream(channel.position(place))).readFully(line.array());
            for (int k = 0; k < run; k++) {
                values[done + k] = type.get(line, k);
            }
        }
        return values;
    }
}
