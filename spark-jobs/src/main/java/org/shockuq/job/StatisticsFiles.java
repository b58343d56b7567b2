package org.shockuq.job;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Method;
import org.shockuq.math.Cores;
import org.shockuq.math.Matrix;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.method.sampling.Multilevel;
import org.shockuq.method.surrogate.Expansion;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.statistics.Discrepancy;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.store.Csv;
import org.shockuq.store.Layout;
import org.shockuq.store.ResultFile;
import org.shockuq.store.RunWriter;

/** Stages the CSV files that follow from one method's samples. */
final class StatisticsFiles {
    /** Below this share of its peak, a surrogate's variance is mostly its error, whose Sobol indices mean nothing. */
    private static final double NEGLIGIBLE_VARIANCE = 1e-4;

    private static final int LISTED_MODES = 12;
    private static final double[] STANDARD_QUANTILES = {0.05, 0.5, 0.95};
    private static final List<String> COLUMNS = List.of(
                    ResultFile.STATISTICS.header().split(",", -1))
            .stream()
            .skip(3)
            .toList();

    private final Case runCase;
    private final RunWriter writer;
    private final Method method;
    private final Layout layout;

    StatisticsFiles(Case runCase, RunWriter writer, Method method) {
        this.runCase = runCase;
        this.writer = writer;
        this.method = method;
        this.layout = new Layout(runCase);
    }

    private void stage(ResultFile file, Consumer<Csv> rows) {
        Csv csv = new Csv(file.header());
        rows.accept(csv);
        writer.stage(file.path(method), csv.bytes());
    }

    /** Stages statistics.csv with only what multilevel sampling estimates. */
    Map<String, double[]> statistics(Multilevel.Result result) {
        double[] unknown = new double[layout.size()];
        Arrays.fill(unknown, Double.NaN);
        return statistics(
                result.mean(), result.variance(), unknown, unknown, unknown, unknown, unknown, result.meanError());
    }

    /** Stages statistics.csv from its columns, and returns them by name. */
    private Map<String, double[]> statistics(double[]... all) {
        stage(
                ResultFile.STATISTICS,
                csv -> IntStream.range(0, layout.size())
                        .forEach(i -> csv.row(
                                layout.time(i),
                                layout.variable(i),
                                layout.x(i),
                                all[0][i],
                                all[1][i],
                                all[2][i],
                                all[3][i],
                                all[4][i],
                                all[5][i],
                                all[6][i],
                                all[7][i])));
        Map<String, double[]> named = new LinkedHashMap<>();
        IntStream.range(0, all.length).forEach(column -> named.put(COLUMNS.get(column), all[column]));
        return named;
    }

    /** Stages the statistics, and the quantiles, exceedances and densities that the case asks for. */
    Map<String, double[]> distributions(Tallies tallies) {
        Case.Output wanted = runCase.output();
        SumRows rows = new SumRows(runCase);
        double[] probabilities = DoubleStream.concat(
                        Arrays.stream(STANDARD_QUANTILES), Arrays.stream(wanted.quantiles()))
                .toArray();
        double[][] quantiles = new double[probabilities.length][layout.size()];
        Cores.split(
                layout.size(),
                true,
                (from, to) -> IntStream.range(from, to).forEach(column -> {
                    Marginal marginal = tallies.marginal(column);
                    IntStream.range(0, probabilities.length)
                            .forEach(level -> quantiles[level][column] = marginal.quantile(probabilities[level]));
                }));
        if (wanted.quantiles().length > 0) {
            stage(
                    ResultFile.QUANTILES,
                    csv -> IntStream.range(STANDARD_QUANTILES.length, probabilities.length)
                            .forEach(level -> IntStream.range(0, layout.size())
                                    .forEach(i -> csv.row(
                                            layout.time(i),
                                            layout.variable(i),
                                            layout.x(i),
                                            probabilities[level],
                                            quantiles[level][i]))));
        }
        if (!wanted.thresholds().isEmpty()) {
            stage(
                    ResultFile.EXCEEDANCE,
                    csv -> wanted.thresholds().forEach(threshold -> {
                        double[] counts = rows.exceedances(tallies, threshold.value());
                        IntStream.range(0, layout.size())
                                .filter(i -> layout.variable(i).equals(threshold.variable()))
                                .forEach(i -> csv.row(
                                        layout.time(i),
                                        layout.variable(i),
                                        layout.x(i),
                                        threshold.value(),
                                        counts[i] / tallies.count()));
                    }));
        }
        if (wanted.probes().length > 0) {
            Set<Integer> cells = Arrays.stream(wanted.probes())
                    .mapToObj(runCase.problem().grid()::cellAt)
                    .collect(Collectors.toSet());
            stage(
                    ResultFile.DENSITY,
                    csv -> IntStream.range(0, layout.size())
                            .filter(i -> cells.contains(layout.cell(i)))
                            .forEach(i -> addDensity(csv, i, tallies.marginal(i).histogram())));
        }
        return statistics(
                tallies.each((moments, i) -> moments.mean()[i]),
                tallies.each(Moments::variance),
                tallies.each(Moments::skewness),
                tallies.each(Moments::kurtosis),
                quantiles[0],
                quantiles[1],
                quantiles[2],
                rows.meanErrors(tallies));
    }

