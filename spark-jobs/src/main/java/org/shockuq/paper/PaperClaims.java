package org.shockuq.paper;

import static org.shockuq.casefile.Result.MC;
import static org.shockuq.page.TextTable.error;
import static org.shockuq.paper.PaperRuns.each;
import static org.shockuq.paper.PaperRuns.totalVariation;
import static org.shockuq.run.method.DbfeMethod.DBFE;
import static org.shockuq.run.method.DbfeMethod.DBFE_RAW;
import static org.shockuq.run.method.GpcMethod.GPC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.output.Modes;
import org.shockuq.page.TextTable;
import org.shockuq.random.RandomField;
import org.shockuq.statistics.Marginal;
import org.shockuq.store.Rows;
import org.shockuq.verify.Discrepancy;

/** The paper's claims, each with the figure measured here and a verdict that follows from it. */
final class PaperClaims {
    private static final String N3 = "published-n3";
    private static final String DEFAULT = "default-n3";
    private static final List<String> PUBLISHED =
            PaperStudy.RANKS.stream().map(rank -> "published-n" + rank).toList();
    /** "Of the order of" is read as within this factor. */
    private static final double ORDER = 5;
    /** "Agrees well" and "improves significantly" are read as within 10%, and as at least halved. */
    private static final double AGREES = 0.1;

    private static final double SIGNIFICANT = 0.5;

    private final PaperRuns runs;
    private final List<List<String>> rows = new ArrayList<>();

    private PaperClaims(PaperRuns runs) {
        this.runs = runs;
    }

    static TextTable table(PaperRuns runs) {
        PaperClaims claims = new PaperClaims(runs);
        claims.expansion();
        claims.reprojection();
        claims.cost();
        claims.robustness();
        return new TextTable("claim|measured|verdict", claims.rows);
    }

    /** The claims on reprojection, under other readings of the paper. */
    static TextTable readings(PaperRuns runs) {
        List<List<String>> lines = new ArrayList<>();
        PUBLISHED.forEach(name -> lines.add(reading(runs, name)));
        PaperStudy.READINGS.forEach(other -> lines.add(reading(runs, "published-" + other.getKey())));
        PaperStudy.RANKS.forEach(rank -> lines.add(reading(runs, "default-n" + rank)));
        return new TextTable(
                "run|L1, raw|L1, reprojected|at x = 0, raw|at x = 0, reprojected|at x = 0, of the mean|variation, reprojected",
                lines);
    }

    private static List<String> reading(PaperRuns runs, String name) {
        Discrepancy mean = runs.miss(name, DBFE, "mean");
        List<String> cells = new ArrayList<>(List.of(name, error(runs.l1(name, DBFE_RAW)), error(runs.l1(name, DBFE))));
        cells.addAll(List.of(error(runs.atShock(name, DBFE_RAW)), error(runs.atShock(name, DBFE))));
        cells.addAll(
                List.of(error(mean.localL1(mean.shape().cells() / 2)), TextTable.ratio(runs.variation(name, DBFE))));
        return cells;
    }

    /** Takes what was measured for a claim. One with several parts holds in part if only some do. */
    private interface PaperClaim {
        void found(String measured, Boolean... parts);
    }

    private PaperClaim claim(String claim) {
        return (measured, parts) -> {
            long held = Arrays.stream(parts).filter(part -> part).count();
            rows.add(List.of(claim, measured, held == parts.length ? "holds" : held == 0 ? "fails" : "holds in part"));
        };
    }

    private static String list(double... values) {
        return Arrays.stream(values)
                .mapToObj(
                        value -> Double.isNaN(value) ? "none" : Numbers.brief(value, value >= 1 && value < 10 ? 3 : 2))
                .collect(Collectors.joining(", "));
    }

    private static Boolean[] all(double[] values, IntPredicate test) {
        return IntStream.range(0, values.length).mapToObj(test::test).toArray(Boolean[]::new);
    }

    private static Boolean[] ofOrder(double[] values, double order) {
        return all(values, i -> values[i] < ORDER * order && values[i] > order / ORDER);
    }

