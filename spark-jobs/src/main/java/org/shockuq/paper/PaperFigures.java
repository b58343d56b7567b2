package org.shockuq.paper;

import static org.shockuq.casefile.Result.MC;
import static org.shockuq.page.Series.Style.BARS;
import static org.shockuq.page.Series.Style.DASHED;
import static org.shockuq.page.Series.Style.LINE;
import static org.shockuq.page.Series.Style.MARKED;
import static org.shockuq.page.Series.Style.MARKED_DASHED;
import static org.shockuq.page.Series.Style.THIN;
import static org.shockuq.run.method.DbfeMethod.DBFE;
import static org.shockuq.run.method.DbfeMethod.DBFE_RAW;
import static org.shockuq.run.method.GpcMethod.GPC;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.output.Modes;
import org.shockuq.output.Realisations;
import org.shockuq.page.Figure;
import org.shockuq.page.Figure.PlotAxis;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.problem.Problem;
import org.shockuq.random.RandomField;
import org.shockuq.store.Rows;

/** The paper's figures. A published run and a default run each have their own Monte Carlo, with their own scheme. */
final class PaperFigures {
    private static final String PUBLISHED = "published-n3";
    private static final String DEFAULT = "default-n3";
    private static final PlotAxis X = PlotAxis.linear("x");

    private final PaperRuns runs;
    private final List<Page.Part> parts = new ArrayList<>();

    private PaperFigures(PaperRuns runs) {
        this.runs = runs;
    }

    static List<Page.Part> parts(PaperRuns runs) {
        PaperFigures figures = new PaperFigures(runs);
        figures.expansion();
        figures.reprojection();
        figures.costAndRobustness();
        return figures.parts;
    }

    /** Begins a part, and returns its figures for the caller to add to. */
    private List<Figure> part(String heading, String paragraph) {
        List<Figure> figures = new ArrayList<>();
        parts.add(new Page.Part(heading, List.of(paragraph), List.of(), figures, List.of(), ""));
        return figures;
    }

    private void expansion() {
        List<Figure> paths = part(
                "Sample paths", "Six Monte Carlo samples, and the mean. Each forms a shock at a place of its own.");
        paths.add(paths("published-initial", "Initial states"));
        paths.add(paths(PUBLISHED, "Solutions at t = 1.1"));
        part("Eigenvalues and eigenfunctions", "The Karhunen-Loève expansion of g, with σ = 0.5 and length 1.")
                .addAll(eigenpairs());
        part(
                        "The three schemes",
                        "The published recipe at N = 3, with upwinding nowhere, in the mean alone, and everywhere.")
                .addAll(List.of(schemes(0, "Mean"), schemes(1, "First mode")));
        part(
                        "L1 error for N = 3, 5, 7",
                        "The local error against Monte Carlo with the same scheme. N is both the number of random terms and the published rank; the default chooses its own rank.")
                .addAll(stages(this::errors));
        List<Figure> modes = part(
                "First mode, and mode variance",
                "The published modes keep their order from t = 0. The default's live in the moving frame, and are sorted by variance.");
        for (String recipe : List.of("Published", "Default")) {
            String prefix = recipe.toLowerCase(Locale.ROOT) + "-n";
            List<Series> first = byRank((rank, colour) ->
                    Stream.of(curve("N = " + rank, LINE, colour, runs.mode(prefix + rank, 1), "value")));
            modes.add(modes.size() / 2, Figure.of(recipe + ": first mode at t = 1.1", "x", "first mode", first));
            modes.add(Modes.variances(
                    runs.run(prefix + 7).rows(DBFE, Modes.VARIANCES), recipe + ": mode variance, N = 7"));
        }
    }

    private void reprojection() {
        part("90% bands before and after reprojection", "The 5% and 95% quantiles, over Monte Carlo's band.")
                .addAll(stages(this::bands));
        part("Six samples", "The first six inputs, at N = 3. Monte Carlo here is the published first-order one.")
                .addAll(IntStream.range(0, 6).mapToObj(this::sample).toList());
        List<Figure> moments =
                part("Four moments", "At N = 3. The default is second order, so its own Monte Carlo is shown too.");
        List.of("Mean", "Variance", "Skewness", "Kurtosis").forEach(title -> moments.add(moment(title)));
        part("gPC bands", "Stochastic Galerkin of degree 3 with three inputs, and the default DBFE beside it.")
                .addAll(List.of(band("gPC", PUBLISHED, GPC), band("Default DBFE", DEFAULT, DBFE)));
    }

