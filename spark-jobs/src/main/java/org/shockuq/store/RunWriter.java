package org.shockuq.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseText;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.PlaneSurrogate;
import org.shockuq.method.surrogate.Surrogate;

/** A run folder, claimed for one case. Earlier results stay whole until {@link #publish} replaces them. */
public final class RunWriter implements AutoCloseable {
    /**
     * The case that claims a folder.
     *
     * @param today gives the fingerprint that this version has for a stored case
     */
    public record Claim(Case runCase, String fingerprint, Function<CaseText, String> today) {}

    static final String CHECKPOINTS = "checkpoints";

    private final Folder folder;
    private final Lease lease;
    private final String fingerprint;
    private final Checkpoints checkpoints;
    private final Set<String> earlierFiles;
    private final Ownership ownership;
    private final CheckpointFolders work;
    private final Consumer<String> notices;
    private final boolean forced;
    private final Map<String, String> files = new TreeMap<>();

    /** Those of the files that are published already. */
    private final Set<String> inPlace = new HashSet<>();

    private RunWriter(Folder folder, Lease lease, Claim claim, boolean force, Consumer<String> notices) {
        this.folder = folder;
        this.lease = lease;
        this.fingerprint = claim.fingerprint;
        Publication.finishPending(folder);
        Optional<RunFolder> earlier = earlierRun();
        this.notices = notices;
        this.work = new CheckpointFolders(folder.child(CHECKPOINTS));
        this.ownership = new Ownership(folder, earlier.map(run -> run.summary().files()));
        this.earlierFiles = ownership.earlier().map(Map::keySet).orElse(Set.of());
        ownership.requireRoom(claim.runCase);
        earlier.ifPresent(run -> succeed(run, claim, force));
        this.forced = force;
        this.checkpoints = new Checkpoints(folder.child(CHECKPOINTS + "/" + fingerprint), lease, notices);
    }

    /**
     * Claims a folder.
     *
     * @param submission as in {@link Lease#take}
     * @param force whether to replace the folder's finished run, of whatever case, with one computed afresh
     * @throws BadSetting if the folder cannot be written, is in use, or holds results or files of the user's that would be lost
     */
    public static RunWriter open(
            Folder folder, String submission, Claim claim, boolean force, Consumer<String> notices) {
        Lease lease = Lease.take(folder, submission);
        try {
            return new RunWriter(folder, lease, claim, force, notices);
        } catch (RuntimeException e) {
            lease.close();
            throw e;
        }
    }

    private Optional<RunFolder> earlierRun() {
        try {
            return RunFolder.find(folder);
        } catch (BadSetting unreadable) {
            return Optional.empty();
        }
    }

    private void succeed(RunFolder run, Claim claim, boolean force) {
        Summary earlier = run.summary();
        Optional<String> loss = force ? Optional.empty() : loss(run, claim);
        if (loss.isPresent()) {
            throw new BadSetting(
                    "--out",
                    folder.location().text() + " holds " + loss.get()
                            + ". Choose another folder with --out, or replace it with --force.");
        }
        if (!force && !earlier.fingerprint().equals(fingerprint)) {
            notices.accept("warning: the saved work in this folder is from another version; it is done again.");
        }
        // The checkpoints of a forced run that has not yet replaced another case are kept, so that it can go on.
        // So are those of this submission's earlier attempt.
        if (force && !lease.isRetry() && earlier.fingerprint().equals(fingerprint)) {
            work.discard(fingerprint);
        }
    }

    /** Warns of data that differs from that of work which this run will drop; {@code names} are the user's own for the files. */
    public void noteData(Map<String, byte[]> data, Map<String, String> names) {
        for (String path : work.noteData(fingerprint, data)) {
            notices.accept(
                    "warning: " + names.getOrDefault(path, path)
                            + " has changed since an earlier run in this folder read it. That run's work does not serve, and is dropped when this one ends. To go on from it instead, stop now and restore the file.");
        }
    }

    private Optional<String> loss(RunFolder run, Claim claim) {
        Summary earlier = run.summary();
        if (!earlier.fingerprint().equals(fingerprint) && !readsAlike(run, claim)) {
            return Optional.of("a finished run of another case, or of other settings or defaults (its " + RunFolder.CASE
                    + " extends it)");
        }
        return earlier.samplesRequested() > claim.runCase.sampling().samples()
                ? Optional.of("this case with more samples (" + earlier.samplesRequested() + ")")
                : Optional.empty();
    }

    /** A version with more keys has other fingerprints, so the stored case is read again. */
    private static boolean readsAlike(RunFolder run, Claim claim) {
        try {
            CaseText stored = run.caseText();
            return claim.today
                    .apply(new CaseText(stored.settings(), stored.files()))
                    .equals(claim.fingerprint);
        } catch (BadSetting unreadable) {
            return false;
        }
    }