    private void expansion() {
        RandomField field = (RandomField) runs.problem(N3).inputs().input("g");
        double share = field.shareOfTerms();
        claim("Three eigenmodes dominate the initial field")
                .found("they carry " + list(100 * share) + "% of its variance", share > 0.8);

        List<String> schemes = List.of("published-central", "published-mean-upwinded", N3);
        double[] means = each(schemes, name -> {
            double[] mean = runs.mode(name, 0).numbers("value");
            // The true mean falls all the way, so any rise is oscillation.
            return Math.rint(1e4 * (totalVariation(mean) - (mean[0] - mean[mean.length - 1]))) / 1e4;
        });
        double[] modes = each(schemes, name -> totalVariation(runs.mode(name, 1).numbers("value")));
        String measured = "for the three schemes: excess variation of the mean " + list(means)
                + "; total variation of the first mode " + list(modes);
        claim("Central differences oscillate; KT in the mean calms only the mean; full KT calms the modes too")
                .found(measured, means[1] < means[0], means[2] < SIGNIFICANT * means[0], modes[2] < modes[1]);

        Function<String, double[]> local =
                name -> runs.localErrors(name, DBFE_RAW).numbers("l1_error");
        double[] away = each(PUBLISHED, name -> Marginal.of(local.apply(name)).quantile(0.5));
        claim("The raw error is of order 1e-2 away from the shock")
                .found("median local error for N = 3, 5, 7: " + list(away), ofOrder(away, 1e-2));
        double[] near = each(PUBLISHED, name -> runs.atShock(name, DBFE_RAW));
        claim("The raw error is of order 1e-1 at the shock").found("at x = 0: " + list(near), ofOrder(near, 1e-1));
        String fall = "N = 7 has " + list(near[2] / near[0]) + " of the error of N = 3";
        claim("That error does not fall much with N").found(fall, near[2] > SIGNIFICANT * near[0]);

        Rows history = runs.run("published-n7").rows(DBFE, Modes.VARIANCES);
        double[] variances = history.where("time", "1.1").numbers("variance");
        double[] places =
                Doubles.map(variances, one -> 1 + Doubles.where(variances.length, k -> variances[k] > one).length);
        boolean rises = Arrays.stream(places).skip(3).anyMatch(place -> place <= 3);
        claim("Modes of negligible variance come to matter; the fifth becomes the second")
                .found("places of modes 1 to 7 at t = 1.1: " + list(places), rises, places[4] == 2);
    }

    private static String change(double[] before, double[] after) {
        return list(before) + " before, " + list(after) + " after; default ";
    }

    private void reprojection() {
        double[] rawVariation = each(PUBLISHED, name -> runs.variation(name, DBFE_RAW));
        double[] variation = each(PUBLISHED, name -> runs.variation(name, DBFE));
        String variations = change(rawVariation, variation) + TextTable.ratio(runs.variation(DEFAULT, DBFE));
        claim("Reprojection removes each sample's oscillations")
                .found("variation over Monte Carlo's: " + variations, all(variation, i -> variation[i] < 1.05));
        double[] before = each(PUBLISHED, name -> runs.bandMiss(name, DBFE_RAW));
        double[] after = each(PUBLISHED, name -> runs.bandMiss(name, DBFE));
        String bands = change(before, after) + list(runs.bandMiss(DEFAULT, DBFE));
        claim("Reprojection improves the 90% band significantly")
                .found("misplaced share of the band: " + bands, all(after, i -> after[i] < SIGNIFICANT * before[i]));
        double[] improved = each(PUBLISHED, name -> {
            double[] raw = runs.localErrors(name, DBFE_RAW).numbers("l1_error");
            double[] reprojected = runs.localErrors(name, DBFE).numbers("l1_error");
            return Doubles.mean(raw.length, i -> reprojected[i] < raw[i] ? 100 : 0);
        });
        claim("Reprojection lowers the error everywhere")
                .found("it does at " + list(improved) + "% of the faces", all(improved, i -> improved[i] >= 95));
        double[] shock = each(PUBLISHED, name -> runs.atShock(name, DBFE));
        String best = "; the best of all λ and M " + list(least(runs.study().scans(), PaperStudy.Scan::atShock));
        claim("After reprojection the error at the shock is of order 1e-3")
                .found(
                        "at x = 0: " + list(shock) + best + "; default " + list(runs.atShock(DEFAULT, DBFE)),
                        ofOrder(shock, 1e-3));

        double[] means = each(
                List.of(DBFE_RAW, DBFE), method -> runs.miss(N3, method, "mean").l1());
        claim("The mean matches Monte Carlo, before and after")
                .found("L1 error " + list(means), all(means, i -> means[i] < AGREES));
        double[] moments = higherMoments(N3, DBFE);
        String errors = change(higherMoments(N3, DBFE_RAW), moments) + list(higherMoments(DEFAULT, DBFE));
        claim("Variance, skewness and kurtosis agree closely after reprojection")
                .found("L1 errors " + errors, all(moments, i -> moments[i] < AGREES));
        double gpcMean = runs.miss(N3, GPC, "mean").l1();
        double gpcBand = totalVariation(runs.statistic(N3, GPC, "q95")) / totalVariation(runs.statistic(N3, MC, "q95"));
        String edge = "; the band's upper edge has " + list(gpcBand) + " times Monte Carlo's variation";
        claim("gPC gets the mean, but its band oscillates")
                .found("L1 error of the mean " + list(gpcMean) + edge, gpcMean < AGREES, gpcBand > 1.05);
    }

