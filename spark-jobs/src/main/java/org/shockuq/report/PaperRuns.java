package org.shockuq.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.shockuq.casefile.Method;
import org.shockuq.job.PaperStudy;
import org.shockuq.problem.Solutions;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.store.ResultFile;
import org.shockuq.store.Rows;
import org.shockuq.store.Summary;

/** The numbers of the paper's experiments, by the name of the run. */
final class PaperRuns {
    /** The paper's tolerance for the limiting λ. */
    static final double TOLERANCE = 0.1;

    private final PaperStudy study;
    private final Map<String, RunRows> opened = new HashMap<>();

    PaperRuns(PaperStudy study) {
        this.study = study;
    }

    RunRows run(String name) {
        return opened.computeIfAbsent(
                name, unused -> new RunRows(Objects.requireNonNull(study.runs().get(name), name)));
    }

    List<PaperStudy.Scan> scans(int rank) {
        return study.scans().stream().filter(scan -> scan.rank() == rank).toList();
    }

    /** The least λ of the scan whose error exceeds the tolerance; NaN if none does. */
    static double limitingLambda(PaperStudy.Scan scan) {
        return IntStream.range(0, scan.l1().length)
                .filter(index -> scan.l1()[index] > TOLERANCE)
                .mapToDouble(PaperStudy.LAMBDAS::get)
                .findFirst()
                .orElse(Double.NaN);
    }

    double[] statistic(String name, Method method, String column) {
        return run(name).rows(method, ResultFile.STATISTICS).numbers(column);
    }

    Rows localErrors(String name, Method method) {
        return run(name).rows(method, ResultFile.LOCAL_ERROR);
    }

    Rows mode(String name, int mode) {
        return run(name).rows(Method.DBFE, ResultFile.MODES).where("mode", Integer.toString(mode));
    }

    /** The local error at x = 0. */
    double atShock(String name, Method method) {
        return localErrors(name, method).where("x", "0").numbers("l1_error")[0];
    }

    Summary.MethodSummary summary(String name, Method method) {
        return Objects.requireNonNull(run(name).summary().methods().get(method.label()));
    }

    private Summary.Errors errors(String name, Method method) {
        return Objects.requireNonNull(summary(name, method).errors().get(Method.MC.label()));
    }

    double l1(String name, Method method) {
        return Objects.requireNonNull(errors(name, method).l1());
    }

    double variation(String name, Method method) {
        return Objects.requireNonNull(errors(name, method).variation());
    }

    /** Σ |statistic − Monte Carlo's| / Σ |Monte Carlo's|. */
    double miss(String name, Method method, String column) {
        return Discrepancy.of(
                        Solutions.ofProfile(statistic(name, method, column)),
                        Solutions.ofProfile(statistic(name, Method.MC, column)))
                .l1();
    }

    /** How far the band's edges lie from Monte Carlo's, as a share of that band's area. */
    double bandMiss(String name, Method method) {
        double[] lower = statistic(name, Method.MC, "q05");
        double[] upper = statistic(name, Method.MC, "q95");
        return (distance(statistic(name, method, "q05"), lower) + distance(statistic(name, method, "q95"), upper))
                / distance(lower, upper);
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .sum();
    }

    static double totalVariation(double[] values) {
        return Arrays.stream(Discrepancy.steps(Solutions.ofProfile(values))).sum();
    }

    /** What the paper times: the solve alone, and with the reprojection; for Monte Carlo, all its samples. */
    double seconds(String name, Method method) {
        Summary.Cost cost = summary(name, method).cost();
        return method == Method.MC ? cost.cpuSeconds() : cost.solveSeconds() + cost.reprojectionSeconds();
    }
}
