package org.shockuq.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.shockuq.math.BadSetting;

/** report.html, and the files beside it in the folder of a sweep or the paper. They have no checksums, so they are known by their content. */
public final class ReportFile {
    private static final String TITLE = "<title>shockuq report</title>";
    private static final int HEAD = 1024;

    private ReportFile() {}

    /** An empty one holds nothing to lose. */
    static boolean isOurs(Folder folder) {
        return folder.read(RunFolder.REPORT, in -> new String(in.readNBytes(HEAD), UTF_8))
                .filter(head -> !head.isEmpty() && !head.contains(TITLE))
                .isEmpty();
    }

    /** Replaces it, unless it is the user's. */
    public static void write(Folder folder, byte[] page) {
        requireOurs(folder);
        folder.write(RunFolder.REPORT, page);
    }

    private static void requireOurs(Folder folder) {
        if (!isOurs(folder)) {
            throw new BadSetting(
                    folder.location().child(RunFolder.REPORT).text(),
                    "was not written by shockuq, and would be replaced. Move it away.");
        }
    }

    /** Refuses a folder in which a study's {@code figures}, its table or its report would replace the user's. */
    public static void requireRoom(Folder folder, String figures, String table) {
        requireOurs(folder);
        boolean ours = folder.read(figures, in -> new String(in.readNBytes(HEAD), UTF_8))
                .filter(head -> head.matches("(?s)\\{\\s*\"format_version\".*\"title\".*"))
                .isPresent();
        for (String name : List.of(figures, table)) {
            if (!ours && folder.exists(name)) {
                throw Ownership.inTheWay(folder, name, "belongs to no sweep");
            }
        }
    }
}
