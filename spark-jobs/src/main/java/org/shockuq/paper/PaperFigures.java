package org.shockuq.paper;

import static org.shockuq.run.DbfeMethod.DBFE;
import static org.shockuq.run.DbfeMethod.DBFE_RAW;
import static org.shockuq.run.GpcMethod.GPC;
import static org.shockuq.run.MonteCarloMethod.MC;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Result;
import org.shockuq.output.Modes;
import org.shockuq.output.Realisations;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.problem.Problem;
import org.shockuq.random.RandomField;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/** The paper's figures. A published run and a default run each have their own Monte Carlo, with their own scheme. */
final class PaperFigures {
    private static final String PUBLISHED = "published-n3";
    private static final String DEFAULT = "default-n3";
    private static final List<String> RANKS =
            PaperStudy.RANKS.stream().map(String::valueOf).toList();
    private static final Figure.Axis X = Figure.Axis.linear("x");

    private final PaperRuns runs;

    PaperFigures(PaperRuns runs) {
        this.runs = runs;
    }

    List<Page.Part> parts() {
        return List.of(
                Page.Part.of(
                        "Sample paths",
                        "Six Monte Carlo samples, and the mean. Each forms a shock at a place of its own.",
                        List.of(
                                paths("published-initial", "Initial states"),
                                paths(PUBLISHED, "Solutions at t = 1.1"))),
                Page.Part.of(
                        "Eigenvalues and eigenfunctions",
                        "The Karhunen-Loève expansion of g, with σ = 0.5 and length 1.",
                        eigenpairs()),
                Page.Part.of(
                        "The three schemes",
                        "The published recipe at N = 3, with upwinding nowhere, in the mean alone, and everywhere.",
                        List.of(schemes(0, "Mean"), schemes(1, "First mode"))),
                Page.Part.of(
                        "L1 error for N = 3, 5, 7",
                        "The local error against Monte Carlo with the same scheme. N is both the number of random terms and the published rank; the default chooses its own rank.",
                        List.of(
                                errors("Published, before reprojection", "published-n", DBFE_RAW),
                                errors("Published, after reprojection", "published-n", DBFE),
                                errors("Default", "default-n", DBFE))),
                Page.Part.of(
                        "First mode, and mode variance",
                        "The published modes keep their order from t = 0. The default's live in the moving frame, and are sorted by variance.",
                        List.of(
                                firstModes("Published: first mode at t = 1.1", "published-n"),
                                firstModes("Default: first mode at t = 1.1", "default-n"),
                                Modes.variances(
                                        runs.run("published-n7").rows(DBFE, Modes.VARIANCES),
                                        "Published: mode variance, N = 7"),
                                Modes.variances(
                                        runs.run("default-n7").rows(DBFE, Modes.VARIANCES),
                                        "Default: mode variance, N = 7"))),
                Page.Part.of(
                        "90% bands before and after reprojection",
                        "The 5% and 95% quantiles, over Monte Carlo's band.",
                        List.of(
                                bands("Published, before reprojection", "published-n", DBFE_RAW),
                                bands("Published, after reprojection", "published-n", DBFE),
                                bands("Default", "default-n", DBFE))),
                Page.Part.of(
                        "Six samples",
                        "The first six inputs, at N = 3. Monte Carlo here is the published first-order one.",
                        IntStream.range(0, 6).mapToObj(this::sample).toList()),
                Page.Part.of(
                        "Four moments",
                        "At N = 3. The default is second order, so its own Monte Carlo is shown too.",
                        Stream.of("mean", "variance", "skewness", "kurtosis")
                                .map(this::moment)
                                .toList()),
                Page.Part.of(
                        "gPC bands",
                        "Stochastic Galerkin of degree 3 with three inputs, and the default DBFE beside it.",
                        List.of(band("gPC", PUBLISHED, GPC), band("Default DBFE", DEFAULT, DBFE))),
                Page.Part.of(
                        "CPU time",
                        "Monte Carlo's samples, against each surrogate's solve. The default's reprojection includes its tuning.",
                        List.of(times("Published recipe", "published-n", true), times("Default", "default-n", false))),
                Page.Part.of(
                        "The limiting λ against M",
                        "The least λ whose L1 error exceeds 0.1; a missing point means that none up to 100 does. The default chooses λ and M itself.",
                        List.of(limits(), scan())),
                Page.Part.of(
                        "Error against σ²", "The squared-exponential kernel, at N = 3.", List.of(varianceErrors())),
                Page.Part.of(
                        "Bands for the other kernels",
                        "At N = 3. The last pair starts from 0.1 (exp(g) − 1), which is not Gaussian.",
                        PaperStudy.OTHER_INPUTS.stream()
                                .flatMap(name -> {
                                    String label = name.startsWith("variance") ? "squared-exponential" : name;
                                    return Stream.of(
                                            band("Published: " + label, "published-" + name, DBFE),
                                            band("Default: " + label, "default-" + name, DBFE));
                                })
                                .toList()));
    }

