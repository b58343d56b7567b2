package org.shockuq.store;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PositionedReadable;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.functional.FutureIO;
import org.shockuq.data.Location;

/** A folder on any file system that Hadoop knows. Paths are relative, with / between their parts. */
public record Folder(Location location, FileSystem system) {
    /** The end of the hidden name of a file that is still being written. */
    public static final String PARTIAL = ".part";

    private static final String REFUSED = "the file system refused";

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The folder need not exist. {@code settings} is asked only for a file system that is not local. */
    public static Folder at(Location location, Supplier<Configuration> settings) {
        if (!"file".equals(location.hadoopPath().toUri().getScheme())) {
            return new Folder(location, location.system(settings.get()));
        }
        try {
            FileSystem local = new PlainLocalFileSystem();
            local.initialize(URI.create("file:///"), new Configuration(false));
            return new Folder(location, local);
        } catch (IOException e) {
            throw RunFailure.cannot("reach", location.text(), e);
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

    private Path path(String name) {
        return name.isEmpty() ? location.hadoopPath() : new Path(location.hadoopPath(), new Path(null, null, name));
    }

    /** Reads from the start of a file. */
    @FunctionalInterface
    public interface StreamReader<T> {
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
        } catch (UncheckedIOException e) {
            throw RunFailure.cannot(action, location.child(name).text(), Objects.requireNonNull(e.getCause()));
        } catch (FSError e) {
            // The local file system reports a full disk as an Error.
            throw RunFailure.cannot(
                    action, location.child(name).text(), new IOException(String.valueOf(e.getMessage()), e));
        }
    }

    /** The answers to one request for each item, in order. A file system across a network gets several at a time. */
    public <I, T> List<T> each(List<I> items, Function<I, T> request) {
        return system instanceof RawLocalFileSystem
                ? items.stream().map(request).toList()
                : Overlapping.map(items, request);
    }

    /** The paths that pass a test, which is asked in the same way. */
    List<String> where(List<String> paths, Predicate<String> test) {
        List<Boolean> passed = each(paths, test::test);
        return IntStream.range(0, paths.size())
                .filter(passed::get)
                .mapToObj(paths::get)
                .toList();
    }

    public boolean exists(String name) {
        return attempt("reach", name, () -> system.exists(path(name)));
    }

    boolean isFolder(String name) {
        return attempt("reach", name, () -> {
            try {
                return system.getFileStatus(path(name)).isDirectory();
            } catch (FileNotFoundException e) {
                return false;
            }
        });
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
    public <T> Optional<T> read(String name, StreamReader<T> reader) {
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
            try {
                FileStatus status = system.getFileStatus(path(name));
                // So an object store neither looks the file up again nor sends more than is asked for.
                try (FSDataInputStream in = FutureIO.awaitFuture(system.openFile(status.getPath())
                        .withFileStatus(status)
                        .opt("fs.option.openfile.read.policy", "random")
                        .opt("fs.s3a.experimental.input.fadvise", "random")
                        .build())) {
                    return reader.read(in, status.getLen());
                }
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    public void write(String name, byte[] bytes) {
        write(name, out -> out.write(bytes));
    }

    /** The file appears only when its content is complete. */
    public void write(String name, Content content) {
        write(name, content, true);
    }

    /** The same, but a file that is there stays. Spark may run two copies of a task, and the first one's file may be in use. */
    public void writeOnce(String name, Content content) {
        write(name, content, false);
    }

    private void write(String name, Content content, boolean replace) {
        if (attempt(
                "reach", name, () -> system.hasPathCapability(path(name), CommonPathCapabilities.ABORTABLE_STREAM))) {
            attempt("write", name, () -> upload(name, content, replace));
            return;
        }
        String hidden = name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID() + PARTIAL;
        try {
            writeInPlace(hidden, content);
            if (replace) {
                move(hidden, name);
            } else if (exists(name) || !attempt("write", name, () -> renames(hidden, name))) {
                delete(hidden);
                if (!exists(name) || isFolder(name)) {
                    throw RunFailure.cannot("write", location.child(name).text(), new IOException(REFUSED));
                }
            }
        } catch (RuntimeException e) {
            try {
                system.delete(path(hidden), false);
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    /** An object appears, whole, when its stream is closed. A rename there would only copy it. */
    private boolean upload(String name, Content content, boolean replace) throws IOException {
        FSDataOutputStream stream = system.create(path(name), true);
        boolean wanted = false;
        try {
            try (OutputStream out = new BufferedOutputStream(CloseShieldOutputStream.wrap(stream), 1 << 16)) {
                content.writeTo(out);
            }
            wanted = replace || !system.exists(path(name));
        } finally {
            if (!wanted) {
                stream.abort();
            }
            stream.close();
        }
        return wanted;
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
            if (!renames(from, to) && !(exists(from) && system.delete(path(to), false) && renames(from, to))) {
                throw new IOException(REFUSED);
            }
            return true;
        });
    }

    /** A local rename replaces a file. HDFS returns false instead, and S3A throws. */
    private boolean renames(String from, String to) throws IOException {
        try {
            return system.rename(path(from), path(to));
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    public void delete(String name) {
        attempt("delete", name, () -> system.delete(path(name), true));
    }

    public void deleteAll(List<String> names) {
        each(names, name -> attempt("delete", name, () -> system.delete(path(name), true)));
    }

    void deleteIfEmpty(String name) {
        if (isFolder(name) && list(name).isEmpty()) {
            delete(name);
        }
    }

    /** Local files with no checksum files beside them, and without a chmod process for each. */
    private static final class PlainLocalFileSystem extends RawLocalFileSystem {
        @Override
        public void setPermission(Path path, FsPermission permission) {
            // The process's umask already gives the permissions.
        }
    }
}
