package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.data.Text;
import org.shockuq.math.Doubles;
import org.shockuq.method.multifidelity.Event;
import org.shockuq.model.Solutions;
import org.shockuq.page.Atlas;
import org.shockuq.page.Page;
import org.shockuq.scheme.Shape;
import org.shockuq.statistics.Tally;
import org.shockuq.statistics.WithErrors;
import org.shockuq.store.FieldFile;
import org.shockuq.store.Layout;

/** exceedance.csv: the share of the samples above each of {@code output.thresholds}. */
public final class Exceedance implements Output {
    private static final String FILE = "exceedance.csv";

    private final Case runCase;
    private final List<double[]> byVariable;

    /** The thresholds of all variables, rising. Each is counted for every value. */
    private final double[] levels;

    public Exceedance(Case runCase, Section keys) {
        this.runCase = runCase;
        String[] variables = runCase.variables().toArray(String[]::new);
        this.byVariable = Arrays.stream(variables)
                .map(variable -> keys.isSection("thresholds")
                        ? keys.section("thresholds").only(variables).numbers(variable, MAX_LISTED)
                        : keys.numbers("thresholds", MAX_LISTED))
                .toList();
        this.levels = Doubles.distinct(byVariable.stream().flatMapToDouble(Arrays::stream));
    }

    @Override
    public boolean covers(Result result) {
        return levels.length > 0;
    }

    private String name(double level) {
        return "above-" + Arrays.binarySearch(levels, level);
    }

    @Override
    public Map<String, Function<Block, double[]>> sums(Result result) {
        return Arrays.stream(levels)
                .boxed()
                .collect(Collectors.toMap(
                        this::name, level -> block -> countAbove(block.values(), counted(runCase, level))));
    }

    /** The level above which a value counts. Land that has dried keeps a film, which is no depth above 0. */
    static double counted(Case runCase, double threshold) {
        return threshold == 0 ? runCase.problem().equation().dryDepth().orElse(threshold) : threshold;
    }

    private static double[] countAbove(Solutions samples, double level) {
        double[] counts = new double[samples.shape().size()];
        for (double[] values : samples.values()) {
            for (int i = 0; i < counts.length; i++) {
                counts[i] += values[i] > level ? 1 : 0;
            }
        }
        return counts;
    }

    @Override
    public Map<String, double[]> totals(Result result, Tally tally, IntUnaryOperator place) {
        long count = tally.count();
        return Arrays.stream(levels)
                .boxed()
                .collect(Collectors.toMap(
                        this::name, level -> Doubles.map(tally.sum(name(level)), above -> above / count)));
    }

    static String statistic(double level) {
        return "above_" + FieldFile.inName(Text.of(level));
    }

    private static String description(double level) {
        return "Chance that %s > " + Text.of(level);
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Samples samples = findings.samples();
        write(findings, files, List.of("probability"), (variable, level) -> List.of(samples.total(name(level))));
    }

    private Stream<Event> events(int variable, double level) {
        Shape shape = runCase.shape();
        return IntStream.range(0, shape.times())
                .mapToObj(time -> new Event(
                        shape.start(time, variable), shape.start(time, variable + 1), counted(runCase, level)));
    }

    @Override
    public List<Event> events() {
        List<Event> events = new ArrayList<>();
        forEachLevel((variable, level) -> events(variable, level).forEach(events::add));
        return events;
    }

    @Override
    public void writeEstimated(Findings findings, MethodResult.Estimated estimated, ResultWriter files) {
        Map<Event, WithErrors> chances = estimated.chances();
        if (chances != null && covers(findings.result)) {
            write(findings, files, List.of("probability", "stderr"), (variable, level) -> {
                List<double[]> columns = List.of(new double[runCase.size()], new double[runCase.size()]);
                events(variable, level).forEach(event -> {
                    WithErrors errors = Objects.requireNonNull(chances.get(event));
                    System.arraycopy(errors.values(), 0, columns.get(0), event.from(), errors.values().length);
                    System.arraycopy(errors.errors(), 0, columns.get(1), event.from(), errors.errors().length);
                });
                return columns;
            });
        }
    }

    /** {@code values} gives each of the columns for a variable and a level, with an entry for every reported value. */
    private void write(
            Findings findings,
            ResultWriter files,
            List<String> columns,
            BiFunction<Integer, Double, List<double[]>> values) {
        Layout layout = findings.run.layout();
        Shape shape = runCase.shape();
        forEachLevel((variable, level) -> {
            List<double[]> arrays = values.apply(variable, level);
            Map<String, Object> attributes = Map.of("threshold", level, "units", "1");
            files.fields.add(variable, statistic(level), description(level), attributes, arrays.get(0));
            if (arrays.size() > 1) {
                String description = "Standard error of the chance that %s > " + Text.of(level);
                files.fields.add(variable, statistic(level) + "_stderr", description, attributes, arrays.get(1));
            }
        });
        String header = layout.columns() + ",threshold," + String.join(",", columns);
        files.fieldTable(
                FILE,
                header,
                csv -> forEachLevel((variable, level) -> {
                    List<double[]> arrays = values.apply(variable, level);
                    for (int i : Doubles.where(shape.size(), index -> shape.variableOf(index) == variable)) {
                        Stream<Double> shown = arrays.stream().map(column -> layout.shown(i, column[i]));
                        csv.row(layout.place(i), level, shown.toList());
                    }
                }));
    }

    private void forEachLevel(ObjDoubleConsumer<Integer> action) {
        IntStream.range(0, byVariable.size())
                .forEach(variable ->
                        Arrays.stream(byVariable.get(variable)).forEach(level -> action.accept(variable, level)));
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return Arrays.stream(levels)
                .boxed()
                .flatMap(level ->
                        maps.ofStatistic(Plots.TAILS, description(level), Atlas.Scale.CHANCE, statistic(level)))
                .toList();
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        return List.of(Page.Part.of(Plots.TAILS, "", plots.alongX(view -> {
            double[] thresholds = byVariable.get(runCase.variables().indexOf(view.variable()));
            return Arrays.stream(thresholds).mapToObj(Text::of).map(level -> {
                String title = "Chance that " + view.variable() + " > " + level;
                return view.curves(title, "probability", FILE, rows -> rows.where("threshold", level), "probability");
            });
        })));
    }
}
