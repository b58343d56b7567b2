package org.shockuq.casefile;

import java.util.List;

/**
 * A case with every setting resolved, and the data files that it names. It stands alone: executors and later
 * commands rebuild the case from it.
 */
public record CaseText(String settings, List<DataFile> files) {

    /** A data file, under the path by which the resolved settings name it. */
    public record DataFile(String path, byte[] bytes) {}
}
