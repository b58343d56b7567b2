package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;

/**
 * A checkpoint file of several records, each of which can be read alone. After its heading come the number of parts, each
 * part's length and CRC-32C, and then the parts as {@link RecordCodec} writes them.
 */
public final class PartFile {
    private static final byte[] HEADING = "shockuq-parts-1\n".getBytes(UTF_8);

    /** A length above this is taken for damage. */
    private static final int LONGEST = 1 << 30;

    private PartFile() {}

    public static void write(Folder folder, String name, int count, IntFunction<Record> parts) {
        folder.write(name, target -> {
            List<byte[]> encoded = new ArrayList<>();
            for (int part = 0; part < count; part++) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                RecordCodec.write(parts.apply(part), bytes);
                encoded.add(bytes.toByteArray());
            }
            DataOutputStream out = new DataOutputStream(target);
            out.write(HEADING);
            out.writeInt(encoded.size());
            for (byte[] bytes : encoded) {
                out.writeInt(bytes.length);
                out.writeInt(checksum(bytes));
            }
            for (byte[] bytes : encoded) {
                out.write(bytes);
            }
        });
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    /** One part; empty if the file is missing, damaged or of another version. */
    public static <T extends Record> Optional<T> read(Folder folder, String name, int part, Class<T> type) {
        return folder.<Optional<T>>read(name, source -> {
                    try {
                        Optional<byte[]> bytes = bytes(new DataInputStream(source), part);
                        return bytes.isEmpty()
                                ? Optional.empty()
                                : Optional.of(RecordCodec.read(new ByteArrayInputStream(bytes.get()), type));
                    } catch (EOFException cutShort) {
                        return Optional.empty();
                    }
                })
                .flatMap(found -> found);
    }

    private static Optional<byte[]> bytes(DataInputStream in, int part) throws IOException {
        int count = Arrays.equals(in.readNBytes(HEADING.length), HEADING) ? in.readInt() : 0;
        if (part >= count) {
            return Optional.empty();
        }
        long before = 2L * Integer.BYTES * (count - part - 1);
        for (int earlier = 0; earlier < part; earlier++) {
            before += in.readLong() >>> Integer.SIZE;
        }
        int length = in.readInt();
        int checksum = in.readInt();
        if (length <= 0 || length > LONGEST) {
            return Optional.empty();
        }
        in.skipNBytes(before);
        return Optional.of(in.readNBytes(length)).filter(bytes -> checksum(bytes) == checksum);
    }
}
