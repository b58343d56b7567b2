package org.shockuq.cli;

import static org.shockuq.math.Simd.LANES;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.InputsFile;
import org.shockuq.casefile.Location;
import org.shockuq.casefile.Method;
import org.shockuq.job.Ensembles;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.problem.ReportedVariables;
import org.shockuq.problem.Solutions;
import org.shockuq.store.Csv;
import org.shockuq.store.Folder;
import org.shockuq.store.Layout;
import org.shockuq.store.ResultFile;
import org.shockuq.store.RunFolder;
import org.shockuq.store.StoreFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shockuq sample}. */
@Command(name = "sample", description = "Prints realisations of a finished run at given inputs, as CSV.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SampleCommand implements Callable<Integer> {
    /** Values that are computed before any is printed, so that most failures leave no partial table. */
    private static final int VALUES_AT_ONCE = 2_000_000;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "DIR", description = "A run folder, as a path or a URI.")
    private String folder;

    @Option(
            names = "--method",
            required = true,
            paramLabel = "M",
            description = "mc, exact, dbfe, dbfe-raw, gpc or collocation.")
    private String label;

    @Option(
            names = "--inputs",
            required = true,
            paramLabel = "FILE",
            description = "A CSV with one column per random input and one row per realisation.")
    private String inputs;

    @Override
    public Integer call() {
        Method method = Method.named("--method", label);
        RunFolder run = RunFolder.open(Folder.at(new Location(folder)));
        Case runCase = run.runCase();
        Problem problem = runCase.problem();
        double[][] points = InputsFile.read(new Location(inputs).read("--inputs"), inputs, problem.inputs());
        Ensemble ensemble = Ensembles.of(run, runCase, method);
        Layout layout = new Layout(runCase);
        ReportedVariables outputs = runCase.outputs();
        PrintWriter out = spec.commandLine().getOut();
        int step = Math.max(LANES, VALUES_AT_ONCE / problem.solutionSize());
        for (int first = 0; first < points.length; first += step) {
            double[][] part = Arrays.copyOfRange(points, first, Math.min(points.length, first + step));
            double[][] solutions = new double[part.length][problem.solutionSize()];
            Ensembles.evaluate(problem, method, ensemble, first, part, solutions);
            out.print(layout.addRealisations(
                    new Csv(first == 0 ? ResultFile.REALISATIONS.header() : ""),
                    first,
                    outputs.of(new Solutions(problem.shape(), part, solutions)).values()));
            if (out.checkError()) {
                throw new StoreFailure("the output was closed, or its disk is full, before all samples were written.");
            }
        }
        return 0;
    }
}
