package org.shockuq.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.math.Doubles;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.model.Solutions;
import org.shockuq.page.Figure;
import org.shockuq.page.Page;
import org.shockuq.page.Series;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Shape;
import org.shockuq.scheme.moving.Frame;
import org.shockuq.store.Rows;
import org.shockuq.surrogate.Expansion;
import org.shockuq.surrogate.NodeSolution;

/** modes.csv and mode-variance.csv. They come from the DBFE solve, not from samples. */
public record Modes(boolean asMaps) implements Output {
    public static final String FILE = "modes.csv";
    public static final String VARIANCES = "mode-variance.csv";

    private static final int LISTED = 12;
    private static final int DRAWN = 4;

    /** They are a table on a line, and maps in a plane. */
    public static final OutputReader READER =
            Output.byDimension((runCase, keys) -> new Modes(false), (runCase, keys) -> new Modes(true));

    @Override
    public void write(Findings findings, ResultWriter files) {
        Dbfe.Evolution solved = findings.built.modes();
        if (solved == null) {
            return;
        }
        if (asMaps) {
            addMaps(findings, files, solved.solution());
        } else {
            writeTable(findings, files, solved.solution());
        }

        files.table(VARIANCES, "time,mode,variance,fronts_followed", csv -> {
            for (Dbfe.ModeVariances entry : solved.history()) {
                for (int mode = 0; mode < entry.variances().length; mode++) {
                    csv.row(entry.time(), mode + 1, entry.variances()[mode], entry.fronts());
                }
            }
        });
    }

    /** The leading modes of the conserved variables that are reported. One that a time lacks has no values there. */
    private static void addMaps(Findings findings, ResultWriter files, NodeSolution solution) {
        Case runCase = findings.runCase;
        Shape shape = runCase.shape();
        int[] conserved = runCase.variables().stream()
                .mapToInt(runCase.problem().equation().variables()::indexOf)
                .toArray();
        List<double[][]> byTime = solution.expansions().stream()
                .map(expansion -> Objects.requireNonNullElse(expansion.modes(), new double[0][]))
                .toList();
        int most = byTime.stream().mapToInt(modes -> modes.length).max().orElseThrow();
        IntStream.range(0, Math.min(DRAWN, most)).forEach(mode -> {
            double[] values = Doubles.of(shape.size(), i -> {
                double[][] modes = byTime.get(shape.timeOf(i));
                int variable = conserved[shape.variableOf(i)];
                return mode < modes.length && variable >= 0
                        ? modes[mode][shape.start(variable) + shape.cellOf(i)]
                        : Double.NaN;
            });
            for (int variable : Doubles.where(conserved.length, k -> conserved[k] >= 0)) {
                files.fields.add(variable, "mode_" + (mode + 1), "Mode " + (mode + 1) + " of %s", Map.of(), values);
            }
        });
    }

    /** The mean, as mode 0, and the modes. In a moving frame x is each cell's mean position. */
    private static void writeTable(Findings findings, ResultWriter files, NodeSolution solution) {
        Problem problem = findings.runCase.problem();
        Shape shape = problem.shape();
        List<String> variables = problem.equation().variables();
        double[] times = problem.times();
        files.table(FILE, "time,variable,x,mode,value", csv -> {
            for (int time = 0; time < times.length; time++) {
                Expansion expansion = solution.expansions().get(time);
                double[] anchors = Doubles.of(
                        expansion.anchors().length,
                        anchor -> solution.nodes().mean(node -> expansion.positions()[node][anchor]));
                int refinement = expansion.cells() / shape.cells();
                double[] faces = new double[expansion.cells() + 1];
                new Frame(expansion.anchors()).faces(anchors, faces);
                double[][] modes = Objects.requireNonNullElse(expansion.modes(), new double[0][]);
                for (int mode = 0; mode <= Math.min(modes.length, LISTED); mode++) {
                    double[] values =
                            Solutions.coarsened(mode == 0 ? expansion.mean() : modes[mode - 1], 1, refinement);
                    for (int i = 0; i < shape.stateSize(); i++) {
                        double x =
                                0.5 * (faces[refinement * shape.cellOf(i)] + faces[refinement * (shape.cellOf(i) + 1)]);
                        csv.row(times[time], variables.get(shape.variableOf(i)), x, mode, values[i]);
                    }
                }
            }
        });
    }

    @Override
    public List<Page.Part> draw(Plots plots) {
        List<Figure> figures = new ArrayList<>();
        for (Result result : plots.runCase().answers()) {
            figures.addAll(plots.alongX(view -> Stream.of(leading(view, view.rows(result, FILE)))));
            figures.add(variances(plots.run().rows(result, VARIANCES), "Variance of each mode"));
        }
        return List.of(Page.Part.of(
                "Modes",
                "The DBFE expansion before reprojection. In a moving frame the modes live on cells that follow the fronts, drawn here at their mean positions.",
                figures));
    }

    private static Figure leading(Plots.View view, Rows rows) {
        List<Series> series = new ArrayList<>();
        for (int mode = 1; mode <= DRAWN; mode++) {
            Rows ofMode = rows.where("mode", Integer.toString(mode));
            series.add(Series.curve("mode " + mode, Series.Style.LINE, mode, ofMode, "value", view.points()));
        }
        return Figure.of(view.titled("Leading modes"), "x", "mode of " + view.variable(), series);
    }

    /** Each leading mode's variance against time, from the rows of mode-variance.csv. */
    public static Figure variances(Rows rows, String title) {
        double floor = 1e-12 * Arrays.stream(rows.numbers("variance")).max().orElse(0);
        List<Series> series = new ArrayList<>();
        for (int mode = 1; mode <= 7; mode++) {
            Rows ofMode = rows.where("mode", Integer.toString(mode));
            double[] values = Doubles.map(ofMode.numbers("variance"), value -> value > floor ? value : 0);
            series.add(Series.logCurve(
                    "mode " + mode, Series.Style.LINE, mode, ofMode.numbers("time"), values, Series.POINTS));
        }
        return Figure.of(title, Figure.PlotAxis.linear("t"), Figure.PlotAxis.log("variance"), series);
    }
}
