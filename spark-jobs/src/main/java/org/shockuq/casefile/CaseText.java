package org.shockuq.casefile;

import java.util.Map;

/**
 * A case with every setting resolved, and the data files that it names. It stands alone: executors and later
 * commands rebuild the case from it.
 *
 * @param files by the paths under which the resolved settings name them
 * @param names the user's own for those files, where the case was read from those
 * @param pointwise whether maps are only interpolated at points, with no crests, and a dry gauge has the ground as its level
 */
public record CaseText(String settings, Map<String, byte[]> files, Map<String, String> names, boolean pointwise) {

    public CaseText(String settings, Map<String, byte[]> files) {
        this(settings, files, Map.of(), false);
    }

    /** The same with more lines, which override its own. */
    public CaseText with(String lines) {
        return new CaseText(settings + lines, files, names, pointwise);
    }
}
