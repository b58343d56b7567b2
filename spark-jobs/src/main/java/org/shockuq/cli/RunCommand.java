package org.shockuq.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import org.shockuq.casefile.Case;
import org.shockuq.data.FileSource;
import org.shockuq.output.Observed;
import org.shockuq.output.QuantityDigest;
import org.shockuq.output.Volumes;
import org.shockuq.report.SummaryTables;
import org.shockuq.run.Run;
import org.shockuq.run.Session;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.Progress;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shockuq run}. */
@Command(
        name = "run",
        description = "Runs a case and writes its run folder. The same command goes on after a crash.",
        footer = SparkCommand.SPARK_OPTIONS)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RunCommand extends SparkCommand {
    @Mixin
    private CaseOptions options;

    @Override
    String defaultName() {
        return options.file().stem();
    }

    @Override
    List<Plan> cases(FileSource source, Folder folder) {
        return List.of(options.read(source, List.of()));
    }

    @Override
    int execute(Session session, Folder folder, PrintWriter results) {
        Plan asked = options.read(source(), List.of());
        RunFolder run = Run.execute(session, asked, folder);
        Summary summary = run.summary();
        Case runCase =
                session.catalogue().without(asked, summary.failed().keySet()).runCase();
        QuantityDigest digest = new QuantityDigest(run, runCase);
        UnaryOperator<String> place = name -> folder.location().child(name).text();
        results.println(SummaryTables.errors(summary, place).text());
        if (!runCase.problem().quantities().numbers().isEmpty()) {
            results.println(digest.table().text());
        }
        digest.remarks().forEach(results::println);
        Observed.sentences(run, runCase).forEach(results::println);
        Volumes.sentence(run, runCase).ifPresent(results::println);
        SummaryTables.warnings(runCase, summary).forEach(warning -> results.println("Warning: " + warning));
        SummaryTables.nextSteps(runCase, summary).forEach(results::println);
        SummaryTables.notes(summary).forEach(note -> results.println("Note on " + note));
        results.println((summary.samples() > 0
                        ? summary.samples() + (summary.samples() == 1 ? " sample in " : " samples in ")
                        : "Done in ")
                + Progress.duration(summary.wallSeconds()) + "; "
                + summary.kernels().get("driver") + " kernel on the driver, "
                + summary.kernels().get("executors") + " on the executors.");
        results.println("Report: " + place.apply(RunFolder.REPORT));
        summary.failed()
                .forEach((method, failure) -> complain(results, "error: " + SummaryTables.failure(method, failure)));
        return summary.failed().isEmpty() ? 0 : Main.FAILED;
    }
}
