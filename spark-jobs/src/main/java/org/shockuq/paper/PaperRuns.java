package org.shockuq.paper;

import static org.shockuq.run.DbfeMethod.DBFE;
import static org.shockuq.run.MonteCarloMethod.MC;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.output.Errors;
import org.shockuq.output.Modes;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Solutions;
import org.shockuq.run.Catalogue;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** The numbers of the paper's experiments, by the name of the run. */
final class PaperRuns {
    /** The paper's tolerance for the limiting λ. */
    static final double TOLERANCE = 0.1;

    private final PaperStudy study;

    PaperRuns(PaperStudy study) {
        this.study = study;
    }

    RunFolder run(String name) {
        return Objects.requireNonNull(study.runs().get(name), name);
    }

    Problem problem(String name) {
        return Catalogue.STANDARD.read(run(name).caseText()).runCase().problem();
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

    double[] statistic(String name, Result method, String column) {
        return run(name).rows(method, RunFolder.STATISTICS).numbers(column);
    }

    Rows localErrors(String name, Result method) {
        return run(name).rows(method, Errors.FILE);
    }

    Rows mode(String name, int mode) {
        return run(name).rows(DBFE, Modes.FILE).where("mode", Integer.toString(mode));
    }

    /** The local error at x = 0. */
    double atShock(String name, Result method) {
        return localErrors(name, method).where("x", "0").numbers("l1_error")[0];
    }

    private Summary.Errors errors(String name, Result method) {
        return Objects.requireNonNull(run(name).summary().of(method).errors().get(MC.label()));
    }

    double l1(String name, Result method) {
        return Objects.requireNonNull(errors(name, method).l1());
    }

    double variation(String name, Result method) {
        return Objects.requireNonNull(errors(name, method).variation());
    }

    /** Σ |statistic − Monte Carlo's| / Σ |Monte Carlo's|. */
    double miss(String name, Result method, String column) {
        return Discrepancy.of(
                        Solutions.ofProfile(statistic(name, method, column)),
                        Solutions.ofProfile(statistic(name, MC, column)))
                .l1();
    }

    /** How far the band's edges lie from Monte Carlo's, as a share of that band's area. */
    double bandMiss(String name, Result method) {
        double[] lower = statistic(name, MC, "q05");
        double[] upper = statistic(name, MC, "q95");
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
    double seconds(String name, Result method) {
        Summary.Cost cost = run(name).summary().of(method).cost();
        return method.equals(MC) ? cost.cpuSeconds() : cost.solveSeconds() + cost.reprojectionSeconds();
    }
}
