package org.shockuq.cli;

import java.io.PrintWriter;
import java.util.List;
import org.shockuq.data.FileSource;
import org.shockuq.page.Page;
import org.shockuq.report.SweepReport;
import org.shockuq.run.KeySweep;
import org.shockuq.run.Session;
import org.shockuq.run.Study;
import org.shockuq.run.method.Plan;
import org.shockuq.store.Folder;
import org.shockuq.store.Lease;
import org.shockuq.store.ReportFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shockuq sweep}. */
@Command(
        name = "sweep",
        description = "Runs a case at every combination of some keys' values, and gives one table and plot.",
        footer = SparkCommand.SPARK_OPTIONS)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand extends SparkCommand {
    @Mixin
    private CaseOptions options;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=A,B,C",
            description = "A key and its values. May be repeated.")
    private List<String> varied;

    @Override
    String defaultName() {
        return options.file().stem() + "-sweep";
    }

    @Override
    List<Plan> cases(FileSource source, Folder folder) {
        return KeySweep.of(varied).study(settings -> options.read(source, settings), folder).members().stream()
                .map(Study.Member::plan)
                .toList();
    }

    @Override
    @SuppressWarnings("try") // The lease is only held.
    int execute(Session session, Folder folder, PrintWriter results) {
        KeySweep sweep = KeySweep.of(varied);
        Study study = sweep.study(settings -> options.read(source(), settings), folder);
        try (Lease unused = Lease.take(folder, session.submission())) {
            ReportFile.requireRoom(folder, Page.FILE, SweepReport.FILE);
            List<Study.MemberRun> outcomes = study.run(session);
            SweepReport report = new SweepReport(sweep, outcomes);

            results.print(report.table().text());
            if (!report.quantities().rows().isEmpty()) {
                results.print("\n" + report.quantities().text());
            }
            String title = study.members().get(0).plan().runCase().title();
            publish(report.page(title), SweepReport.FILE, report.csv(), folder, results);
            return outcomes.stream().allMatch(outcome -> outcome.failure().isEmpty()) ? 0 : Main.FAILED;
        }
    }
}
