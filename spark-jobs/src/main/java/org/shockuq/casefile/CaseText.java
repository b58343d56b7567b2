package org.shockuq.casefile;

import java.util.Map;

/**
 * A case with every setting resolved, and the data files that it names. It stands alone: executors and later
 * commands rebuild the case from it.
 *
 * @param files by the paths under which the resolved settings name them
 * @param names the user's own for those files, where the case was read from those
 * @param beforeSites whether a version stored it that interpolated every map, and gave a dry gauge the ground as its level
 */
public record CaseText(String settings, Map<String, byte[]> files, Map<String, String> names, boolean beforeSites) {
    public CaseText(String settings, Map<String, byte[]> files, boolean beforeSites) {
        this(settings, files, Map.of(), beforeSites);
    }

    public CaseText(String settings, Map<String, byte[]> files) {
        this(settings, files, false);
    }
}
