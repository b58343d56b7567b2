package org.shockuq.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shockuq.math.BadSetting;

/**
 * Replaces a folder's results as one step, with no need of an atomic rename. The new files are staged first; this
 * record, once written, commits them; and whoever finds it after a crash finishes the moves, or reads through it.
 *
 * @param staging where the new files wait
 * @param files the new files, summary.json last
 * @param obsolete the old results that have no successor
 */
record Publication(String staging, List<String> files, List<String> obsolete) {
    private static final String FILE = RunWriter.CHECKPOINTS + "/publication.json";

    private static Optional<Publication> pending(Folder folder) {
        return folder.read(FILE).map(bytes -> Json.read(bytes, Publication.class, FILE));
    }

    /** The folders in which to look for a file, in turn, to see it as it will be when any pending publication is done. */
    static List<Folder> view(Folder folder) {
        return Stream.concat(
                        pending(folder).stream().map(publication -> folder.child(publication.staging)),
                        Stream.of(folder))
                .toList();
    }

    static void finishPending(Folder folder) {
        pending(folder).ifPresent(publication -> publication.finish(folder));
    }

    void commit(Folder folder) {
        // What would stop the moves half-way is looked for while the old results are still whole.
        folder.each(files, path -> {
            String parent = path.contains("/") ? path.substring(0, path.indexOf('/')) : "";
            if (folder.isFolder(path) || (!folder.isFolder(parent) && folder.exists(parent))) {
                throw new RunFailure(
                        "cannot write " + folder.location().child(path).text()
                                + ": something else is in its place. Move that away, then run the same command again.");
            }
            if (!folder.exists(staging + "/" + path)) {
                throw new RunFailure(
                        folder.location().child(staging + "/" + path).text()
                                + " vanished before it could be published. Run the same command again.");
            }
            return path;
        });
        folder.write(FILE, Json.compact(this));
        finish(folder);
    }

    private void finish(Folder folder) {
        // The lists come from files in the folder, and may not reach outside it.
        if (!Stream.of(List.of(staging), files, obsolete).flatMap(List::stream).allMatch(Publication::isInside)) {
            throw new BadSetting(
                    folder.location().child(FILE).text(), "names a file outside the run folder. Delete it.");
        }
        int last = Math.max(0, files.size() - 1);
        for (List<String> together : List.of(files.subList(0, last), files.subList(last, files.size()))) {
            folder.each(together, path -> {
                if (folder.exists(staging + "/" + path)) {
                    folder.move(staging + "/" + path, path);
                }
                return path;
            });
        }
        for (String path : obsolete) {
            if (!folder.isFolder(path)) {
                folder.delete(path);
            }
            for (int slash = path.lastIndexOf('/'); slash > 0; slash = path.lastIndexOf('/', slash - 1)) {
                folder.deleteIfEmpty(path.substring(0, slash));
            }
        }
        folder.delete(FILE);
        folder.delete(staging);
    }

    static boolean isInside(String path) {
        return path.matches("(?U)\\w[\\w.-]*(/\\w[\\w.-]*){0,4}");
    }
}
