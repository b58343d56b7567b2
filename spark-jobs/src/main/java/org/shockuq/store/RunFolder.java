package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.Surrogate;

/** A finished run, opened for reading. Every file is checked against summary.json. */
public final class RunFolder {
    /** The resolved case. */
    public static final String CASE = "case.conf";

    /** The report, which is rebuilt from the other files. */
    public static final String REPORT = "report.html";

    /** The table that every result has. */
    public static final String STATISTICS = "statistics.csv";

    static final String SURROGATE = "surrogate.json";

    private final String name;
    private final Function<String, Optional<byte[]>> source;
    private final Summary summary;
    private final Map<String, Rows> parsed = new HashMap<>();

    /** The part of any stored JSON that every format has. */
    private record Versioned(int formatVersion) {}

    RunFolder(String name, Function<String, Optional<byte[]>> source, Summary summary) {
        this.name = name;
        this.source = source;
        this.summary = summary;
    }

    /** The run in a folder, if one was finished there. */
    public static Optional<RunFolder> find(Folder folder) {
        Function<String, Optional<byte[]>> source = Publication.view(folder);
        String name = folder.location().text();
        return source.apply(Summary.FILE)
                .map(bytes -> new RunFolder(name, source, versioned(bytes, Summary.class, name + "/" + Summary.FILE)));
    }

    public static RunFolder open(Folder folder) {
        String fault = "is not a finished run folder: it has no " + Summary.FILE
                + ". Name the folder that run wrote; if that run was cut off, repeat its command first.";
        return (folder.isFolder("") ? find(folder) : Optional.<RunFolder>empty())
                .orElseThrow(() -> new BadSetting(folder.location().text(), fault));
    }

    /** Reads JSON with a {@code format_version}, of any format from 1 to this version's. */
    public static <T> T versioned(byte[] bytes, Class<T> type, String name) {
        int format = Json.read(bytes, Versioned.class, name).formatVersion;
        if (format < 1 || format > Summary.FORMAT) {
            String newer = "has format " + format + ", but this shockuq reads formats up to " + Summary.FORMAT
                    + ". Upgrade shockuq.";
            throw new BadSetting(name, format < 1 ? "was not written by shockuq. Choose another folder." : newer);
        }
        return Json.read(bytes, type, name);
    }

    public Summary summary() {
        return summary;
    }

    byte[] read(String path) {
        String fault = "is missing, or has changed since the run wrote it. Repeat the run's command to write it again.";
        return source.apply(path)
                .filter(bytes -> checksum(bytes).equals(summary.files().get(path)))
                .orElseThrow(() -> new BadSetting(name + "/" + path, fault));
    }

    static String checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    public CaseText caseText() {
        Map<String, byte[]> files = summary.files().keySet().stream()
                .filter(path -> path.startsWith("case-data/"))
                .collect(Collectors.toMap(path -> path, this::read));
        return new CaseText(new String(read(CASE), UTF_8), files);
    }

    /** One of a result's tables, parsed once; no rows if the run did not write it. */
    public Rows rows(Result result, String table) {
        return parsed.computeIfAbsent(
                result.label() + "/" + table,
                path -> Rows.parse(summary.files().containsKey(path) ? new String(read(path), UTF_8) : ""));
    }

    /** A result's surrogate, if the run stored one. */
    public Optional<Surrogate> surrogate(Result result) {
        return Optional.of(result.label() + "/" + SURROGATE)
                .filter(summary.files()::containsKey)
                .map(path -> versioned(read(path), StoredSurrogate.class, path).restored());
    }
}
