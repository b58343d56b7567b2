package org.shockuq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.run.Run;
import org.shockuq.run.method.Catalogue;
import org.shockuq.spark.Deployment;
import org.shockuq.spark.DriverHeap;
import org.shockuq.store.RunFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, for the launcher and for plain spark-submit. */
@Command(
        name = "shockuq",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "Uncertainty quantification for flows with shocks.",
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            SampleCommand.class,
            ReportCommand.class,
            SweepCommand.class,
            PaperCommand.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private final Catalogue catalogue;

    private Main(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /** The methods and outputs that a command may use. */
    static Catalogue catalogue(CommandLine.Model.CommandSpec command) {
        return ((Main) command.root().userObject()).catalogue;
    }

    /** Runs one command. */
    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16));
        boolean shared = Deployment.isShared();
        if (shared) {
            Location.useSettings(Deployment::hadoopSettings);
        } else {
            DriverHeap.watch();
        }
        int status = execute(
                Catalogue.STANDARD, arguments, out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true));
        if (status != 0 && shared) {
            // The platform learns of a failure by an exception, since an exit would end its session too.
            throw new IllegalStateException("shockuq ended with status " + status + "; the lines above say why.");
        }
        // YARN takes any call of System.exit for a failure, unless it has been told otherwise first.
        if (status != 0) {
            // A supervised driver is started again until it exits with 0, which would not mend a reported failure.
            System.exit(Deployment.isSupervised() ? 0 : status);
        }
    }

    /** Runs one command and returns its exit status. */
    static int execute(Catalogue catalogue, String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine commands = new CommandLine(new Main(catalogue))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, given) -> {
                    err.println("error: " + fault.getMessage());
                    CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
                    err.print(fault.getCommandLine().getHelp().fullSynopsis());
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err));
        try {
            return commands.execute(arguments);
        } catch (OutOfMemoryError e) {
            return report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Tells the user what went wrong, and returns the exit status. Only a fault of this program has a stack trace. */
    static int report(Throwable fault, PrintWriter err) {
        if (DriverHeap.isCauseOf(fault)) {
            err.println(
                    "error: out of memory. Raise --driver-memory, or use fewer cells, output times or methods. Finished work is kept.");
        } else if (RunFailure.isExplained(fault)) {
            err.println(oneLine("error: " + fault.getMessage()));
        } else {
            err.println("error: shockuq has a fault of its own. Please report what follows, with your case file.");
            fault.printStackTrace(err);
        }
        return fault instanceof BadSetting ? BAD_INPUT : FAILED;
    }

    static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"shockuq " + Run.VERSION};
        }
    }
}
