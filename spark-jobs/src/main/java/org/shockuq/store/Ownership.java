package org.shockuq.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Result;
import org.shockuq.math.BadSetting;

/**
 * Tells what a run of ours made in a folder from what is the user's. Only the first is ever replaced or deleted, with or without
 * --force.
 *
 * @param earlier the checksums in the folder's summary.json; empty if it has none that can be read
 */
record Ownership(Folder folder, Optional<Map<String, String>> earlier) {
    /** The names of a result's files. They let a clash be refused before the work; publishing looks at every path again. */
    private static final Pattern OF_RESULTS = Pattern.compile("""
            (?x) (statistics|quantiles|exceedance|density|shocks|shock-samples|sobol|local-error|realisations|modes|mode-variance
            | observations|quantities|quantity-(quantiles|exceedance|histograms|sobol|samples))\\.csv
            | (statistics|realisations)\\.nc | (quantity-)?surrogate\\.(json|bin\\.gz)""");

    /** Refuses a folder in which the usual files of some results would replace the user's. */
    void requireRoom(List<Result> results) {
        requireRoomFor(Stream.concat(
                        Stream.of(Summary.FILE, RunFolder.CASE, RunFolder.REPORT, StatisticsHdf5.FILE),
                        results.stream()
                                .map(Result::label)
                                .filter(folder::isFolder)
                                .flatMap(label -> folder.list(label).keySet().stream()
                                        .filter(name -> OF_RESULTS.matcher(name).matches())
                                        .map(name -> label + "/" + name)))
                .toList());
    }

    /** The same for just these paths. A run's case that has been edited is the user's now. */
    void requireRoomFor(List<String> paths) {
        List<Boolean> theirs = folder.each(
                paths,
                path -> folder.exists(path)
                        && !folder.isFolder(path)
                        && (!wasWritten(path) || (RunFolder.isOfCase(path) && hasChanged(path))));
        if (theirs.contains(true)) {
            String path = paths.get(theirs.indexOf(true));
            throw inTheWay(
                    folder,
                    path,
                    wasWritten(path)
                            ? "has been edited since its run wrote it"
                            : "belongs to no run that this version can read");
        }
    }

    static BadSetting inTheWay(Folder folder, String path, String why) {
        return new BadSetting(
                "--out",
                folder.location().child(path).text() + " " + why
                        + ", and would be replaced. Move it away, or choose another folder with --out; --force replaces only what a run wrote.");
    }

    private boolean wasWritten(String path) {
        return earlier.filter(files -> files.containsKey(path)
                        || Summary.FILE.equals(path)
                        || (RunFolder.REPORT.equals(path) && ReportFile.isOurs(folder)))
                .isPresent();
    }

    /** Whether a result is there, and no longer what its run wrote. Parquet files have no checksum. */
    boolean hasChanged(String path) {
        String checksum = earlier.map(files -> files.get(path)).orElse("");
        return !checksum.isEmpty()
                && !folder.isFolder(path)
                && folder.read(path, RunFolder::checksum)
                        .filter(found -> !found.equals(checksum))
                        .isPresent();
    }

    /** Gives a changed result another name, since it may hold the user's work, and returns that. */
    String setAside(String path) {
        String name = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> path + ".changed-" + number)
                .filter(free -> !folder.exists(free))
                .findFirst()
                .orElseThrow();
        folder.move(path, name);
        return name;
    }
}