    private void addDensity(Csv csv, int column, Marginal.Histogram histogram) {
        double[] edges = histogram.edges();
        for (int bin = 0; bin + 1 < edges.length; bin++) {
            double probability = histogram.probabilities()[bin];
            csv.row(
                    layout.time(column),
                    layout.variable(column),
                    layout.x(column),
                    edges[bin],
                    edges[bin + 1],
                    probability,
                    edges[bin + 1] > edges[bin] ? probability / (edges[bin + 1] - edges[bin]) : Double.NaN);
        }
    }

    void realisations(List<double[]> examples) {
        stage(ResultFile.REALISATIONS, csv -> layout.addRealisations(csv, 0, examples.toArray(double[][]::new)));
    }

    void localErrors(Map<Method, Discrepancy> discrepancies) {
        stage(
                ResultFile.LOCAL_ERROR,
                csv -> discrepancies.forEach((reference, discrepancy) -> IntStream.range(0, layout.size())
                        .filter(i -> layout.cell(i) > 0)
                        .forEach(i -> csv.row(
                                reference.label(),
                                layout.time(i),
                                layout.variable(i),
                                layout.position(layout.cell(i)),
                                discrepancy.localL1(i)))));
    }

    void shocks(List<Shock> found) {
        double[] times = runCase.problem().times();
        List<Shock> shocks =
                found.stream().filter(shock -> shock.samples().length > 0).toList();
        stage(
                ResultFile.SHOCKS,
                csv -> shocks.forEach(shock -> {
                    addShock(csv, times[shock.time()], shock, "position", shock.positions());
                    addShock(csv, times[shock.time()], shock, "strength", shock.strengths());
                }));
        stage(
                ResultFile.SHOCK_SAMPLES,
                csv -> shocks.forEach(shock -> IntStream.range(0, shock.samples().length)
                        .forEach(i -> csv.row(
                                shock.samples()[i],
                                times[shock.time()],
                                shock.number(),
                                shock.positions()[i],
                                shock.strengths()[i]))));
    }

    private static void addShock(Csv csv, double time, Shock shock, String quantity, double[] values) {
        Moments moments =
                Moments.of(Matrix.ofRows(new double[][] {values}).transposed().toRows());
        Marginal marginal = Marginal.of(values);
        csv.row(
                time,
                shock.number(),
                shock.probability(),
                quantity,
                moments.mean()[0],
                Math.sqrt(moments.variance(0)),
                marginal.quantile(STANDARD_QUANTILES[0]),
                marginal.quantile(STANDARD_QUANTILES[1]),
                marginal.quantile(STANDARD_QUANTILES[2]));
    }

    void sobol(SobolIndices indices) {
        double[] variance = indices.variance();
        int cells = runCase.problem().grid().cells();
        double[] peaks = IntStream.range(0, variance.length / cells)
                .mapToDouble(profile -> Arrays.stream(variance, profile * cells, (profile + 1) * cells)
                        .max()
                        .orElseThrow())
                .toArray();
        stage(
                ResultFile.SOBOL,
                csv -> IntStream.range(0, indices.inputs().size())
                        .forEach(input -> IntStream.range(0, layout.size()).forEach(i -> {
                            double whole =
                                    variance[i] > NEGLIGIBLE_VARIANCE * peaks[i / cells] ? variance[i] : Double.NaN;
                            csv.row(
                                    layout.time(i),
                                    layout.variable(i),
                                    layout.x(i),
                                    indices.inputs().get(input),
                                    Numbers.clamp(indices.firstOrder()[input][i] / whole, 0, 1),
                                    Numbers.clamp(indices.total()[input][i] / whole, 0, 1));
                        })));
    }

    /** The mean, as mode 0, and the modes; in a moving frame x is each cell's mean position. */
    void modes(SurrogateJob.Solved solved) {
        Problem problem = runCase.problem();
        int cells = problem.grid().cells();
        stage(
                ResultFile.MODES,
                csv -> IntStream.range(0, problem.times().length).forEach(time -> {
                    Expansion expansion = solved.solution().expansions().get(time);
                    double[] anchors = IntStream.range(0, expansion.anchors().length)
                            .mapToDouble(anchor -> solved.solution()
                                    .nodes()
                                    .mean(node -> expansion.positions()[node][anchor]))
                            .toArray();
                    double[] faces = new double[cells + 1];
                    new Frame(expansion.anchors()).faces(anchors, faces);
                    double[][] modes = Objects.requireNonNull(expansion.modes());
                    double at = problem.times()[time];
                    for (int mode = 0; mode <= Math.min(modes.length, LISTED_MODES); mode++) {
                        for (int i = 0; i < problem.stateSize(); i++) {
                            csv.row(
                                    at,
                                    problem.equation().variables().get(i / cells),
                                    0.5 * (faces[i % cells] + faces[i % cells + 1]),
                                    mode,
                                    mode == 0 ? expansion.mean()[i] : modes[mode - 1][i]);
                        }
                    }
                }));
        stage(
                ResultFile.MODE_VARIANCE,
                csv -> solved.history()
                        .forEach(moment -> IntStream.range(0, moment.variances().length)
                                .forEach(mode ->
                                        csv.row(moment.time(), mode + 1, moment.variances()[mode], moment.fronts()))));
    }
}
