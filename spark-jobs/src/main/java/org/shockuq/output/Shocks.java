package org.shockuq.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.Shock;
import org.shockuq.method.analysis.ShockDetector;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.page.TextTable;
import org.shockuq.problem.Problem;
import org.shockuq.statistics.Marginal;
import org.shockuq.statistics.Moments;
import org.shockuq.statistics.SampleRows;
import org.shockuq.statistics.Wilson;
import org.shockuq.store.Rows;
import org.shockuq.verify.Reference;

/** shocks.csv and shock-samples.csv: the position and strength of each shock in the first samples of each answer. */
public record Shocks(Case runCase, Problem problem, long searched) implements Output {
    private static final String FILE = "shocks.csv";
    private static final String SAMPLES = "shock-samples.csv";
    private static final String HEADER =
            "t|shock|method|present in (95% interval)|mean position|90% of positions|mean strength|90% of strengths";

    /** A note is given where a shock is missed in this share of the samples. */
    private static final double MISSED = 0.25;

    /** And where its chance may be this much too high. */
    private static final double OVERSTATED = 0.05;

    public Shocks(Case runCase, Section keys) {
        this(runCase, runCase.problem(), keys.whole("shock-samples", "4096", 0, 1_000_000));
    }

    /** A plane accepts the key, and has no shock tables. */
    public static Shocks none(Case runCase, Section keys) {
        return new Shocks(runCase, new Shocks(runCase, keys).problem, 0);
    }

    @Override
    public boolean covers(Result result) {
        return searched > 0 && runCase.answers().contains(result);
    }

    @Override
    public Map<String, Function<Draw, SampleRows>> rows(Result result) {
        ShockDetector detector = new ShockDetector(problem);
        return Map.of("shocks", draw -> detector.find(draw.conserved(), draw.first(), searched));
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Optional<Reference> reference = findings.run.reference().get();
        if (reference.isEmpty()) {
            return;
        }
        double[] times = problem.times();
        double[][] points =
                runCase.sampler().points(0, (int) Math.min(findings.samples().count(), searched));
        List<Shock> all = Shock.from(
                problem,
                reference.get(),
                findings.result.isSurrogate()
                        ? Objects.requireNonNull(findings.built.comparison())
                                .drawn()
                                .firstVariables(problem.variables())
                        : reference.get().solves(),
                points,
                findings.samples().rows("shocks"));
        List<Shock> shocks =
                all.stream().filter(shock -> shock.samples().length > 0).toList();
        all.stream()
                .filter(shock -> shock.expected() - shock.probability() > MISSED)
                .findFirst()
                .ifPresent(shock -> files.note(findings.result.label() + ": finer grids show shock " + shock.number()
                        + " at t = " + Text.of(times[shock.time()]) + " in " + Numbers.percent(shock.expected())
                        + " of their solves, but it can be made out in only "
                        + Numbers.percent(shock.probability()) + " of these samples."));
        shocks.stream()
                .filter(shock -> shock.slack().down() > OVERSTATED)
                .findFirst()
                .ifPresent(shock -> files.note(findings.result.label() + ": shock " + shock.number() + " at t = "
                        + Text.of(times[shock.time()])
                        + " shows in " + Numbers.percent(shock.probability())
                        + " of the samples, but finer grids find some of those only steep. Its chance lies between "
                        + interval(shock, points.length).stream()
                                .map(Numbers::percent)
                                .collect(Collectors.joining(" and "))
                        + "."));
        files.table(FILE, "time,shock,probability,quantity,mean,deviation,q05,q50,q95,total_lower,total_upper", csv -> {
            for (Shock shock : shocks) {
                List<Object> key = List.of(times[shock.time()], shock.number(), shock.probability());
                csv.row(key, "position", statistics(shock.positions()), interval(shock, points.length));
                csv.row(key, "strength", statistics(shock.strengths()), interval(shock, points.length));
            }
        });
        files.table(SAMPLES, "sample,time,shock,position,strength", csv -> {
            for (Shock shock : shocks) {
                List<Object> key = List.of(times[shock.time()], shock.number());
                for (int i = 0; i < shock.samples().length; i++) {
                    csv.row(shock.samples()[i], key, shock.positions()[i], shock.strengths()[i]);
                }
            }
        });
    }

