package org.shockuq.store.legacy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.shockuq.casefile.CaseText;

/** The steps from each released format to today's. */
public final class Upgrades {
    private Upgrades() {}

    /** Brings surrogate.json to format 2. Format 1 had no splines and no limits, and restored each variable's mean on its own. */
    public static JsonNode surrogate(ObjectNode stored) {
        if (stored.path("format_version").asInt() == 1) {
            ObjectNode none = stored.objectNode().put("by_variable", true);
            List.of("centres", "scales", "limits").forEach(none::putArray);
            stored.putArray("additions")
                    .addAll(Collections.nCopies(
                            stored.path("surrogate").path("snapshots").size(), none));
        }
        return stored;
    }

    /**
     * A run's case, to be read as its release read it. Those whose summary.json has no version of the numerics read maps point by
     * point, and their surrogates give their values only over the same bed.
     */
    public static CaseText caseText(String settings, Map<String, byte[]> files, Map<String, String> versions) {
        return new CaseText(settings, files, Map.of(), !versions.containsKey("numerics"));
    }
}