    /** Whether it may discard work that it would otherwise keep. */
    public boolean isForced() {
        return forced;
    }

    public Checkpoints checkpoints() {
        return checkpoints;
    }

    private String stagingPath() {
        return CHECKPOINTS + "/" + fingerprint + "/staged";
    }

    /** Where files wait to be published; executors write there too. */
    public Folder staging() {
        return folder.child(stagingPath());
    }

    public void stage(String path, byte[] bytes) {
        stage(path, out -> out.write(bytes));
    }

    public void stage(String path, Folder.Content content) {
        CRC32C checksum = new CRC32C();
        staging().writeInPlace(path, out -> content.writeTo(new CheckedOutputStream(out, checksum)));
        files.put(path, RunFolder.hexadecimal(checksum));
    }

    public void stage(Result result, Surrogate surrogate) {
        String in = result.label() + "/";
        if (surrogate instanceof LineSurrogate line) {
            stage(in + RunFolder.SURROGATE, Json.compact(StoredSurrogate.of(line.snapshots())));
            if (!line.quantityParts().isEmpty()) {
                stage(in + RunFolder.QUANTITY_SURROGATE, Json.compact(StoredQuantities.of(line.quantityParts())));
            }
        } else if (surrogate instanceof PlaneSurrogate plane) {
            stage(in + RunFolder.FIELDS, StoredFields.of(plane.fields()));
            if (!plane.quantityFields().isEmpty()) {
                stage(in + RunFolder.QUANTITY_FIELDS, StoredFields.of(plane.quantityFields()));
            }
        }
    }

    /** Adds statistics.h5, which only a line has; {@code statistics} gives each result's columns. */
    public void stageStatistics(Case runCase, Function<Result, Map<String, double[]>> statistics) {
        if (!runCase.problem().domain().isPlane()) {
            stage(StatisticsHdf5.FILE, StatisticsHdf5.encode(runCase, statistics));
        }
    }

    /**
     * Lists files of samples among the results. Each must be whole, and either staged by an executor or published by the run
     * that this one extends.
     *
     * @return those that are neither, which must be written again and then adopted
     */
    public List<String> adopt(List<String> paths) {
        List<String> unstaged = folder.where(paths, path -> !SamplesParquet.isWhole(staging(), path));
        staging().deleteAll(unstaged);
        // A forced run may be replacing another case, whose files have the same names.
        Set<String> published = Set.copyOf(folder.where(
                unstaged, path -> !forced && earlierFiles.contains(path) && SamplesParquet.isWhole(folder, path)));
        Set<String> lacking = new LinkedHashSet<>(unstaged);
        lacking.removeAll(published);
        inPlace.addAll(published);
        paths.stream().filter(path -> !lacking.contains(path)).forEach(path -> files.put(path, ""));
        return List.copyOf(lacking);
    }

    /** Removes staged samples that no checkpoint vouches for. */
    public void discardSamples() {
        staging().delete(SamplesParquet.FOLDER);
    }

    /** Whether the run that this one extends has a method's results. */
    public boolean hasPublished(String method) {
        return !forced && earlierFiles.stream().anyMatch(path -> path.startsWith(method + "/"));
    }

    /** Forgets what has been staged, so that only what is staged again is published. */
    public void unstage() {
        files.clear();
        inPlace.clear();
    }

    /** Adds a summary and a report of the staged files, and makes them all the folder's results. */
    public RunFolder publish(Function<Map<String, String>, Summary> listing, Function<RunFolder, byte[]> report) {
        Summary summary = listing.apply(files);
        String name = folder.location().text();
        byte[] page = report.apply(new RunFolder(name, List.of(staging()), summary));
        staging().writeInPlace(RunFolder.REPORT, out -> out.write(page));
        staging().writeInPlace(Summary.FILE, out -> out.write(Json.indented(summary)));
        lease.require();
        List<String> obsolete = earlierFiles.stream()
                .filter(path -> !files.containsKey(path) && Publication.isInside(path) && !ownership.hasChanged(path))
                .toList();
        List<String> published = new ArrayList<>(files.keySet());
        published.removeAll(inPlace);
        published.addAll(List.of(RunFolder.REPORT, Summary.FILE));
        ownership.requireRoomFor(published);
        List<String> replaced =
                published.stream().filter(earlierFiles::contains).toList();
        for (String path : folder.where(replaced, ownership::hasChanged)) {
            notices.accept("warning: " + path + " has changed since its run wrote it, and is kept as "
                    + ownership.setAside(path) + ".");
        }
        new Publication(stagingPath(), published, obsolete).commit(folder);
        work.discardAllBut(fingerprint);
        return new RunFolder(name, List.of(folder), summary);
    }

    @Override
    public void close() {
        lease.close();
    }
}