    private static Series curve(String name, Series.Style style, int colour, Rows rows, String column) {
        return Series.curve(name, style, colour, rows, column, Series.POINTS);
    }

    private Rows statistics(String name, Result method) {
        return runs.run(name).rows(method, RunFolder.STATISTICS);
    }

    private Rows realisation(String name, Result method, int sample) {
        return runs.run(name).rows(method, Realisations.FILE).where("sample", Integer.toString(sample));
    }

    private static List<Series> byRank(BiFunction<String, Integer, Stream<Series>> series) {
        return IntStream.range(0, RANKS.size())
                .boxed()
                .flatMap(index -> series.apply(RANKS.get(index), index + 1))
                .toList();
    }

    private Figure paths(String name, String title) {
        return Figure.along(
                title,
                "u",
                Stream.concat(
                                IntStream.range(0, 6)
                                        .mapToObj(sample -> curve(
                                                "samples",
                                                Series.Style.THIN,
                                                1,
                                                realisation(name, MC, sample),
                                                "value")),
                                Stream.of(curve("mean", Series.Style.LINE, 0, statistics(name, MC), "mean")))
                        .toList());
    }

    private List<Figure> eigenpairs() {
        Problem problem = runs.problem("published-n7");
        RandomField field = (RandomField) problem.inputs().input("g");
        double[] x = problem.grid().faces();
        return List.of(
                Figure.of(
                        "Eigenvalues",
                        Figure.Axis.of(
                                "term",
                                IntStream.rangeClosed(1, field.terms())
                                        .mapToObj(Integer::toString)
                                        .toList()),
                        Figure.Axis.linear("variance"),
                        List.of(Series.exactly(
                                "eigenvalue",
                                Series.Style.BARS,
                                1,
                                IntStream.range(0, field.terms())
                                        .asDoubleStream()
                                        .toArray(),
                                field.eigenvalues()))),
                Figure.along(
                        "First four eigenfunctions",
                        "eigenfunction",
                        IntStream.range(0, 4)
                                .mapToObj(term -> Series.curve(
                                        "term " + (term + 1),
                                        Series.Style.LINE,
                                        term + 1,
                                        x,
                                        Arrays.stream(x)
                                                .map(at -> field.eigenfunctions(at)[term])
                                                .toArray(),
                                        Series.POINTS))
                                .toList()));
    }

    private Figure schemes(int mode, String title) {
        return Figure.of(
                title + " at t = 1.1",
                X.between(-0.3, 0.3),
                Figure.Axis.linear(title.toLowerCase(Locale.ROOT)),
                List.of(
                        curve("central", Series.Style.LINE, 2, runs.mode("published-central", mode), "value"),
                        curve(
                                "KT in the mean",
                                Series.Style.LINE,
                                3,
                                runs.mode("published-mean-upwinded", mode),
                                "value"),
                        curve("full KT", Series.Style.LINE, 1, runs.mode(PUBLISHED, mode), "value")));
    }

    private Figure errors(String title, String prefix, Result method) {
        return Figure.of(title, X, Figure.Axis.log("local L1 error").between(1e-5, 1), byRank((rank, colour) -> {
            Rows rows = runs.localErrors(prefix + rank, method);
            return Stream.of(Series.logCurve(
                    "N = " + rank,
                    Series.Style.LINE,
                    colour,
                    rows.numbers("x"),
                    rows.numbers("l1_error"),
                    Series.POINTS));
        }));
    }

    private Figure firstModes(String title, String prefix) {
        return Figure.along(
                title,
                "first mode",
                byRank((rank, colour) -> Stream.of(
                        curve("N = " + rank, Series.Style.LINE, colour, runs.mode(prefix + rank, 1), "value"))));
    }

    private Stream<Series> edges(String label, int colour, String name, Result method) {
        return Stream.of("q05", "q95")
                .map(edge -> curve(label, Series.Style.LINE, colour, statistics(name, method), edge));
    }

    private Figure bands(String title, String prefix, Result method) {
        return Figure.of(
                title,
                X.between(-0.4, 0.4),
                Figure.Axis.linear("u"),
                Stream.concat(
                                Stream.of(Series.band(
                                        "Monte Carlo, N = 3", 0, statistics(prefix + 3, MC), Series.POINTS)),
                                byRank((rank, colour) -> edges("N = " + rank, colour, prefix + rank, method)).stream())
                        .toList());
    }

