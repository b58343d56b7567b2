package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.shockuq.data.Location;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.Folder;
import org.shockuq.store.RunFolder;

/**
 * One command, run in this JVM.
 *
 * @param status its exit status
 */
record Shell(int status, String out, String err) {
    static final String CASES = "../conf/cases/";

    static Shell call(Object... arguments) {
        return callWith(Catalogue.STANDARD, arguments);
    }

    static Shell callWith(Catalogue catalogue, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                catalogue,
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Shell(status, out.toString(), err.toString());
    }

    /** Runs an example with settings; a setting that begins with a dash is a flag. */
    static Shell run(String example, Path folder, String... settings) {
        return call(Stream.concat(
                        Stream.of("run", CASES + example + ".conf", "--out", folder),
                        Arrays.stream(settings).map(setting -> setting.startsWith("-") ? setting : "--set=" + setting))
                .toArray());
    }

    Shell succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    static RunFolder open(Path folder) {
        return RunFolder.open(Folder.at(new Location(folder.toString())));
    }

    /** The checksums of a run's tables and surrogates, by path. */
    static Map<String, String> tables(Path run) {
        return open(run).summary().files().entrySet().stream()
                .filter(file -> file.getKey().matches(".*\\.(csv|json)"))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
