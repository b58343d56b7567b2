package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.method.analysis.SobolIndices;
import org.shockuq.page.Atlas;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.quantity.Quantities;
import org.shockuq.scheme.Shape;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;

/** sobol.csv: Sobol indices from each surrogate, or from full solves in a case that has none. */
public final class Sensitivity implements Output {
    private static final String FILE = "sobol.csv";

    // Maps in statistics.nc.
    private static final String FIRST_ORDER = "first_order_";
    private static final String TOTAL = "total_";
    private static final Map<String, Object> SHARE = Map.of("units", "1");

    /** The indices cost 2048 draws per input, or 512 in a plane; by default they are left out beyond this many. */
    private static final int MOST_INPUTS = 12;

    private static final int DRAWN_INPUTS = 7;

    /** Below this share of its peak, a surrogate's variance is mostly its error, whose indices mean nothing. */
    private static final double NEGLIGIBLE_VARIANCE = 1e-4;

    private final Case runCase;
    private final List<Result> covered;

    public Sensitivity(Case runCase, Section keys) {
        int inputs = SobolIndices.groups(runCase.problem().inputs()).size();
        boolean surrogates = runCase.answers().stream().anyMatch(Result::isSurrogate);
        boolean wanted = keys.is("sobol", Section.AUTO)
                ? inputs > 1 && inputs <= MOST_INPUTS && surrogates
                : keys.flag("sobol") && inputs > 0;
        boolean plane = runCase.problem().domain().isPlane();
        if (wanted
                && !keys.is("sobol", Section.AUTO)
                && plane
                && !surrogates
                && runCase.problem().quantities().numbers().isEmpty()) {
            throw new BadSetting(
                    "output.sobol",
                    "needs a surrogate for its maps in two dimensions. Add collocation to methods, or name a number under quantities.");
        }
        Result.Provenance kind = surrogates ? Result.Provenance.SURROGATE : Result.Provenance.FULL_SOLVES;
        this.runCase = runCase;
        this.covered = runCase.answers().stream()
                .filter(result -> wanted && (surrogates || !plane) && result.provenance() == kind)
                .toList();
        if (wanted && !plane && covered.isEmpty()) {
            throw new BadSetting("output.sobol", "needs mc or a surrogate. Add mc or dbfe to methods.");
        }
    }

    @Override
    public boolean covers(Result result) {
        return covered.contains(result);
    }

    @Override
    public int arraysHeld() {
        return covered.isEmpty() ? 0 : SobolIndices.arraysHeld(runCase.problem());
    }

    @Override
    public void write(Findings findings, ResultWriter files) {
        Layout layout = findings.run.layout();
        Shape shape = runCase.shape();
        SobolIndices indices = SobolIndices.of(
                findings.model(), runCase.problem(), findings.run.workers(), runCase.variables(), runCase.seed());
        double[] variance = indices.variance();
        double[][] peaks = new double[shape.times()][shape.variables()];
        layout.indices()
                .forEach(i -> peaks[shape.timeOf(i)][shape.variableOf(i)] =
                        Math.max(peaks[shape.timeOf(i)][shape.variableOf(i)], variance[i]));
        UnaryOperator<double[]> shares = parts -> Doubles.of(
                shape.size(), i -> share(parts[i], variance[i], peaks[shape.timeOf(i)][shape.variableOf(i)]));
        List<double[]> firsts = Arrays.stream(indices.firstOrder()).map(shares).toList();
        List<double[]> totals = Arrays.stream(indices.total()).map(shares).toList();
        files.fieldTable(FILE, layout.columns() + ",input,first_order,total", csv -> {
            for (int input = 0; input < indices.inputs().size(); input++) {
                for (int i = 0; i < shape.size(); i++) {
                    csv.row(
                            layout.place(i),
                            indices.inputs().get(input),
                            layout.shown(i, firsts.get(input)[i]),
                            layout.shown(i, totals.get(input)[i]));
                }
            }
        });
        for (int input = 0; input < firsts.size() && runCase.problem().domain().isPlane(); input++) {
            String name = indices.inputs().get(input);
            for (int variable = 0; variable < shape.variables(); variable++) {
                files.fields.add(variable, FIRST_ORDER + name, description(name), SHARE, firsts.get(input));
                files.fields.add(variable, TOTAL + name, description(name), SHARE, totals.get(input));
            }
        }
        QuantityTables.maps(runCase).forEach(slot -> addMaps(files, slot, indices));
    }

    private static double share(double part, double variance, double peak) {
        return variance > NEGLIGIBLE_VARIANCE * peak ? Numbers.clamp(part / variance, 0, 1) : Double.NaN;
    }

    private void addMaps(ResultWriter files, Quantities.Slot slot, SobolIndices indices) {
        double[] variance = QuantityTables.partOf(runCase, slot, indices.variance());
        double peak = Arrays.stream(variance).max().orElseThrow();
        UnaryOperator<double[]> shares =
                parts -> Doubles.of(slot.count(), i -> share(parts[runCase.start(slot) + i], variance[i], peak));
        for (int input = 0; input < indices.inputs().size(); input++) {
            String name = indices.inputs().get(input);
            files.fields.add(
                    slot, FIRST_ORDER + name, description(name), SHARE, shares.apply(indices.firstOrder()[input]));
            files.fields.add(slot, TOTAL + name, description(name), SHARE, shares.apply(indices.total()[input]));
        }
    }

    private static String description(String input) {
        return "Sobol index of %s for " + input;
    }

    @Override
    public List<Atlas.MapSource> maps(Maps maps) {
        return SobolIndices.groups(runCase.problem().inputs()).keySet().stream()
                .limit(DRAWN_INPUTS)
                .flatMap(input ->
                        maps.ofStatistic(Plots.TAILS, "Total " + description(input), Atlas.Scale.CHANCE, TOTAL + input))
                .toList();
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        String note = "A total Sobol index is the share of the variance in which an input takes part.";
        List<Figure> figures = plots.alongX(view -> covered.stream().map(result -> figure(view, result)));
        return List.of(Page.Part.of(Plots.TAILS, covered.isEmpty() ? "" : note, figures));
    }

    private static Figure figure(Plots.View view, Result result) {
        Rows rows = view.rows(result, FILE);
        List<String> inputs = rows.distinct("input");
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < Math.min(DRAWN_INPUTS, inputs.size()); k++) {
            Rows ofInput = rows.where("input", inputs.get(k));
            series.add(Series.curve(inputs.get(k), Series.Style.LINE, k + 1, ofInput, "total", view.points())
                    .of(result));
        }
        String label = "share of the variance of " + view.variable();
        return Figure.of(view.titled("Total Sobol indices from " + result.label()), "x", label, series);
    }
}
