package org.shockuq.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.shockuq.casefile.Text;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.method.surrogate.SurrogatePipeline;

/** Puts into plain words what is wrong with a surrogate. Its method says what to do about it. */
final class Advice {
    private static final double POOR_L1 = 1e-2;
    private static final double POOR_VARIATION = 1.1;
    /** An error of this share of the uncertainty itself distorts variances and bands. */
    private static final double POOR_SHARE = 0.3;

    private static final double POOR_QUANTITY = 0.1;

    private Advice() {}

    static Optional<String> faults(SelfCheck check) {
        List<String> faults = new ArrayList<>();
        double worst = Arrays.stream(check.l1ByVariable()).reduce(0, (a, b) -> b > a ? b : a);
        if (worst > POOR_L1) {
            faults.add("its realisations are about " + percent(worst) + " off full solves");
        } else if (check.l1() > Math.max(1e-9, POOR_SHARE * check.spread()) && check.spread() > 1e-12) {
            faults.add("its error is " + percent(check.l1() / check.spread()) + " of the uncertainty itself");
        } else if (Double.isNaN(check.l1())) {
            faults.add("it is not zero where the full solves are");
        }
        if (check.variation() > POOR_VARIATION) {
            faults.add("its realisations oscillate (" + percent(check.variation() - 1)
                    + " more variation than full solves)");
        }
        return Optional.of(String.join(", and ", faults)).filter(text -> !text.isEmpty());
    }

    /** Names the quantities whose fit is off by more than a tenth of their standard deviation. */
    static Optional<String> poorQuantities(Map<String, Double> errors) {
        return errors.entrySet().stream()
                .filter(error -> error.getValue() > POOR_QUANTITY)
                .map(error -> error.getKey() + " (" + percent(error.getValue()) + ")")
                .reduce((some, next) -> some + ", " + next)
                .map(names -> "fits some quantities poorly, as a share of their standard deviation: " + names
                        + ". Rely on mc for those.");
    }

    private static String percent(double share) {
        return Numbers.brief(100 * share, 2) + "%";
    }

    /** A note on the output times at which reprojection did not help, if there are any. */
    static Optional<String> keptExpansion(double[] times, List<SurrogatePipeline.Choice> choices) {
        int[] kept = Doubles.where(choices.size(), time -> !choices.get(time).reprojected());
        String listed =
                Arrays.stream(kept).mapToObj(time -> Text.of(times[time])).collect(Collectors.joining(", "));
        String when = kept.length > 4 ? " at " + kept.length + " of the times" : " at t = " + listed;
        boolean cleaned = Arrays.stream(kept)
                .mapToObj(choices::get)
                .anyMatch(choice -> choice.ripple() > 0 || choice.steepening() > 0);
        String note =
                "Gegenbauer reprojection could not improve on the expansion" + (kept.length == times.length ? "" : when)
                        + ", so the expansion is kept" + (cleaned ? ", and only cleaned of ripples and smear." : ".");
        return kept.length == 0 ? Optional.empty() : Optional.of(note);
    }
}
