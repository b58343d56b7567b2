package org.shockuq.casefile;

import java.util.Arrays;
import java.util.List;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;

/** What a run can report results for. */
public enum Method {
    MC,
    EXACT,
    MLMC,
    DBFE_RAW,
    DBFE,
    GPC,
    COLLOCATION;

    /** Its name in case files, flags and the run folder. */
    public String label() {
        return Section.spelling(this);
    }

    public boolean isSurrogate() {
        return this != MC && this != EXACT && this != MLMC;
    }

    /** The method with a label, in any letter case; a fault is reported under {@code key}. */
    public static Method named(String key, String label) {
        List<String> labels = Arrays.stream(values()).map(Method::label).toList();
        return Arrays.stream(values())
                .filter(method -> method.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new BadSetting(
                        key, Text.quoted(label) + " is not a method. " + Spelling.advice(label, labels)));
    }
}
