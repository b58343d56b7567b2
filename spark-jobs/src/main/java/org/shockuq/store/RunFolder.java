package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.data.ClassicHeader;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.PlaneSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.store.legacy.Upgrades;
import org.shockuq.surrogate.line.Snapshot;
import org.shockuq.surrogate.plane.FieldFit;

/** A finished run, opened for reading. Every file is checked against summary.json. */
public final class RunFolder {
    /** The resolved case. */
    public static final String CASE = "case.conf";

    /** The report, which is rebuilt from the other files. */
    public static final String REPORT = "report.html";

    /** The table that every result has. */
    public static final String STATISTICS = "statistics.csv";

    static final String SURROGATE = "surrogate.json";
    static final String QUANTITY_SURROGATE = "quantity-surrogate.json";

    /** What a plane has in the place of those two. */
    static final String FIELDS = "surrogate.bin.gz";

    static final String QUANTITY_FIELDS = "quantity-surrogate.bin.gz";

    private final String name;
    /** Where its files are looked for, in turn. */
    private final List<Folder> source;

    private final Summary summary;
    private final Map<String, Rows> parsed = new HashMap<>();
    private final Map<String, Map<String, Long>> offsets = new HashMap<>();

    /** The part of any stored JSON that every format has. */
    private record Versioned(int formatVersion) {}

    RunFolder(String name, List<Folder> source, Summary summary) {
        this.name = name;
        this.source = source;
        this.summary = summary;
    }

    /** The run in a folder, if one was finished there. */
    public static Optional<RunFolder> find(Folder folder) {
        List<Folder> source = Publication.view(folder);
        String name = folder.location().text();
        return first(source, Summary.FILE, InputStream::readAllBytes)
                .map(bytes -> new RunFolder(name, source, versioned(bytes, Summary.class, name + "/" + Summary.FILE)));
    }

    private static <T> Optional<T> first(List<Folder> folders, String path, Folder.StreamReader<T> reader) {
        return folders.stream()
                .flatMap(folder -> folder.read(path, reader).stream())
                .findFirst();
    }

    public static RunFolder open(Folder folder) {
        String fault = "is not a finished run folder: it has no " + Summary.FILE
                + ". Name the folder that run wrote; if that run was cut off, repeat its command first.";
        return (folder.isFolder("") ? find(folder) : Optional.<RunFolder>empty())
                .orElseThrow(() -> new BadSetting(folder.location().text(), fault));
    }

    /** Reads JSON with a {@code format_version}, of any format from 1 to this version's. */
    public static <T> T versioned(byte[] bytes, Class<T> type, String name) {
        requireKnown(bytes, name, Summary.FORMAT);
        return Json.read(bytes, type, name);
    }

    private static void requireKnown(byte[] bytes, String name, int newest) {
        int format = Json.read(bytes, Versioned.class, name).formatVersion;
        if (format < 1 || format > newest) {
            String newer =
                    "has format " + format + ", but this shockuq reads formats up to " + newest + ". Upgrade shockuq.";
            throw new BadSetting(name, format < 1 ? "was not written by shockuq. Choose another folder." : newer);
        }
    }

    public Summary summary() {
        return summary;
    }

    byte[] read(String path) {
        return checked(path, InputStream::readAllBytes);
    }

    /** Reads the beginning of a file, or all of it, once the whole is known to be what the run wrote. */
    private <T> T checked(String path, Folder.StreamReader<T> reader) {
        return first(source, path, in -> checksum(in).equals(summary.files().get(path)))
                .filter(Boolean::booleanValue)
                .flatMap(yes -> first(source, path, reader))
                .orElseThrow(() -> changed(path));
    }

    private BadSetting changed(String path) {
        return new BadSetting(
                name + "/" + path,
                "is missing, or has changed since the run wrote it. Repeat the run's command to write it again.");
    }

    static String checksum(InputStream in) throws IOException {
        CheckedInputStream summed = new CheckedInputStream(in, new CRC32C());
        summed.transferTo(OutputStream.nullOutputStream());
        return hexadecimal(summed.getChecksum());
    }

    /** Whether a path is that of the case or its data, and not of a result. */
    static boolean isOfCase(String path) {
        return CASE.equals(path) || path.startsWith("case-data/");
    }

    static String hexadecimal(Checksum checksum) {
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Whether one of a result's NetCDF files has a variable. */
    public boolean hasField(Result result, String file, String variable) {
        String path = result.label() + "/" + file;
        return summary.files().containsKey(path) && offsets(path).containsKey(variable);
    }

    private Map<String, Long> offsets(String path) {
        return offsets.computeIfAbsent(path, unused -> checked(path, ClassicHeader::offsets));
    }

    /** The values of such a variable in all the cells; {@code slab} counts its times, one sample after another. */
    public double[] field(Result result, String file, String variable, int slab, int cells) {
        String path = result.label() + "/" + file;
        long offset = Objects.requireNonNull(offsets(path).get(variable), variable);
        return first(source, path, in -> NetCdf.slab(in, offset, slab, cells)).orElseThrow(() -> changed(path));
    }

    public CaseText caseText() {
        Map<String, byte[]> files = summary.files().keySet().stream()
                .filter(path -> isOfCase(path) && !CASE.equals(path))
                .collect(Collectors.toMap(path -> path, this::read));
        return Upgrades.caseText(new String(read(CASE), UTF_8), files, summary.versions());
    }

    /** One of a result's tables, parsed once; no rows if the run did not write it. */
    public Rows rows(Result result, String table) {
        return parsed.computeIfAbsent(
                result.label() + "/" + table,
                path -> Rows.parse(summary.files().containsKey(path) ? new String(read(path), UTF_8) : ""));
    }

    /** A result's surrogate, if the run stored one. */
    public Optional<Surrogate> surrogate(Result result) {
        return stored(result, SURROGATE)
                .<Surrogate>map(path -> new LineSurrogate(
                        snapshots(path),
                        stored(result, QUANTITY_SURROGATE)
                                .map(other -> versioned(read(other), StoredQuantities.class, other)
                                        .restored())
                                .orElse(List.of())))
                .or(() -> fields(result, FIELDS)
                        .map(fields -> new PlaneSurrogate(
                                fields, fields(result, QUANTITY_FIELDS).orElse(List.of()))));
    }

    private Optional<String> stored(Result result, String file) {
        return Optional.of(result.label() + "/" + file).filter(summary.files()::containsKey);
    }

    private List<Snapshot> snapshots(String path) {
        byte[] bytes = read(path);
        requireKnown(bytes, path, StoredSurrogate.FORMAT);
        return Json.MAPPER
                .convertValue(Upgrades.surrogate(Json.read(bytes, ObjectNode.class, path)), StoredSurrogate.class)
                .restored();
    }

    private Optional<List<FieldFit>> fields(Result result, String file) {
        return stored(result, file).map(path -> checked(path, in -> StoredFields.read(in, path)));
    }
}