    private Figure band(String title, String name, Result method) {
        int colour = method.colour();
        return Figure.of(
                title,
                X.between(-0.5, 0.5),
                Figure.Axis.linear("u"),
                Stream.of(
                                Stream.of(Series.band("Monte Carlo band", 0, statistics(name, MC), Series.POINTS)),
                                edges(method.label() + " 5% and 95%", colour, name, method),
                                Stream.of(
                                        curve(
                                                method.label() + " mean",
                                                Series.Style.THIN,
                                                2,
                                                statistics(name, method),
                                                "mean"),
                                        curve(
                                                "Monte Carlo mean",
                                                Series.Style.DASHED,
                                                0,
                                                statistics(name, MC),
                                                "mean")))
                        .flatMap(series -> series)
                        .toList());
    }

    private List<Series> comparison(BiFunction<String, Result, Rows> rows, String column) {
        return List.of(
                curve("published, raw", Series.Style.LINE, 2, rows.apply(PUBLISHED, DBFE_RAW), column),
                curve("published, reprojected", Series.Style.LINE, 3, rows.apply(PUBLISHED, DBFE), column),
                curve("default", Series.Style.LINE, 1, rows.apply(DEFAULT, DBFE), column),
                curve("Monte Carlo", Series.Style.DASHED, 0, rows.apply(PUBLISHED, MC), column));
    }

    private Figure sample(int sample) {
        return Figure.of(
                "Sample " + sample,
                X.between(-0.4, 0.4),
                Figure.Axis.linear("u"),
                comparison((name, method) -> realisation(name, method, sample), "value"));
    }

    private Figure moment(String column) {
        return Figure.of(
                Character.toUpperCase(column.charAt(0)) + column.substring(1),
                X.between(-0.5, 0.5),
                "kurtosis".equals(column) ? Figure.Axis.log(column) : Figure.Axis.linear(column),
                Stream.concat(
                                comparison(this::statistics, column).stream(),
                                Stream.of(curve(
                                        "Monte Carlo, second order",
                                        Series.Style.DASHED,
                                        5,
                                        statistics(DEFAULT, MC),
                                        column)))
                        .toList());
    }

    private static Series points(String name, Series.Style style, int colour, DoubleStream values) {
        double[] y = values.toArray();
        return Series.exactly(
                name,
                style,
                colour,
                IntStream.range(0, y.length).asDoubleStream().toArray(),
                y);
    }

    private Figure times(String title, String prefix, boolean withGpc) {
        List<Result> methods = List.of(MC, DBFE_RAW, DBFE, GPC);
        List<String> names = List.of("Monte Carlo", "DBFE", "DBFE and reprojection", "gPC");
        List<Series> bars = IntStream.range(0, withGpc ? 4 : 3)
                .mapToObj(k -> points(
                        names.get(k),
                        Series.Style.BARS,
                        methods.get(k).colour(),
                        RANKS.stream().mapToDouble(rank -> runs.seconds(prefix + rank, methods.get(k)))))
                .toList();
        return Figure.of(title, Figure.Axis.of("N", RANKS), Figure.Axis.linear("CPU seconds"), bars);
    }

    private Figure limits() {
        return Figure.of(
                "Limiting λ",
                Figure.Axis.of(
                        "M", PaperStudy.TERMS.stream().map(String::valueOf).toList()),
                Figure.Axis.log("λ").between(1, 100),
                byRank((rank, colour) -> Stream.of(points(
                        "N = " + rank,
                        Series.Style.MARKED,
                        colour,
                        runs.scans(Integer.parseInt(rank)).stream().mapToDouble(PaperRuns::limitingLambda)))));
    }

    private Figure scan() {
        List<PaperStudy.Scan> scans = runs.scans(3);
        return Figure.of(
                "Error against λ, N = 3",
                Figure.Axis.of(
                        "λ", PaperStudy.LAMBDAS.stream().map(String::valueOf).toList()),
                Figure.Axis.linear("L1 error").between(0, 0.3),
                IntStream.range(0, scans.size())
                        .mapToObj(index -> points(
                                "M = " + scans.get(index).terms(),
                                Series.Style.MARKED,
                                index + 1,
                                Arrays.stream(scans.get(index).l1())))
                        .toList());
    }

    private Figure varianceErrors() {
        BiFunction<String, Result, DoubleStream> errors = (recipe, method) -> PaperStudy.VARIANCES.stream()
                .mapToDouble(variance -> runs.l1(recipe + "-variance-" + variance, method));
        return Figure.of(
                "L1 error against σ²",
                Figure.Axis.of("σ²", PaperStudy.VARIANCES),
                Figure.Axis.log("L1 error"),
                List.of(
                        points("published, raw", Series.Style.MARKED, 2, errors.apply("published", DBFE_RAW)),
                        points(
                                "published, reprojected",
                                Series.Style.MARKED_DASHED,
                                3,
                                errors.apply("published", DBFE)),
                        points("default", Series.Style.MARKED, 1, errors.apply("default", DBFE))));
    }
}
