package org.shockuq.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.math.BadSetting;

/**
 * Tells what a run of ours made in a folder from what is the user's. Only the first is ever replaced or deleted, with or without
 * --force.
 *
 * @param earlier the checksums in the folder's summary.json; empty if it has none that can be read
 */
record Ownership(Folder folder, Optional<Map<String, String>> earlier) {
    /** Refuses a folder in which the main files of a case would replace the user's, before the work. Publishing looks at them all. */
    void requireRoom(Case runCase) {
        List<String> main = runCase.problem().quantities().numbers().isEmpty()
                ? List.of("statistics.csv", "statistics.nc")
                : List.of("statistics.csv", "statistics.nc", "quantities.csv");
        requireRoomFor(Stream.concat(
                        Stream.of(Summary.FILE, RunFolder.CASE, RunFolder.REPORT, StatisticsHdf5.FILE),
                        runCase.results().stream()
                                .flatMap(result -> main.stream().map(name -> result.label() + "/" + name)))
                .toList());
    }

    /** The same for just these paths. A run's case that has been edited is the user's now. */
    void requireRoomFor(List<String> paths) {
        List<String> clashes = folder.where(
                paths,
                path -> folder.exists(path)
                        && !folder.isFolder(path)
                        && (!wasWritten(path) || (RunFolder.isOfCase(path) && hasChanged(path))));

        if (!clashes.isEmpty()) {
            String why = wasWritten(clashes.get(0))
                    ? "has been edited since its run wrote it"
                    : "belongs to no run that this version can read";
            String others = String.join(", ", clashes.subList(1, clashes.size()));
            throw inTheWay(folder, clashes.get(0), others.isEmpty() ? why : why + " (" + others + " must move too)");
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
