package org.shockuq.paper;

import static org.shockuq.casefile.Result.MC;
import static org.shockuq.run.method.DbfeMethod.DBFE;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.model.Solutions;
import org.shockuq.output.LocalErrors;
import org.shockuq.output.Modes;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;
import org.shockuq.verify.Discrepancy;

/** The numbers of the paper's experiments, by the name of the run. */
record PaperRuns(PaperStudy study) {
    /** The paper's tolerance for the limiting λ. */
    static final double TOLERANCE = 0.1;

    static <T> double[] each(List<T> items, ToDoubleFunction<T> measure) {
        return items.stream().mapToDouble(measure).toArray();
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

    /** For each M, the least λ whose error exceeds the tolerance; NaN if none does. */
    double[] limitingLambdas(int rank) {
        return each(scans(rank), scan -> {
            IntStream failing = IntStream.range(0, scan.l1().length).filter(k -> scan.l1()[k] > TOLERANCE);
            return failing.mapToDouble(PaperStudy.LAMBDAS::get).findFirst().orElse(Double.NaN);
        });
    }

    double[] l1ByVariance(String recipe, Result method) {
        return each(PaperStudy.VARIANCES, variance -> l1(recipe + "-variance-" + variance, method));
    }

    Rows statistics(String name, Result method) {
        return run(name).rows(method, RunFolder.STATISTICS);
    }

    double[] statistic(String name, Result method, String column) {
        return statistics(name, method).numbers(column);
    }

    Rows localErrors(String name, Result method) {
        return run(name).rows(method, LocalErrors.FILE);
    }

    Rows mode(String name, int mode) {
        return run(name).rows(DBFE, Modes.FILE).where("mode", Integer.toString(mode));
    }

    /** The local error at x = 0. */
    double atShock(String name, Result method) {
        return localErrors(name, method).where("x", "0").first("l1_error");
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

    /** One statistic against Monte Carlo's. */
    Discrepancy miss(String name, Result method, String column) {
        return Discrepancy.of(
                Solutions.ofProfile(statistic(name, method, column)), Solutions.ofProfile(statistic(name, MC, column)));
    }

    /** How far the band's edges lie from Monte Carlo's, as a share of that band's area. */
    double bandMiss(String name, Result method) {
        double[] lower = statistic(name, MC, "q05");
        double[] upper = statistic(name, MC, "q95");
        double miss = distance(statistic(name, method, "q05"), lower) + distance(statistic(name, method, "q95"), upper);
        return miss / distance(lower, upper);
    }

    private static double distance(double[] a, double[] b) {
        return Doubles.sum(a.length, i -> Math.abs(a[i] - b[i]));
    }

    static double totalVariation(double[] values) {
        return Doubles.sum(values.length - 1, i -> Math.abs(values[i + 1] - values[i]));
    }

    /** What the paper times: the solve alone, and with the reprojection; for Monte Carlo, all its samples. */
    double seconds(String name, Result method) {
        Summary.Cost cost = run(name).summary().of(method).cost();
        return method.equals(MC) ? cost.cpuSeconds() : cost.solveSeconds() + cost.reprojectionSeconds();
    }
}
