package org.shockuq.data;

import java.nio.channels.SeekableByteChannel;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Gives the bytes of files; a fault is reported under {@code key}. */
@FunctionalInterface
public interface FileSource {
    /** The files as they are, on this machine or where their URIs say. */
    FileSource DIRECT = new FileSource() {
        @Override
        public byte[] read(Location file, String key) {
            return file.read(key);
        }

        @Override
        public SeekableByteChannel open(Location file, String key) {
            return file.open(key);
        }
    };

    /** The whole of a file of up to {@link Location#MAX_BYTES}. */
    byte[] read(Location file, String key);

    /** A file of any size, to be read in parts and then closed. */
    default SeekableByteChannel open(Location file, String key) {
        return new SeekableInMemoryByteChannel(read(file, key));
    }
}