    private void costAndRobustness() {
        String timed =
                "Monte Carlo's samples, against each surrogate's solve. The default's reprojection includes its tuning.";
        part("CPU time", timed)
                .addAll(List.of(times("Published recipe", "published-n", 4), times("Default", "default-n", 3)));
        String limit =
                "The least λ whose L1 error exceeds 0.1; a missing point means that none up to 100 does. The default chooses λ and M itself.";
        part("The limiting λ against M", limit).addAll(List.of(limits(), scan()));
        part("Error against σ²", "The squared-exponential kernel, at N = 3.").add(varianceErrors());
        List<Figure> kernels = part(
                "Bands for the other kernels",
                "At N = 3. The last pair starts from 0.1 (exp(g) − 1), which is not Gaussian.");
        for (String name : PaperStudy.OTHER_INPUTS) {
            String label = name.startsWith("variance") ? "squared-exponential" : name;
            kernels.add(band("Published: " + label, "published-" + name, DBFE));
            kernels.add(band("Default: " + label, "default-" + name, DBFE));
        }
    }

    /** One result of the runs whose names are {@code prefix} and N. */
    private record Bar(String title, String prefix, Result result) {}

    private static List<Figure> stages(Function<Bar, Figure> figure) {
        return List.of(
                figure.apply(new Bar("Published, before reprojection", "published-n", DBFE_RAW)),
                figure.apply(new Bar("Published, after reprojection", "published-n", DBFE)),
                figure.apply(new Bar("Default", "default-n", DBFE)));
    }

    private static Series curve(String name, Series.Style style, int colour, Rows rows, String column) {
        return Series.curve(name, style, colour, rows, column, Series.POINTS);
    }

    /** One value for each category of the axis. */
    private static Series points(String name, Series.Style style, int colour, double[] values) {
        return Series.exactly(name, style, colour, Doubles.of(values.length, i -> i), values);
    }

    private Rows realisation(String name, Result result, int sample) {
        return runs.run(name).rows(result, Realisations.FILE).where("sample", Integer.toString(sample));
    }

    /** The series for each N, which is given with its colour. */
    private static List<Series> byRank(BiFunction<Integer, Integer, Stream<Series>> series) {
        return PaperStudy.RANKS.stream()
                .flatMap(rank -> series.apply(rank, 1 + PaperStudy.RANKS.indexOf(rank)))
                .toList();
    }

    private Figure paths(String name, String title) {
        List<Series> series = new ArrayList<>();
        IntStream.range(0, 6).forEach(k -> series.add(curve("samples", THIN, 1, realisation(name, MC, k), "value")));
        series.add(curve("mean", LINE, 0, runs.statistics(name, MC), "mean"));
        return Figure.of(title, "x", "u", series);
    }

    private List<Figure> eigenpairs() {
        Problem problem = runs.problem("published-n7");
        RandomField field = (RandomField) problem.inputs().input("g");
        double[] x = problem.grid().faces();
        List<Series> functions = new ArrayList<>();
        for (int term : new int[] {1, 2, 3, 4}) {
            double[] y = Doubles.map(x, at -> field.eigenfunctions(at)[term - 1]);
            functions.add(Series.curve("term " + term, LINE, term, x, y, Series.POINTS));
        }
        PlotAxis terms = PlotAxis.of(
                "term", IntStream.rangeClosed(1, field.terms()).boxed().toList());
        List<Series> values = List.of(points("eigenvalue", BARS, 1, field.eigenvalues()));
        return List.of(
                Figure.of("Eigenvalues", terms, PlotAxis.linear("variance"), values),
                Figure.of("First four eigenfunctions", "x", "eigenfunction", functions));
    }

    private Figure schemes(int mode, String title) {
        List<Series> series = List.of(
                curve("central", LINE, 2, runs.mode("published-central", mode), "value"),
                curve("KT in the mean", LINE, 3, runs.mode("published-mean-upwinded", mode), "value"),
                curve("full KT", LINE, 1, runs.mode(PUBLISHED, mode), "value"));
        return Figure.of(
                title + " at t = 1.1", X.between(-0.3, 0.3), PlotAxis.linear(title.toLowerCase(Locale.ROOT)), series);
    }

    private Figure errors(Bar stage) {
        return Figure.of(stage.title, X, PlotAxis.log("local L1 error").between(1e-5, 1), byRank((rank, colour) -> {
            Rows rows = runs.localErrors(stage.prefix + rank, stage.result);
            return Stream.of(Series.logCurve(
                    "N = " + rank, LINE, colour, rows.numbers("x"), rows.numbers("l1_error"), Series.POINTS));
        }));
    }

