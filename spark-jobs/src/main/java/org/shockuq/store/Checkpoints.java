package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** Finished work of one case, by stage. A stage's older checkpoint is deleted only when a newer one is whole. */
public record Checkpoints(Folder folder, Lease lease, Consumer<String> notices) {
    /** The version of the numerics. Work of any other is done again. It rises with any change to a checkpoint's records or to computed values. */
    public static final int FORMAT = 6;

    private static final String HEADING = "shockuq-checkpoint-" + FORMAT + "\n";

    /** A stage's files, newest first. */
    private List<String> files(String stage) {
        return folder.list("").keySet().stream()
                .filter(name -> name.matches(Pattern.quote(stage) + "\\.\\d{9}\\.bin"))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** The newest checkpoint that is whole. */
    public <T extends Record> Optional<T> load(String stage, Class<T> type, Class<?>... parameters) {
        for (String file : files(stage)) {
            try (InputStream whole = folder.open(file);
                    InputStream in = folder.open(file)) {
                if (!isIntact(whole)) {
                    throw new IOException("it is truncated or damaged");
                }
                if (!HEADING.equals(new String(in.readNBytes(HEADING.length()), UTF_8))) {
                    throw new IOException("it is from another version");
                }
                return Optional.of(RecordCodec.read(in, type, parameters));
            } catch (IOException e) {
                notices.accept("warning: the checkpoint " + file + " cannot be used (" + RunFailure.firstLine(e)
                        + "); its work is done again.");
            }
        }
        return Optional.empty();
    }

    /** Whether the stream ends in its own checksum. No length in it is trusted before this is known. */
    private static boolean isIntact(InputStream in) throws IOException {
        CRC32C checksum = new CRC32C();
        byte[] buffer = new byte[Integer.BYTES + (1 << 16)];
        if (in.readNBytes(buffer, 0, Integer.BYTES) < Integer.BYTES) {
            return false;
        }
        // The last four bytes read are always held back at the front of the buffer.
        for (int count; (count = in.read(buffer, Integer.BYTES, 1 << 16)) >= 0; ) {
            checksum.update(buffer, 0, count);
            System.arraycopy(buffer, count, buffer, 0, Integer.BYTES);
        }
        return ByteBuffer.wrap(buffer).getInt() == (int) checksum.getValue();
    }

    public void save(String stage, Record value) {
        lease.require();
        List<String> older = files(stage);
        long number = older.isEmpty() ? 1 : Long.parseLong(older.get(0).replaceAll(".*\\.(\\d+)\\.bin", "$1")) + 1;
        folder.write(String.format(Locale.ROOT, "%s.%09d.bin", stage, number), out -> {
            CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
            checked.write(HEADING.getBytes(UTF_8));
            RecordCodec.write(value, checked);
            new DataOutputStream(out).writeInt((int) checked.getChecksum().getValue());
        });
        older.forEach(folder::delete);
    }

    /** Those in a folder of their own, within this one. */
    public Checkpoints under(String name) {
        return new Checkpoints(folder.child(name), lease, notices);
    }

    public boolean has(String stage) {
        return !files(stage).isEmpty();
    }

    public void discard(String stage) {
        files(stage).forEach(folder::delete);
    }

    /** Discards every stage whose name begins so. */
    public void discardAll(String prefix) {
        folder.list("").keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(folder::delete);
    }
}
