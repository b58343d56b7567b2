package org.shockuq.cli;

import java.util.Optional;
import org.shockuq.data.Location;
import org.shockuq.page.Page;
import org.shockuq.report.RunReport;
import org.shockuq.store.Folder;
import org.shockuq.store.ReportFile;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code shockuq report}. */
@Command(name = "report", description = "Rebuilds report.html from the folder of a run, a sweep or the paper.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "DIR", description = "The folder, as a path or a URI.")
    private String place;

    @Override
    public void run() {
        Folder folder = Folder.at(new Location(place));
        Optional<byte[]> stored = folder.exists(Summary.FILE) ? Optional.empty() : folder.read(Page.FILE);
        if (stored.isPresent()) {
            Page page = RunFolder.versioned(stored.get(), Page.class, Page.FILE);
            ReportFile.write(folder, page.html());
        } else {
            RunFolder run = RunFolder.open(folder);
            ReportFile.write(folder, RunReport.html(Main.catalogue(spec).read(run), run));
        }
        String report = folder.location().child(RunFolder.REPORT).text();
        spec.commandLine().getOut().println("Report: " + report);
    }
}
