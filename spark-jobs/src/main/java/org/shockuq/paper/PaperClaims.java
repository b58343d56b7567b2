package org.shockuq.paper;

import static org.shockuq.run.DbfeMethod.DBFE;
import static org.shockuq.run.DbfeMethod.DBFE_RAW;
import static org.shockuq.run.GpcMethod.GPC;
import static org.shockuq.run.MonteCarloMethod.MC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.math.Numbers;
import org.shockuq.output.Modes;
import org.shockuq.page.TextTable;
import org.shockuq.problem.Solutions;
import org.shockuq.random.RandomField;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Marginal;

/** The paper's claims, each with the figure measured here and a verdict that follows from it. */
final class PaperClaims {
    private static final String N3 = "published-n3";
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
        return new TextTable(List.of("claim", "measured", "verdict"), claims.rows);
    }

    /** The claims on reprojection, under other readings of the paper. */
    static TextTable readings(PaperRuns runs) {
        List<List<String>> lines = new ArrayList<>();
        Stream.concat(PUBLISHED.stream(), PaperStudy.READINGS.stream().map(name -> "published-" + name))
                .forEach(name -> lines.add(reading(runs, name)));
        PaperStudy.RANKS.forEach(rank -> lines.add(reading(runs, "default-n" + rank)));
        return new TextTable(
                List.of(
                        "run",
                        "L1, raw",
                        "L1, reprojected",
                        "at x = 0, raw",
                        "at x = 0, reprojected",
                        "at x = 0, of the mean",
                        "variation, reprojected"),
                lines);
    }

    private static List<String> reading(PaperRuns runs, String name) {
        double[] mean = runs.statistic(name, DBFE, "mean");
        double ofMean = Discrepancy.of(Solutions.ofProfile(mean), Solutions.ofProfile(runs.statistic(name, MC, "mean")))
                .localL1(mean.length / 2);
        return List.of(
                name,
                TextTable.error(runs.l1(name, DBFE_RAW)),
                TextTable.error(runs.l1(name, DBFE)),
                TextTable.error(runs.atShock(name, DBFE_RAW)),
                TextTable.error(runs.atShock(name, DBFE)),
                TextTable.error(ofMean),
                TextTable.ratio(runs.variation(name, DBFE)));
    }

    /** A claim with several parts holds in part if only some do. */
    private void add(String claim, String measured, Boolean... parts) {
        long held = Arrays.stream(parts).filter(part -> part).count();
        rows.add(List.of(claim, measured, held == parts.length ? "holds" : held == 0 ? "fails" : "holds in part"));
    }

    private static double[] each(List<String> names, ToDoubleFunction<String> measure) {
        return names.stream().mapToDouble(measure).toArray();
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
        double share = Arrays.stream(field.eigenvalues()).sum() / field.totalVariance();
        add(
                "Three eigenmodes dominate the initial field",
                "they carry " + list(100 * share) + "% of its variance",
                share > 0.8);
        List<String> schemes = List.of("published-central", "published-mean-upwinded", N3);
        double[] means = each(schemes, name -> {
            double[] mean = runs.mode(name, 0).numbers("value");
            // The true mean falls all the way, so any rise is oscillation.
            return Math.rint(1e4 * (PaperRuns.totalVariation(mean) - (mean[0] - mean[mean.length - 1]))) / 1e4;
        });
        double[] modes = each(
                schemes, name -> PaperRuns.totalVariation(runs.mode(name, 1).numbers("value")));
        add(
                "Central differences oscillate; KT in the mean calms only the mean; full KT calms the modes too",
                "for the three schemes: excess variation of the mean " + list(means)
                        + "; total variation of the first mode " + list(modes),
                means[1] < means[0],
                means[2] < SIGNIFICANT * means[0],
                modes[2] < modes[1]);
        double[] away = each(
                PUBLISHED,
                name -> Marginal.of(runs.localErrors(name, DBFE_RAW).numbers("l1_error"))
                        .quantile(0.5));
        add(
                "The raw error is of order 1e-2 away from the shock",
                "median local error for N = 3, 5, 7: " + list(away),
                ofOrder(away, 1e-2));
        double[] near = each(PUBLISHED, name -> runs.atShock(name, DBFE_RAW));
        add("The raw error is of order 1e-1 at the shock", "at x = 0: " + list(near), ofOrder(near, 1e-1));
        add(
                "That error does not fall much with N",
                "N = 7 has " + list(near[2] / near[0]) + " of the error of N = 3",
                near[2] > SIGNIFICANT * near[0]);
        double[] variances = runs.run("published-n7")
                .rows(DBFE, Modes.VARIANCES)
                .where("time", "1.1")
                .numbers("variance");
        IntUnaryOperator place = mode -> 1
                + (int) Arrays.stream(variances)
                        .filter(variance -> variance > variances[mode])
                        .count();
        add(
                "Modes of negligible variance come to matter; the fifth becomes the second",
                "places of modes 1 to 7 at t = 1.1: "
                        + list(IntStream.range(0, variances.length)
                                .map(place)
                                .asDoubleStream()
                                .toArray()),
                IntStream.range(3, variances.length).anyMatch(mode -> place.applyAsInt(mode) <= 3),
                place.applyAsInt(4) == 2);
    }

    private void reprojection() {
        double[] variation = each(PUBLISHED, name -> runs.variation(name, DBFE));
        add(
                "Reprojection removes each sample's oscillations",
                "variation over Monte Carlo's: " + list(each(PUBLISHED, name -> runs.variation(name, DBFE_RAW)))
                        + " before, " + list(variation) + " after; default "
                        + TextTable.ratio(runs.variation("default-n3", DBFE)),
                all(variation, i -> variation[i] < 1.05));
        double[] before = each(PUBLISHED, name -> runs.bandMiss(name, DBFE_RAW));
        double[] after = each(PUBLISHED, name -> runs.bandMiss(name, DBFE));
        add(
                "Reprojection improves the 90% band significantly",
                "misplaced share of the band: " + list(before) + " before, " + list(after) + " after; default "
                        + list(runs.bandMiss("default-n3", DBFE)),
                all(after, i -> after[i] < SIGNIFICANT * before[i]));
        double[] improved = each(PUBLISHED, name -> {
            double[] raw = runs.localErrors(name, DBFE_RAW).numbers("l1_error");
            double[] reprojected = runs.localErrors(name, DBFE).numbers("l1_error");
            return 100.0
                    * IntStream.range(0, raw.length)
                            .filter(i -> reprojected[i] < raw[i])
                            .count()
                    / raw.length;
        });
        add(
                "Reprojection lowers the error everywhere",
                "it does at " + list(improved) + "% of the faces",
                all(improved, i -> improved[i] >= 95));
        double[] shock = each(PUBLISHED, name -> runs.atShock(name, DBFE));
        double best = PaperStudy.RANKS.stream()
                .flatMap(rank -> runs.scans(rank).stream())
                .flatMapToDouble(scan -> Arrays.stream(scan.atShock()))
                .min()
                .orElseThrow();
        add(
                "After reprojection the error at the shock is of order 1e-3",
                "at x = 0: " + list(shock) + "; the best of all λ and M " + list(best) + "; default "
                        + list(runs.atShock("default-n3", DBFE)),
                ofOrder(shock, 1e-3));
        double[] means = {runs.miss(N3, DBFE_RAW, "mean"), runs.miss(N3, DBFE, "mean")};
        add(
                "The mean matches Monte Carlo, before and after",
                "L1 error " + list(means),
                all(means, i -> means[i] < AGREES));
        List<String> moments = List.of("variance", "skewness", "kurtosis");
        double[] reprojected = each(moments, moment -> runs.miss(N3, DBFE, moment));
        add(
                "Variance, skewness and kurtosis agree closely after reprojection",
                "L1 errors " + list(each(moments, moment -> runs.miss(N3, DBFE_RAW, moment))) + " before, "
                        + list(reprojected) + " after; default "
                        + list(each(moments, moment -> runs.miss("default-n3", DBFE, moment))),
                all(reprojected, i -> reprojected[i] < AGREES));
        double gpcMean = runs.miss(N3, GPC, "mean");
        double gpcBand = PaperRuns.totalVariation(runs.statistic(N3, GPC, "q95"))
                / PaperRuns.totalVariation(runs.statistic(N3, MC, "q95"));
        add(
                "gPC gets the mean, but its band oscillates",
                "L1 error of the mean " + list(gpcMean) + "; the band's upper edge has " + list(gpcBand)
                        + " times Monte Carlo's variation",
                gpcMean < AGREES,
                gpcBand > 1.05);
    }

    private void cost() {
        double[] dbfe = each(PUBLISHED, name -> runs.seconds(name, MC) / runs.seconds(name, DBFE_RAW));
        add(
                "DBFE is faster than Monte Carlo, about threefold at N = 7",
                "speed-up " + list(dbfe) + "; default "
                        + list(PaperStudy.RANKS.stream()
                                .mapToDouble(rank -> runs.seconds("default-n" + rank, MC)
                                        / runs.seconds("default-n" + rank, DBFE_RAW))
                                .toArray()),
                dbfe[0] > 1,
                dbfe[1] > 1,
                dbfe[2] > 2);
        double[] gpc = each(PUBLISHED, name -> runs.seconds(name, GPC) / runs.seconds(name, DBFE_RAW));
        add("DBFE is cheaper than gPC", "gPC's time over DBFE's: " + list(gpc), all(gpc, i -> gpc[i] > 1));
        add("That ratio falls as N grows", "from " + list(gpc[0]) + " to " + list(gpc[2]), gpc[2] < gpc[0]);
        double[] speedUp = each(PUBLISHED, name -> runs.seconds(name, MC) / runs.seconds(name, GPC));
        add("gPC is faster than Monte Carlo", "speed-up " + list(speedUp), all(speedUp, i -> speedUp[i] > 1));
    }

    private void robustness() {
        int seven = PaperStudy.TERMS.indexOf(7);
        double[][] limits = PaperStudy.RANKS.stream()
                .map(rank -> runs.scans(rank).stream()
                        .mapToDouble(PaperRuns::limitingLambda)
                        .toArray())
                .toArray(double[][]::new);
        add(
                "The limiting λ falls as N grows",
                "for odd M from 3 to 15: N = 3: " + list(limits[0]) + "; N = 5: " + list(limits[1]) + "; N = 7: "
                        + list(limits[2]),
                all(
                        limits[0],
                        terms -> limits[2][terms]
                                < (Double.isNaN(limits[0][terms]) ? Double.POSITIVE_INFINITY : limits[0][terms])));
        double chosen = runs.scans(3).get(seven).l1()[PaperStudy.LAMBDAS.indexOf(7)];
        double least = runs.scans(3).stream()
                .flatMapToDouble(scan -> Arrays.stream(scan.l1()))
                .min()
                .orElseThrow();
        add(
                "λ = 7 with M = 7 is a good choice",
                "L1 error " + list(chosen) + ", against " + list(least) + " for the best pair",
                chosen < (1 + AGREES) * least);
        List<String> variances = PaperStudy.VARIANCES.stream()
                .map(variance -> "published-variance-" + variance)
                .toList();
        double[] raw = each(variances, name -> runs.l1(name, DBFE_RAW));
        double[] reprojected = each(variances, name -> runs.l1(name, DBFE));
        double power = Math.log(raw[4] / raw[3]) / Math.log(2);
        add(
                "The error grows exponentially with σ²",
                "raw L1 for σ² = " + String.join(", ", PaperStudy.VARIANCES) + ": " + list(raw)
                        + "; at the end like σ² to the power " + list(power),
                power > 1);
        add(
                "Reprojection lowers it for every σ²",
                "reprojected: " + list(reprojected),
                all(raw, i -> reprojected[i] < raw[i]));
        List<String> kernels = PaperStudy.OTHER_INPUTS.subList(0, 3);
        double[] bands = each(kernels, name -> runs.bandMiss("published-" + name, DBFE));
        add(
                "The band agrees well for the other three kernels",
                "misplaced share: " + list(bands) + "; default "
                        + list(each(kernels, name -> runs.bandMiss("default-" + name, DBFE))),
                all(bands, i -> bands[i] < AGREES));
    }
}
