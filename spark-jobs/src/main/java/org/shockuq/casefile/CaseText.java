package org.shockuq.casefile;

import java.util.Map;

/**
 * A case with every setting resolved, and the data files that it names. It stands alone: executors and later
 * commands rebuild the case from it.
 *
 * @param files by the paths under which the resolved settings name them
 */
public record CaseText(String settings, Map<String, byte[]> files) {}
