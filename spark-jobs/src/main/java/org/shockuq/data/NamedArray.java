package org.shockuq.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A variable of a NetCDF file, of any version.
 *
 * @param attributes each a String or an array of doubles
 */
record NamedArray(
        String name,
        List<String> dimensions,
        long[] shape,
        Map<String, Object> attributes,
        SampleType type,
        Slabs slabs) {
    /** Reads a block of it, with the last index running fastest. */
    @FunctionalInterface
    interface Slabs {
        double[] read(long[] first, int[] counts);
    }

    /** Empty if it has none. */
    String text(String attribute) {
        return attributes.get(attribute) instanceof String text
                ? text.replace("\0", "").strip()
                : "";
    }

    double[] numbers(String attribute) {
        return attributes.get(attribute) instanceof double[] numbers ? numbers : new double[0];
    }

    double number(String attribute, double fallback) {
        return Arrays.stream(numbers(attribute)).findFirst().orElse(fallback);
    }

    /** A block as the CF conventions mean it: scaled, and NaN where it is missing. */
    double[] values(long[] first, int[] counts) {
        double[] marks = DoubleStream.concat(
                        DoubleStream.of(number("_FillValue", defaultFill())), Arrays.stream(numbers("missing_value")))
                .toArray();
        double[] range = numbers("valid_range").length == 2
                ? numbers("valid_range")
                : new double[] {number("valid_min", -Double.MAX_VALUE), number("valid_max", Double.MAX_VALUE)};
        double scale = number("scale_factor", 1);
        double offset = number("add_offset", 0);
        double[] values = slabs.read(first, counts);
        for (int i = 0; i < values.length; i++) {
            boolean missing = !(values[i] >= range[0] && values[i] <= range[1]);
            for (double mark : marks) {
                missing |= values[i] == mark || (Math.abs(mark) > 1e30 && Math.abs(values[i]) > 1e30);
            }
            values[i] = missing ? Double.NaN : values[i] * scale + offset;
        }
        return values;
    }

    /** NetCDF's fill value for a type. Bytes have none. */
    private double defaultFill() {
        if (type.floating()) {
            return 9.969209968386869e36;
        }
        return type.bytes() == 1 ? Double.NaN : type.signed() ? 1 - type.range() / 2 : type.range() - 1;
    }
}
