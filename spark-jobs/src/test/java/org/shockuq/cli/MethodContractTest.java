package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.casefile.Result;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;

/**
 * What every method must do, on a line and in a plane. A method inherits these tests by being in the catalogue.
 *
 * <p>The problem is Burgers' equation from u = a x, with a uniform on [0.5, 1.5]. Its solution is u = a x/(1 + a t).
 */
class MethodContractTest {
    private static final int CELLS = 24;

    /** The mean and the variance of a/(1 + a/2), in closed form. */
    private static final double MEAN = 2 - 4 * Math.log(1.4);

    private static final double VARIANCE = 16 * (1 / 2.5 - 1 / 3.5) - Math.pow(4 * Math.log(1.4), 2);

    @TempDir
    private Path folder;

    static Stream<Arguments> methods() {
        return Catalogue.STANDARD.methods().stream()
                .flatMap(type -> Stream.of(Arguments.of(type.name(), false), Arguments.of(type.name(), true)));
    }

    private Shell run(String method, boolean plane, String out, int samples, int partitions) throws IOException {
        String text = """
                equation.name = burgers
                domain { left = 0, right = 1, cells = 24 }
                time.end = 0.5
                random.a { type = uniform, lower = 0.5, upper = 1.5 }
                initial.u = "a*x"
                boundary { left = 0, right = outflow }
                """
                + (plane
                        ? "domain { bottom = 0, top = 1, cells = [24, 4] }, boundary { bottom = periodic, top = periodic }\n"
                        : "")
                + "methods = [" + method + "], mc.samples = " + samples + ", seed = " + method.length();
        return Shell.call(
                "run",
                Files.writeString(folder.resolve("case.conf"), text),
                "--out",
                folder.resolve(out),
                "--partitions=" + partitions);
    }

    @ParameterizedTest(name = "{0}, in a plane: {1}")
    @MethodSource("methods")
    void itIsRightRepeatableAndReadableAgain(String method, boolean plane) throws IOException {
        Shell first = run(method, plane, "fresh", 600, 1);
        if (plane && first.status() == 2) {
            assertThat(first.err()).contains("does not run in two dimensions");
            return;
        }
        first.succeeded();
        RunFolder run = Shell.open(folder.resolve("fresh"));
        Result answer = Catalogue.STANDARD.read(run).runCase().leading();
        assertMoments(run.rows(answer, RunFolder.STATISTICS));
        assertThat(run.summary().of(answer).warnings()).isEmpty();
        assertRealisation(answer);

        run(method, plane, "extended", 300, 5).succeeded();
        run(method, plane, "extended", 600, 3).succeeded();
        assertThat(Shell.tables(folder.resolve("extended"))).isEqualTo(Shell.tables(folder.resolve("fresh")));
    }

    /** In the middle, away from the ends where the scheme is of first order. A variance from 600 samples is within 15% at four standard errors. */
    private static void assertMoments(Rows rows) {
        for (int cell = CELLS / 3; cell < 2 * CELLS / 3; cell++) {
            double x = (cell + 0.5) / CELLS;
            double error = rows.numbers("mean_stderr")[cell];
            assertThat(error).isLessThan(1.2 * x * Math.sqrt(VARIANCE / 600));
            assertThat(rows.numbers("mean")[cell]).isCloseTo(MEAN * x, within(4 * error + 1e-3 * x));
            assertThat(rows.numbers("variance")[cell]).isCloseTo(VARIANCE * x * x, withinPercentage(15));
        }
    }

    private void assertRealisation(Result answer) throws IOException {
        Shell sampled = Shell.call(
                "sample",
                folder.resolve("fresh"),
                "--method",
                answer.label(),
                "--inputs",
                Files.writeString(folder.resolve("a.csv"), "a\n1.2\n"));
        if (!answer.isSampled()) {
            assertThat(sampled.err()).contains("has no realisations");
            return;
        }
        assertThat(Rows.parse(sampled.succeeded().out()).numbers("value")[CELLS / 2])
                .isCloseTo(1.2 / 1.6 * (CELLS / 2.0 + 0.5) / CELLS, withinPercentage(0.1));
    }
}
