package org.shockuq.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.casefile.Text;
import org.shockuq.math.Numbers;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.galerkin.Dissipation;
import org.shockuq.method.surrogate.SelfCheck;
import org.shockuq.random.Nodes;

/** What a user should be told about a surrogate, in plain words. */
final class Advice {
    private static final double POOR_L1 = 1e-2;
    private static final double POOR_VARIATION = 1.1;
    /** An error of this share of the uncertainty itself distorts variances and bands. */
    private static final double POOR_SHARE = 0.3;

    private Advice() {}

    static List<String> warnings(Case runCase, SurrogateJob.Built built) {
        SelfCheck check = built.check();
        List<String> faults = new ArrayList<>();
        double worst = Arrays.stream(check.l1ByVariable())
                .filter(error -> !Double.isNaN(error))
                .max()
                .orElse(0);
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
        return faults.isEmpty()
                ? List.of()
                : List.of(built.method().label() + " is poor here: " + String.join(", and ", faults) + ". "
                        + mend(runCase, built));
    }

    private static String percent(double share) {
        return Numbers.brief(100 * share, 2) + "%";
    }

    private static String mend(Case runCase, SurrogateJob.Built built) {
        DbfeSettings dbfe = runCase.dbfe();
        boolean confined = dbfe.rank() > 0
                || dbfe.degree() > 0
                || dbfe.frame() == DbfeSettings.FrameChoice.FIXED
                || dbfe.integrator() == DbfeSettings.Stepping.PUBLISHED
                || dbfe.dissipation() != Dissipation.FULL;
        if (!built.choices().isEmpty() && !runCase.reprojection().isTuned()) {
            return "Remove the " + (confined && built.method() == Method.DBFE ? "dbfe and " : "")
                    + "reprojection settings to let them be chosen, or rely on mc.";
        }
        String more = 4 * built.nodes() > Nodes.MAX_COUNT
                ? "Rely on mc."
                : "Try " + built.method().label() + ".nodes = " + 4 * built.nodes() + ", or rely on mc.";
        return switch (built.method()) {
            case DBFE_RAW -> "Use the result under dbfe, which is this one reprojected.";
            case DBFE -> confined ? "Remove the dbfe settings to let them be chosen, or rely on mc." : more;
            case GPC ->
                "A fixed chaos cannot follow a shock: use dbfe or collocation, or try a higher gpc.degree or a gpc.filter.";
            default -> more;
        };
    }

    static List<String> notes(Case runCase, SurrogateJob.Built built) {
        double[] times = runCase.problem().times();
        int[] kept = IntStream.range(0, built.choices().size())
                .filter(time -> !built.choices().get(time).reprojected())
                .toArray();
        if (kept.length == 0) {
            return List.of();
        }
        String when = kept.length == times.length
                ? ""
                : kept.length > 4
                        ? " at " + kept.length + " of the times"
                        : " at t = "
                                + Arrays.stream(kept)
                                        .mapToObj(time -> Text.of(times[time]))
                                        .collect(Collectors.joining(", "));
        boolean cleaned = Arrays.stream(kept)
                .mapToObj(built.choices()::get)
                .anyMatch(choice -> choice.ripple() > 0 || choice.steepening() > 0);
        return List.of(built.method().label() + ": Gegenbauer reprojection could not improve on the expansion" + when
                + ", so the expansion is kept" + (cleaned ? ", and only cleaned of ripples and smear." : "."));
    }
}
