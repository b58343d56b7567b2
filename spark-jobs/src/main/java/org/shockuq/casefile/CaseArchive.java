package org.shockuq.casefile;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;

/**
 * A case file with all that it includes and names, compressed into one argument for a command line. That reaches a
 * cluster-mode driver under every cluster manager, which shipped files do not.
 *
 * @param files each file's bytes, by its location
 */
public record CaseArchive(Map<String, byte[]> files) implements FileSource {
    /** Linux allows 128 KiB for one argument, and YARN passes a driver's whole command as one. */
    private static final int MAX_CHARACTERS = 90_000;

    /** A source that reads files as usual, and keeps those of this machine in this archive. */
    public FileSource collecting() {
        return new FileSource() {
            @Override
            public byte[] read(Location file, String key) {
                return file.isUri() ? file.read(key) : files.computeIfAbsent(file.text(), text -> file.read(key));
            }

            @Override
            public SeekableByteChannel open(Location file, String key) {
                return file.isUri() ? DIRECT.open(file, key) : FileSource.super.open(file, key);
            }
        };
    }

    @Override
    public byte[] read(Location file, String key) {
        byte[] bytes = files.get(file.text());
        return bytes != null ? bytes : file.read(key);
    }

    @Override
    public SeekableByteChannel open(Location file, String key) {
        return files.containsKey(file.text()) ? FileSource.super.open(file, key) : DIRECT.open(file, key);
    }

    public String encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
            out.writeInt(files.size());
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.writeUTF(file.getKey());
                out.writeInt(file.getValue().length);
                out.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String word = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
        if (word.length() > MAX_CHARACTERS) {
            throw new BadSetting(
                    "case file",
                    "and its data are too large to travel with a cluster-mode driver. Copy them to a file system that the cluster reads, and name the case by its URI.");
        }
        return word;
    }

    public static CaseArchive decode(String word) {
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(word))))) {
            Map<String, byte[]> files = new HashMap<>();
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                files.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            return new CaseArchive(files);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadSetting("--packed", "is damaged. Leave this option to the launcher.");
        }
    }
}
