package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * A checkpoint file of several records, each of which can be read alone. After its heading come the parts as {@link
 * RecordCodec} writes them, and then an entry for each, from the last to the first: its offset, length and CRC-32C.
 */
public final class PartFile {
    private static final byte[] HEADING = "shockuq-parts-1\n".getBytes(UTF_8);
    private static final int ENTRY = Long.BYTES + 2 * Integer.BYTES;

    private PartFile() {}

    public static void write(Folder folder, String name, int count, IntFunction<Record> parts) {
        folder.writeOnce(name, target -> {
            CRC32C checksum = new CRC32C();
            ByteBuffer entries = ByteBuffer.allocate(ENTRY * count);
            target.write(HEADING);
            for (long part = 0, offset = HEADING.length; part < count; part++) {
                checksum.reset();
                DataOutputStream counted = new DataOutputStream(new CheckedOutputStream(target, checksum));
                RecordCodec.write(parts.apply((int) part), counted);
                entries.position(ENTRY * (int) (count - 1 - part))
                        .putLong(offset)
                        .putInt(counted.size())
                        .putInt(sealed(checksum, (int) part));
                offset += counted.size();
            }
            target.write(entries.array());
        });
    }

    /** The checksum ends with the part's number, so that a file which is cut short cannot give another part. */
    private static int sealed(CRC32C checksum, int part) {
        checksum.update(ByteBuffer.allocate(Integer.BYTES).putInt(part).array());
        return (int) checksum.getValue();
    }

    /** One part; empty if the file is missing or damaged. */
    public static <T extends Record> Optional<T> read(Folder folder, String name, int part, Class<T> type) {
        return folder.readRanges(name, (file, size) -> {
            long place = size - (long) ENTRY * (part + 1);
            if (place < HEADING.length) {
                return Optional.empty();
            }
            byte[] entry = new byte[ENTRY];
            file.readFully(place, entry);
            long offset = ByteBuffer.wrap(entry).getLong();
            int length = ByteBuffer.wrap(entry).getInt(Long.BYTES);
            if (offset < HEADING.length || length <= 0 || length > place - offset) {
                return Optional.empty();
            }
            byte[] bytes = new byte[length];
            file.readFully(offset, bytes);
            CRC32C checksum = new CRC32C();
            checksum.update(bytes);
            return sealed(checksum, part) == ByteBuffer.wrap(entry).getInt(Long.BYTES + Integer.BYTES)
                    ? Optional.of(RecordCodec.read(new ByteArrayInputStream(bytes), type))
                    : Optional.empty();
        });
    }
}