    private static Stream<Series> edges(String label, int colour, Rows statistics) {
        return Stream.of("q05", "q95").map(edge -> curve(label, LINE, colour, statistics, edge));
    }

    private Series referenceBand(String label, String name) {
        Rows rows = runs.statistics(name, MC);
        return Series.band(label, 0, rows.numbers("x"), rows.numbers("q05"), rows.numbers("q95"), Series.POINTS);
    }

    private Figure bands(Bar stage) {
        List<Series> series = new ArrayList<>();
        series.add(referenceBand("Monte Carlo, N = 3", stage.prefix + 3));
        series.addAll(byRank(
                (rank, colour) -> edges("N = " + rank, colour, runs.statistics(stage.prefix + rank, stage.result))));
        return Figure.of(stage.title, X.between(-0.4, 0.4), PlotAxis.linear("u"), series);
    }

    private Figure band(String title, String name, Result result) {
        List<Series> series = new ArrayList<>();
        series.add(referenceBand("Monte Carlo band", name));
        edges(result.label() + " 5% and 95%", result.colour(), runs.statistics(name, result))
                .forEach(series::add);
        series.add(curve(result.label() + " mean", THIN, 2, runs.statistics(name, result), "mean"));
        series.add(curve("Monte Carlo mean", DASHED, 0, runs.statistics(name, MC), "mean"));
        return Figure.of(title, X.between(-0.5, 0.5), PlotAxis.linear("u"), series);
    }

    private List<Series> comparison(BiFunction<String, Result, Rows> rows, String column) {
        return List.of(
                curve("published, raw", LINE, 2, rows.apply(PUBLISHED, DBFE_RAW), column),
                curve("published, reprojected", LINE, 3, rows.apply(PUBLISHED, DBFE), column),
                curve("default", LINE, 1, rows.apply(DEFAULT, DBFE), column),
                curve("Monte Carlo", DASHED, 0, rows.apply(PUBLISHED, MC), column));
    }

    private Figure sample(int sample) {
        List<Series> series = comparison((name, result) -> realisation(name, result, sample), "value");
        return Figure.of("Sample " + sample, X.between(-0.4, 0.4), PlotAxis.linear("u"), series);
    }

    private Figure moment(String title) {
        String column = title.toLowerCase(Locale.ROOT);
        List<Series> series = new ArrayList<>(comparison(runs::statistics, column));
        series.add(curve("Monte Carlo, second order", DASHED, 5, runs.statistics(DEFAULT, MC), column));
        PlotAxis y = "kurtosis".equals(column) ? PlotAxis.log(column) : PlotAxis.linear(column);
        return Figure.of(title, X.between(-0.5, 0.5), y, series);
    }

    private Figure times(String title, String prefix, int methods) {
        List<String> names = List.of("Monte Carlo", "DBFE", "DBFE and reprojection", "gPC");
        List<Series> bars = new ArrayList<>();
        for (Result result : List.of(MC, DBFE_RAW, DBFE, GPC).subList(0, methods)) {
            double[] seconds = PaperRuns.each(PaperStudy.RANKS, rank -> runs.seconds(prefix + rank, result));
            bars.add(points(names.get(bars.size()), BARS, result.colour(), seconds));
        }
        return Figure.of(title, PlotAxis.of("N", PaperStudy.RANKS), PlotAxis.linear("CPU seconds"), bars);
    }

    private Figure limits() {
        List<Series> series =
                byRank((rank, colour) -> Stream.of(points("N = " + rank, MARKED, colour, runs.limitingLambdas(rank))));
        return Figure.of(
                "Limiting λ",
                PlotAxis.of("M", PaperStudy.TERMS),
                PlotAxis.log("λ").between(1, 100),
                series);
    }

    private Figure scan() {
        List<Series> series = new ArrayList<>();
        runs.scans(3).forEach(scan -> series.add(points("M = " + scan.terms(), MARKED, series.size() + 1, scan.l1())));
        PlotAxis error = PlotAxis.linear("L1 error").between(0, 0.3);
        return Figure.of("Error against λ, N = 3", PlotAxis.of("λ", PaperStudy.LAMBDAS), error, series);
    }

    private Figure varianceErrors() {
        List<Series> series = List.of(
                points("published, raw", MARKED, 2, runs.l1ByVariance("published", DBFE_RAW)),
                points("published, reprojected", MARKED_DASHED, 3, runs.l1ByVariance("published", DBFE)),
                points("default", MARKED, 1, runs.l1ByVariance("default", DBFE)));
        return Figure.of(
                "L1 error against σ²", PlotAxis.of("σ²", PaperStudy.VARIANCES), PlotAxis.log("L1 error"), series);
    }
}
