package org.shockuq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.casefile.CaseReader;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.run.method.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The case that a command works on. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CaseOptions {
    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "CASE", description = "A case file, as a path or a URI.")
    private String file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replaces a setting of the case. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    Location file() {
        return new Location(file);
    }

    /** The case, with {@code more} settings laid over the user's own. */
    Plan read(FileSource source, List<String> more) {
        List<String> settings = Stream.concat(overrides.stream(), more.stream()).toList();
        return Main.catalogue(spec).read(new CaseReader(file(), settings, source));
    }
}
