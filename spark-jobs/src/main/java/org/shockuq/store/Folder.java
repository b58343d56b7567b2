package org.shockuq.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.PositionedReadable;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.shockuq.casefile.Location;
import org.shockuq.math.BadSetting;

/** A folder on any file system that Hadoop knows. Paths are relative, with / between their parts. */
public record Folder(Location location, FileSystem system) {
    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The folder need not exist. {@code settings} is asked only for a file system that is not local. */
    public static Folder at(Location location, Supplier<Configuration> settings) {
        URI uri = location.hadoopPath().toUri();
        try {
            if (!"file".equals(uri.getScheme())) {
                return new Folder(location, FileSystem.get(uri, settings.get()));
            }
            FileSystem local = new PlainLocalFileSystem();
            local.initialize(URI.create("file:///"), new Configuration(false));
            return new Folder(location, local);
        } catch (IOException | RuntimeException e) {
            throw new BadSetting(
                    location.text(),
                    "cannot be reached (" + e.getMessage()
                            + "). Check the URI, and that its file system's jars are on the class path.");
        }
    }

    public static Folder at(Location location) {
        return at(location, Location::hadoopSettings);
    }

    public Folder child(String name) {
        return new Folder(location.child(name), system);
    }

    /** The folder as any machine would name it. */
    public String absolute() {
        return system.makeQualified(location.hadoopPath()).toString();
    }

    private org.apache.hadoop.fs.Path path(String name) {
        return name.isEmpty()
                ? location.hadoopPath()
                : new org.apache.hadoop.fs.Path(location.hadoopPath(), new org.apache.hadoop.fs.Path(null, null, name));
    }

    /** Reads from the start of a file. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    /** Reads from anywhere in a file of some size. */
    @FunctionalInterface
    interface RangeReader<T> {
        Optional<T> read(PositionedReadable file, long size) throws IOException;
    }

    private interface Action<T> {
        T run() throws IOException;
    }

    private <T> T attempt(String action, String name, Action<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw RunFailure.cannot(action, location.child(name).text(), e);
        } catch (FSError e) {
            // The local file system reports a full disk as an Error.
            throw RunFailure.cannot(
                    action, location.child(name).text(), new IOException(String.valueOf(e.getMessage()), e));
        }
    }

    public boolean exists(String name) {
        return attempt("reach", name, () -> system.exists(path(name)));
    }

    boolean isFolder(String name) {
        return exists(name)
                && attempt("reach", name, () -> system.getFileStatus(path(name)).isDirectory());
    }

    /** The names in a subfolder, each with its time of change in milliseconds by the file system's clock. */
    public SortedMap<String, Long> list(String name) {
        return attempt("list", name, () -> {
            SortedMap<String, Long> entries = new TreeMap<>();
            try {
                Arrays.stream(system.listStatus(path(name)))
                        .forEach(status -> entries.put(status.getPath().getName(), status.getModificationTime()));
            } catch (FileNotFoundException e) {
                entries.clear();
            }
            return entries;
        });
    }

    InputStream open(String name) throws IOException {
        return new BufferedInputStream(system.open(path(name)), 1 << 16);
    }

    public Optional<byte[]> read(String name) {
        return read(name, InputStream::readAllBytes);
    }

    /** Empty if there is no such file. */
    public <T> Optional<T> read(String name, Reader<T> reader) {
        return attempt("read", name, () -> {
            try (InputStream in = open(name)) {
                return Optional.of(reader.read(in));
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    /** Empty also if there is no such file. */
    <T> Optional<T> readRanges(String name, RangeReader<T> reader) {
        return attempt("read", name, () -> {
            try (FSDataInputStream in = system.open(path(name))) {
                return reader.read(in, system.getFileStatus(path(name)).getLen());
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    public void write(String name, byte[] bytes) {
        write(name, out -> out.write(bytes));
    }

    /** The content is complete under a hidden name before the file appears under its own. */
    public void write(String name, Content content) {
        String hidden = name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID() + ".part";
        try {
            writeInPlace(hidden, content);
            move(hidden, name);
        } catch (RuntimeException e) {
            try {
                system.delete(path(hidden), false);
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    void writeInPlace(String name, Content content) {
        attempt("write", name, () -> {
            try (OutputStream out = new BufferedOutputStream(system.create(path(name), true), 1 << 16)) {
                content.writeTo(out);
            }
            return true;
        });
    }

    /** Need not be atomic: on an object store it is a copy, which appears whole, and then a delete. */
    void move(String from, String to) {
        attempt("write", to, () -> {
            if (isFolder(to)) {
                throw new IOException("a folder is in the way");
            }
            system.mkdirs(path(to).getParent());
            // HDFS and object stores refuse to rename onto a file.
            if (!system.rename(path(from), path(to))
                    && !(exists(from) && system.delete(path(to), false) && system.rename(path(from), path(to)))) {
                throw new IOException("the file system refused");
            }
            return true;
        });
    }

    public void delete(String name) {
        attempt("delete", name, () -> system.delete(path(name), true));
    }

    void deleteIfEmpty(String name) {
        if (isFolder(name) && list(name).isEmpty()) {
            delete(name);
        }
    }

    /** Local files with no checksum files beside them, and without a chmod process for each. */
    private static final class PlainLocalFileSystem extends RawLocalFileSystem {
        @Override
        public void setPermission(org.apache.hadoop.fs.Path path, FsPermission permission) {
            // The process's umask already gives the permissions.
        }
    }
}
