package org.shockuq.cli;

import java.io.PrintWriter;
import java.util.List;
import org.shockuq.page.Page;
import org.shockuq.paper.PaperReport;
import org.shockuq.paper.PaperStudy;
import org.shockuq.run.Session;
import org.shockuq.store.Folder;
import org.shockuq.store.Lease;
import org.shockuq.store.ReportFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code shockuq paper}. */
@Command(
        name = "paper",
        description = "Runs every experiment of Tagade and Choi's paper, and draws its figures.",
        footer = SparkCommand.SPARK_OPTIONS)
final class PaperCommand extends SparkCommand {
    @Option(names = "--quick", description = "Uses a tenth of the samples and a longer time step.")
    private boolean quick;

    @Override
    String defaultName() {
        return quick ? "paper-quick" : "paper";
    }

    @Override
    @SuppressWarnings("try") // The lease is only held.
    int execute(Session session, Folder folder, PrintWriter results) {
        try (Lease unused = Lease.take(folder, session.submission())) {
            ReportFile.requireRoom(folder, Page.FILE, PaperReport.CLAIMS);
            PaperReport report = PaperReport.of(PaperStudy.run(session, folder, quick), quick);

            for (List<String> row : report.claims().rows()) {
                results.println(row.get(2) + ": " + row.get(0) + "\n    " + row.get(1));
            }
            publish(report.page(), PaperReport.CLAIMS, report.claimsCsv(), folder, results);
            return 0;
        }
    }
}
