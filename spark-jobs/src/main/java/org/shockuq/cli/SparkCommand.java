package org.shockuq.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.CaseArchive;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.page.Page;
import org.shockuq.report.RunReport;
import org.shockuq.run.Session;
import org.shockuq.run.cost.Workload;
import org.shockuq.run.method.Plan;
import org.shockuq.run.work.Progress;
import org.shockuq.spark.Cluster;
import org.shockuq.spark.Deployment;
import org.shockuq.store.Folder;
import org.shockuq.store.Json;
import org.shockuq.store.Lease;
import org.shockuq.store.ReportFile;
import org.shockuq.store.RunFolder;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command that runs on Spark and writes a folder. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class SparkCommand implements Callable<Integer> {
    /** What the help says of Spark's options. */
    static final String SPARK_OPTIONS =
            "%nThe launcher passes Spark's own options through: --deploy-mode, --conf, --driver-memory, --executor-memory, --num-executors and the others of spark-submit.";

    /** The launcher sets this variable to 1 if errors go to a terminal. */
    static final String TERMINAL = "SHOCKUQ_TERMINAL";

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results, as a path or a URI. Default: one under runs/.")
    private @Nullable String out;

    @Option(names = "--master", paramLabel = "URL", description = "The Spark master. Default: local[*].")
    private @Nullable String master;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "Tasks per job; results do not depend on it. Default: one per core on one machine, and more on a cluster.")
    private @Nullable Integer partitions;

    @Option(
            names = "--checkpoint-seconds",
            paramLabel = "S",
            description = "About how often finished work is saved. Default: ${DEFAULT-VALUE}.")
    private double checkpointSeconds = 10;

    @Option(
            names = "--force",
            description = "Replaces the folder's finished run, of whatever case, with one computed afresh.")
    private boolean force;

    @Option(names = "--receipt", hidden = true)
    private @Nullable String receipt;

    @Option(names = "--submit", hidden = true)
    private @Nullable String submit;

    @Option(names = "--wait", hidden = true)
    private Submission.Waiter waiting = Submission.Waiter.SUBMIT;

    @Option(names = "--packed", hidden = true)
    private @Nullable String packed;

    /** The user's cases, read from {@code source}. */
    List<Plan> cases(FileSource source, Folder folder) {
        return List.of();
    }

    /** Where the case's files come from. */
    FileSource source() {
        return packed == null ? FileSource.DIRECT : CaseArchive.decode(packed);
    }

    /** The folder's name under runs/ when --out is not given. */
    abstract String defaultName();

    /** Does the work, and returns the exit status. */
    abstract int execute(Session session, Folder folder, PrintWriter results);

    @Override
    public Integer call() {
        if (partitions != null) {
            BadSetting.requireBetween("--partitions", partitions, 1, 1_000_000);
        }
        BadSetting.requirePositive("--checkpoint-seconds", checkpointSeconds);
        if (out != null && out.isBlank()) {
            throw new BadSetting("--out", "is empty. Name a folder.");
        }
        if (submit != null && (out == null || !new Location(out).isUri())) {
            throw new BadSetting(
                    "--out",
                    "in cluster mode it must be a URI that the driver and this machine both reach, such as hdfs://HOST/runs/NAME.");
        }
        Folder folder = Folder.at(new Location(out != null ? out : "runs/" + defaultName()));
        CommandLine terminal = spec.commandLine();
        if (submit != null) {
            // Bad input never reaches the queue.
            CaseArchive archive = new CaseArchive(new TreeMap<>());
            cases(archive.collecting(), folder).forEach(Workload::of);
            Lease.requireClaimable(folder);
            String token = UUID.randomUUID().toString();
            return new Submission(folder, token, terminal.getOut(), terminal.getErr())
                    .run(submit, archive.encode(), waiting);
        }
        if (receipt == null) {
            return onCluster(folder, terminal.getOut());
        }
        // YARN attempts a driver again after any failure, but one that was reported would only come again.
        Optional<Integer> reported = Submission.reported(folder, receipt);
        if (reported.isPresent()) {
            return reported.get();
        }
        StringWriter text = new StringWriter();
        int status;
        try {
            status = onCluster(folder, new PrintWriter(text));
        } catch (RuntimeException | OutOfMemoryError fault) {
            status = Main.report(fault, new PrintWriter(text));
        }
        terminal.getOut().print(text);
        Submission.leaveReceipt(folder, receipt, status, text.toString());
        return status;
    }

    private int onCluster(Folder folder, PrintWriter results) {
        Progress progress = new Progress(spec.commandLine().getErr(), "1".equals(System.getenv(TERMINAL)));
        try (Cluster cluster =
                new Cluster(Optional.ofNullable(master), partitions == null ? 0 : partitions, progress::say)) {
            String submission = Optional.ofNullable(receipt)
                    .or(Deployment::submission)
                    .orElseGet(() -> UUID.randomUUID().toString());
            Session session = new Session(
                    Main.catalogue(spec), cluster, progress, checkpointSeconds, force, submission, RunReport::html);
            return execute(session, folder, results);
        }
    }

    /** Tells of an error after some results. In cluster mode it goes with them into the receipt. */
    void complain(PrintWriter results, String error) {
        results.flush();
        (receipt == null ? spec.commandLine().getErr() : results).println(Main.oneLine(error));
    }

    /** Writes a sweep's or the paper's page and table, and says where they are. */
    static void publish(Page page, String table, byte[] rows, Folder folder, PrintWriter results) {
        ReportFile.requireRoom(folder, Page.FILE, table);
        folder.write(Page.FILE, Json.compact(page));
        folder.write(table, rows);
        ReportFile.write(folder, page.html());
        results.println("\nReport: " + folder.location().child(RunFolder.REPORT).text());
    }
}
