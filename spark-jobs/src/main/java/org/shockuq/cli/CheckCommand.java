package org.shockuq.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.casefile.Case;
import org.shockuq.data.FileSource;
import org.shockuq.math.Numbers;
import org.shockuq.preflight.InputTails;
import org.shockuq.random.InputSpace;
import org.shockuq.random.SpatialField;
import org.shockuq.run.CaseRemarks;
import org.shockuq.run.cost.Memory;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shockuq check}. */
@Command(name = "check", description = "Validates a case, and prints its resolved settings and rough cost.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Mixin
    private CaseOptions options;

    @Override
    public void run() {
        Plan plan = options.read(FileSource.DIRECT, List.of());
        Case runCase = plan.runCase();
        Workload workload = Workload.timed(plan);
        PrintWriter out = spec.commandLine().getOut();
        out.println(plan.text().settings());
        if (!plan.text().files().isEmpty()) {
            out.println("# The data files were read; the paths above are where a run folder keeps its copies.");
        }
        InputSpace inputs = runCase.problem().inputs();
        for (String name : inputs.names()) {
            if (inputs.input(name) instanceof SpatialField field && field.totalVariance() > 0) {
                String share = Numbers.brief(100 * field.shareOfTerms(), 3);
                Stream<String> values = Arrays.stream(field.eigenvalues()).mapToObj(value -> Numbers.brief(value, 8));
                out.println("# " + name + ": " + field.terms() + " terms carry " + share + "% of the variance"
                        + (field.keepsVariance() ? ", and take over the rest" : "") + "; eigenvalues "
                        + String.join(", ", values.limit(10).toList()) + (field.terms() > 10 ? ", ..." : ""));
            }
        }
        String names =
                inputs.dimension() > 12 ? inputs.dimension() + " coordinates" : String.join(", ", inputs.columns());
        out.println("# The case is valid. Random inputs: " + (names.isEmpty() ? "none" : names) + ".");
        CaseRemarks.warnings(runCase).forEach(warning -> out.println("# Warning: " + warning));
        InputTails.warnings(runCase.problem(), runCase.sampling().samples())
                .forEach(warning -> out.println("# Warning: " + warning));
        out.println("# Rough cost, at " + Numbers.brief(workload.steps()) + " steps per solve"
                + (runCase.sampling().tolerance() > 0 ? ", if mc.tolerance does not stop it sooner:" : ":"));
        workload.cpuSeconds()
                .forEach((result, seconds) ->
                        out.println("#   " + result.label() + ": " + Progress.duration(seconds) + " of CPU time"));
        out.println("#   error estimates: " + Progress.duration(workload.estimateSeconds()) + " of CPU time");
        printMemory(workload, out);
    }

    private static void printMemory(Workload workload, PrintWriter out) {
        Memory memory = workload.memory().most();
        double least = Memory.OF_SPARK + workload.memory().least().driver();
        double most = Memory.OF_SPARK + memory.driver();
        out.println("#   driver memory: " + Progress.gigabytes(most)
                + (least < 0.8 * most
                        ? ", or " + Progress.gigabytes(least) + " if the surrogate's first nodes do"
                        : ""));
        out.println("#   executor memory: " + Progress.gigabytes(Memory.OF_SPARK + memory.executor()) + ", and "
                + Progress.gigabytes(memory.executorCore()) + " more per core");
        if (workload.sharded()) {
            out.println("#   checkpoints: " + Progress.gigabytes(memory.disk())
                    + ", in a run folder that the executors must see");
            return;
        }
        double sharded = Memory.OF_SPARK + workload.memory(true).most().driver();
        if (sharded < 0.5 * most) {
            out.println("#   A driver with " + Progress.gigabytes(sharded)
                    + " does too, if the executors see the run folder.");
        }
    }
}