    private double[] higherMoments(String name, Result method) {
        return each(
                List.of("variance", "skewness", "kurtosis"),
                moment -> runs.miss(name, method, moment).l1());
    }

    private static double least(List<PaperStudy.Scan> scans, Function<PaperStudy.Scan, double[]> errors) {
        return scans.stream().map(errors).flatMapToDouble(Arrays::stream).min().orElseThrow();
    }

    /** For each N, the time of one method over that of another. */
    private double[] ratios(String prefix, Result slow, Result fast) {
        return each(PaperStudy.RANKS, rank -> runs.seconds(prefix + rank, slow) / runs.seconds(prefix + rank, fast));
    }

    private void cost() {
        double[] dbfe = ratios("published-n", MC, DBFE_RAW);
        String byDefault = "; default " + list(ratios("default-n", MC, DBFE_RAW));
        claim("DBFE is faster than Monte Carlo, about threefold at N = 7")
                .found("speed-up " + list(dbfe) + byDefault, dbfe[0] > 1, dbfe[1] > 1, dbfe[2] > 2);
        double[] gpc = ratios("published-n", GPC, DBFE_RAW);
        claim("DBFE is cheaper than gPC").found("gPC's time over DBFE's: " + list(gpc), all(gpc, i -> gpc[i] > 1));
        // Timings scatter, so two ratios that agree show no fall.
        claim("That ratio falls as N grows")
                .found("from " + list(gpc[0]) + " to " + list(gpc[2]), gpc[2] < (1 - AGREES) * gpc[0]);
        double[] speedUp = ratios("published-n", MC, GPC);
        claim("gPC is faster than Monte Carlo").found("speed-up " + list(speedUp), all(speedUp, i -> speedUp[i] > 1));
    }

    private void robustness() {
        double[] three = runs.limitingLambdas(3);
        double[] seven = runs.limitingLambdas(7);
        String limits =
                "N = 3: " + list(three) + "; N = 5: " + list(runs.limitingLambdas(5)) + "; N = 7: " + list(seven);
        Boolean[] falls = all(three, i -> seven[i] < (Double.isNaN(three[i]) ? Double.POSITIVE_INFINITY : three[i]));
        claim("The limiting λ falls as N grows").found("for odd M from 3 to 15: " + limits, falls);
        double chosen = runs.scans(3).get(PaperStudy.TERMS.indexOf(7)).l1()[PaperStudy.LAMBDAS.indexOf(7)];
        double least = least(runs.scans(3), PaperStudy.Scan::l1);
        String pairs = "L1 error " + list(chosen) + ", against " + list(least) + " for the best pair";
        claim("λ = 7 with M = 7 is a good choice").found(pairs, chosen < (1 + AGREES) * least);

        double[] raw = runs.l1ByVariance("published", DBFE_RAW);
        double[] reprojected = runs.l1ByVariance("published", DBFE);
        double power = Math.log(raw[4] / raw[3]) / Math.log(2);
        String errors = "raw L1 for σ² = " + String.join(", ", PaperStudy.VARIANCES) + ": " + list(raw);
        claim("The error grows exponentially with σ²")
                .found(errors + "; at the end like σ² to the power " + list(power), power > 1);
        claim("Reprojection lowers it for every σ²")
                .found("reprojected: " + list(reprojected), all(raw, i -> reprojected[i] < raw[i]));
        List<String> kernels = PaperStudy.OTHER_INPUTS.subList(0, 3);
        double[] bands = each(kernels, name -> runs.bandMiss("published-" + name, DBFE));
        double[] byDefault = each(kernels, name -> runs.bandMiss("default-" + name, DBFE));
        String shares = "misplaced share: " + list(bands) + "; default " + list(byDefault);
        claim("The band agrees well for the other three kernels").found(shares, all(bands, i -> bands[i] < AGREES));
    }
}