    private static List<Double> interval(Shock shock, int samples) {
        return TotalErrors.widened(shock.probability(), Optional.of(shock.slack()), share -> Wilson.of(share, samples));
    }

    private static List<Object> statistics(double[] values) {
        Moments moments = Moments.of(
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
        Marginal marginal = Marginal.of(values);
        List<Double> band = List.of(marginal.quantile(0.05), marginal.quantile(0.5), marginal.quantile(0.95));
        return List.of(moments.mean()[0], Math.sqrt(moments.variance(0)), band);
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        String jump = "jump in " + problem.equation().variables().get(0);
        String source = "From the first " + Math.min(plots.run().summary().samples(), searched)
                + " samples. Contacts count as shocks; strength is the size of the " + jump + ".";
        List<Figure> figures =
                plots.perTime(view -> Stream.of(histograms(view, "position", "x"), histograms(view, "strength", jump)));
        return List.of(
                Page.Part.of(Plots.ANSWER, sentences(plots), List.of()),
                Page.Part.of("Shocks", source, figures, table(plots)));
    }

    private static Figure histograms(Plots.View view, String quantity, String label) {
        List<Series> series = view.plots().each(result -> {
            Rows rows = view.plots().run().rows(result, SAMPLES).where("time", view.time());
            return rows.distinct("shock").stream()
                    .map(shock -> Marginal.of(rows.where("shock", shock).numbers(quantity))
                            .histogram())
                    .flatMap(histogram -> Density.outline(result, histogram.edges(), histogram.densities()));
        });
        return Figure.of(view.titled("Shock " + quantity), label, "probability density", series);
    }

    /** Where the shocks are at the last time. */
    private String sentences(Plots plots) {
        String end = Text.of(problem.end());
        Rows all = plots.run().rows(runCase.leading(), FILE).where("time", end);
        List<String> shocks = all.distinct("shock");
        List<String> sentences = new ArrayList<>();
        for (String shock : shocks) {
            Rows rows = all.where("shock", shock);
            String present =
                    rows.first("probability") < 0.995 ? " exists in " + percent(rows) + " of the samples, and" : "";
            sentences.add("At t = " + end + ", " + (shocks.size() == 1 ? "the shock" : "shock " + shock) + present
                    + " lies between x = " + position(rows, "q05") + " and " + position(rows, "q95")
                    + " with 90% probability (mean " + position(rows, "mean") + ").");
        }
        return String.join(" ", sentences);
    }

    private TextTable table(Plots plots) {
        List<List<String>> lines = new ArrayList<>();
        for (double time : plots.times()) {
            int first = lines.size();
            for (Result result : runCase.answers()) {
                Rows all = plots.run().rows(result, FILE).where("time", Text.of(time));
                for (String shock : all.distinct("shock")) {
                    Rows rows = all.where("shock", shock);
                    UnaryOperator<String> strength = column -> Numbers.brief(rows.numbers(column)[1], 3);
                    List<String> line = new ArrayList<>(List.of(Text.of(time), shock, result.label(), percent(rows)));
                    line.addAll(
                            List.of(position(rows, "mean"), position(rows, "q05") + " to " + position(rows, "q95")));
                    line.addAll(
                            List.of(strength.apply("mean"), strength.apply("q05") + " to " + strength.apply("q95")));
                    lines.add(line);
                }
            }
            lines.subList(first, lines.size()).sort(Comparator.comparing(line -> line.get(1)));
        }
        return new TextTable(HEADER, lines);
    }

    private static String percent(Rows shock) {
        return Numbers.brief(100 * shock.first("probability"), 3) + "%"
                + QuantityDigest.interval(shock.first("total_lower"), shock.first("total_upper"));
    }

    /** A statistic of a shock's position, to a tenth of a cell or so. */
    private String position(Rows shock, String column) {
        int decimals = 1 - (int) Math.floor(Math.log10(problem.grid().width()) + 1e-9);
        return BigDecimal.valueOf(shock.first(column))
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}
