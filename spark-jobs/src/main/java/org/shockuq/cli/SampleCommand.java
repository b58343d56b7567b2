package org.shockuq.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.InputsFile;
import org.shockuq.casefile.Result;
import org.shockuq.data.Location;
import org.shockuq.data.Text;
import org.shockuq.formula.Spelling;
import org.shockuq.math.BadSetting;
import org.shockuq.model.ReportedVariables;
import org.shockuq.model.Solutions;
import org.shockuq.output.Realisations;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.run.method.Plan;
import org.shockuq.store.Csv;
import org.shockuq.store.Folder;
import org.shockuq.store.Layout;
import org.shockuq.store.RunFailure;
import org.shockuq.store.RunFolder;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shockuq sample}. */
@Command(name = "sample", description = "Prints realisations of a finished run at given inputs, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SampleCommand implements Runnable {
    /** Values that are computed before any is printed, so that most failures leave no partial table. */
    private static final int VALUES_AT_ONCE = 2_000_000;

    private static final int ROWS_AT_ONCE = 10_000;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "DIR", description = "A run folder, as a path or a URI.")
    private String folder;

    @Option(
            names = "--method",
            required = true,
            paramLabel = "M",
            description = "mc, exact, or a surrogate that the run has: dbfe, dbfe-raw, gpc and so on.")
    private String label;

    @Option(
            names = "--inputs",
            required = true,
            paramLabel = "FILE",
            description = "A CSV with one column per random input and one row per realisation.")
    private String inputs;

    @Option(names = "--quantities", description = "Prints the quantities that are numbers, and not the variables.")
    private boolean quantities;

    @Override
    public void run() {
        RunFolder run = RunFolder.open(Folder.at(new Location(folder)));
        Plan plan = Main.catalogue(spec).read(run);
        Result result = result(plan);
        Problem problem = plan.runCase().problem();
        double[][] points = InputsFile.read(new Location(inputs).read("--inputs"), inputs, problem.inputs());
        Ensemble ensemble = (result.isSurrogate()
                        ? run.surrogate(result).orElseThrow()
                        : plan.methodOf(result).direct(plan.model()))
                .ensemble(problem);
        if (!result.isSurrogate()
                && plan.text().pointwise()
                && problem.equation().dryDepth().isPresent()) {
            PrintWriter err = spec.commandLine().getErr();
            err.println(
                    "Note: an earlier version made this run. These are new solves, so its gauges beside a shore, and its steps under rain, may differ.");
        }
        Layout layout = new Layout(plan.runCase());
        ReportedVariables reported =
                new ReportedVariables(problem, plan.runCase().variables());
        PrintWriter out = spec.commandLine().getOut();
        int step = Math.max(problem.domain().batch(), VALUES_AT_ONCE / problem.solutionSize());
        for (int first = 0; first < points.length; first += step) {
            double[][] part = Arrays.copyOfRange(points, first, Math.min(points.length, first + step));
            Solutions values = reported.of(Solutions.of(ensemble, problem, part, result.label(), first));
            out.print(
                    new Csv(first > 0 ? "" : quantities ? "sample,quantity,time,value" : Realisations.header(layout)));
            for (int sample = 0; sample < part.length; sample++) {
                if (quantities) {
                    printQuantities(out, plan.runCase(), first + sample, values.values()[sample]);
                } else {
                    print(
                            out,
                            layout,
                            first + sample,
                            values.values()[sample],
                            values.shape().size());
                }
            }
            if (out.checkError()) {
                throw new RunFailure("the output was closed, or its disk is full, before all samples were written.");
            }
        }
    }

    private static void printQuantities(PrintWriter out, Case runCase, long sample, double[] values) {
        Csv csv = new Csv("");
        for (Quantities.Slot slot : runCase.problem().quantities().numbers()) {
            for (int entry = 0; entry < slot.count(); entry++) {
                double value = slot.existing(values[runCase.start(slot) + entry]);
                csv.row(sample, slot.label(entry), slot.time(entry), value);
            }
        }
        out.print(csv);
    }

    private static void print(PrintWriter out, Layout layout, long sample, double[] values, int size) {
        for (int first = 0; first < size; first += ROWS_AT_ONCE) {
            Csv csv = new Csv("");
            IntStream.range(first, Math.min(size, first + ROWS_AT_ONCE))
                    .forEach(i -> csv.row(sample, layout.place(i), layout.shown(i, values[i])));
            out.print(csv);
        }
    }

    /** Full and exact solves need only the case, so any run offers them. A surrogate must be one that the run built. */
    private Result result(Plan plan) {
        List<Result> known =
                plan.known().stream().flatMap(method -> method.results.stream()).toList();
        List<String> labels = known.stream().map(Result::label).toList();
        int index = labels.indexOf(label.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadSetting(
                    "--method", Text.quoted(label) + " is not a method. " + Spelling.advice(label, labels));
        }
        List<Result> inRun = plan.runCase().results();
        if (known.get(index).isSurrogate() && !inRun.contains(known.get(index))) {
            throw new BadSetting(
                    "--method",
                    "this run has no " + labels.get(index) + "; it has "
                            + inRun.stream().map(Result::label).toList()
                            + ". Use one of those, or run the case with that method.");
        }
        return known.get(index);
    }
}
