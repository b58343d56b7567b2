package org.shockuq.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.math.Numbers;
import org.shockuq.preflight.IdleSettings;
import org.shockuq.random.InputSpace;
import org.shockuq.random.SpatialField;

/** What a user is told of a case itself, whatever its methods give. */
public final class CaseRemarks {
    /** A field that loses less of its variance than the first share goes unmentioned, and one that loses more than the second is warned of. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double MOST = 0.5;

    private CaseRemarks() {}

    public static List<String> warnings(Case runCase) {
        return Stream.of(runCase.warnings(), IdleSettings.warnings(runCase.problem()), thinnedFields(runCase, MOST, 1))
                .flatMap(List::stream)
                .toList();
    }

    static List<String> notes(Case runCase) {
        return thinnedFields(runCase, NEGLIGIBLE, MOST);
    }

    private static List<String> thinnedFields(Case runCase, double above, double upTo) {
        InputSpace inputs = runCase.problem().inputs();
        List<String> remarks = new ArrayList<>();
        for (String name : inputs.names()) {
            if (inputs.input(name) instanceof SpatialField field && !field.keepsVariance()) {
                double lost = 1 - field.shareOfTerms();
                if (lost > above && lost <= upTo) {
                    remarks.add(
                            "random." + name + ": with " + field.terms() + (field.terms() == 1 ? " term, " : " terms, ")
                                    + Numbers.brief(100 * lost, 3)
                                    + "% of its variance is left out, which narrows every band and tail. Remove random."
                                    + name + ".terms to keep all of it.");
                }
            }
        }
        return remarks;
    }
}
