package org.shockuq.data;

import java.nio.ByteBuffer;

/** How one number is stored in a binary file: as a floating-point number, or a signed or an unsigned integer, of so many bytes. */
record SampleType(boolean floating, boolean signed, int bytes) {
    boolean isKnown() {
        return floating
                ? bytes == Float.BYTES || bytes == Double.BYTES
                : Integer.bitCount(bytes) == 1 && bytes <= Long.BYTES;
    }

    /** Number {@code index} of a buffer. */
    double get(ByteBuffer buffer, int index) {
        int at = index * bytes;
        if (floating) {
            return bytes == Float.BYTES ? buffer.getFloat(at) : buffer.getDouble(at);
        }
        long whole = switch (bytes) {
            case Byte.BYTES -> buffer.get(at);
            case Short.BYTES -> buffer.getShort(at);
            case Integer.BYTES -> buffer.getInt(at);
            default -> buffer.getLong(at);
        };
        return signed || whole >= 0 ? (double) whole : whole + range();
    }

    /** How many whole numbers its bytes can hold. */
    double range() {
        return Math.scalb(1.0, Byte.SIZE * bytes);
    }

    /** Whether a value is the mark of a missing one. Programs print the mark of a single-precision grid to different numbers of digits. */
    static boolean isMark(double value, double mark) {
        return value == mark || (float) value == (float) mark || (Math.abs(mark) > 1e30 && Math.abs(value) > 1e30);
    }
}
