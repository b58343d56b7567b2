package org.shockuq.data;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.shockuq.math.BadSetting;

/** Where a file or folder is: a path on this machine, or a URI that Hadoop knows. */
public record Location(String text) {
    /** The largest file that is read whole, in bytes. That is any but a raster. */
    public static final int MAX_BYTES = 64 << 20;

    /** A URI needs no host, and Hadoop writes one that has none with a single slash. One letter before a colon is a drive. */
    private static final Pattern URI_FORM = Pattern.compile("(?s)[a-zA-Z][\\w+.-]+:/.*");

    private static volatile Supplier<Configuration> platform = Configuration::new;

    public boolean isUri() {
        return URI_FORM.matcher(text).matches();
    }

    public org.apache.hadoop.fs.Path hadoopPath() {
        if (!isUri()) {
            return new org.apache.hadoop.fs.Path(
                    "file", null, Path.of(text).toAbsolutePath().normalize().toString());
        }
        try {
            return new org.apache.hadoop.fs.Path(text);
        } catch (IllegalArgumentException e) {
            throw new BadSetting(text, "is not a valid URI. Write it as scheme://host/path.");
        }
    }

    /** Says where Hadoop's settings begin; each call of {@code settings} must give a copy. */
    public static void useSettings(Supplier<Configuration> settings) {
        platform = settings;
    }

    /** Hadoop's settings, with those given to Spark as spark.hadoop.*. */
    public static Configuration hadoopSettings() {
        Configuration settings = platform.get();
        String prefix = "spark.hadoop.";
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith(prefix))
                .forEach(key -> settings.set(key.substring(prefix.length()), System.getProperty(key)));
        return settings;
    }

    /** The last part, without its extension. */
    public String stem() {
        String name = text.replaceFirst("/+$", "").replaceFirst("(?s).*/", "");
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    public Location child(String name) {
        return new Location(text.replaceFirst("/*$", "/") + name);
    }

    /** A path as this file would name it. */
    public Location sibling(String path) {
        String portable = path.replace('\\', '/');
        boolean absolute = new Location(portable).isUri() || portable.startsWith("/");
        return new Location(absolute ? portable : text.substring(0, text.lastIndexOf('/') + 1) + portable);
    }

    /** The file's bytes; a fault is reported under {@code key}. */
    public byte[] read(String key) {
        try (InputStream in =
                isUri() ? system(hadoopSettings()).open(hadoopPath()) : Files.newInputStream(Path.of(text))) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadSetting(
                        key, text + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB. Thin it, or split it.");
            }
            return bytes;
        } catch (IOException | InvalidPathException e) {
            throw unreadable(key, e);
        }
    }

    /** The same for a file of any size, to be read in parts and then closed. */
    SeekableByteChannel open(String key) {
        try {
            if (!isUri()) {
                return Files.newByteChannel(Path.of(text));
            }
            FileSystem system = system(hadoopSettings());
            long size = system.getFileStatus(hadoopPath()).getLen();
            return new HadoopChannel(system.open(hadoopPath()), size);
        } catch (IOException | InvalidPathException e) {
            throw unreadable(key, e);
        }
    }

    private BadSetting unreadable(String key, Exception cause) {
        BadSetting fault = new BadSetting(
                key,
                cause instanceof FileNotFoundException || cause instanceof NoSuchFileException
                        ? "there is no file " + text
                                + ". Check the path; inside a case file, paths are relative to that file."
                        : "cannot read " + text + " (" + cause.getMessage() + "). Name a readable file.");
        fault.initCause(cause);
        return fault;
    }

    /** Whether a fault of {@link #read} says only that there is no such file. */
    public static boolean isAbsence(BadSetting fault) {
        return fault.getCause() instanceof FileNotFoundException || fault.getCause() instanceof NoSuchFileException;
    }

    /** The file system that a URI names. */
    public FileSystem system(Configuration settings) {
        org.apache.hadoop.fs.Path path = hadoopPath();
        try {
            return path.getFileSystem(settings);
        } catch (IOException | RuntimeException | LinkageError e) {
            throw new BadSetting(
                    text,
                    "cannot be reached (" + (e instanceof LinkageError ? e : e.getMessage())
                            + "). Check the URI, and give its file system's jars with --jars or --packages.");
        }
    }
}
