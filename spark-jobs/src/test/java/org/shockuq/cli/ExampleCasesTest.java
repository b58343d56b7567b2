package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.casefile.CaseReader;
import org.shockuq.casefile.Result;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;

/** The case files that come with the product. */
class ExampleCasesTest {
    private static final String PUBLISHED = "burgers-as-published";

    @TempDir
    private Path folder;

    private static Stream<String> examples(boolean plane) {
        return Arrays.stream(new File(Shell.CASES).list())
                .filter(name -> name.endsWith(".conf"))
                .map(name -> name.replace(".conf", ""))
                .filter(name -> !PUBLISHED.equals(name) && isPlane(name) == plane)
                .sorted();
    }

    private static boolean isPlane(String example) {
        Location file = new Location(Shell.CASES + example + ".conf");
        return Catalogue.STANDARD
                .read(new CaseReader(file, List.of(), FileSource.DIRECT))
                .runCase()
                .problem()
                .domain()
                .isPlane();
    }

    static Stream<String> onLine() {
        return examples(false);
    }

    static Stream<String> inPlane() {
        return examples(true);
    }

    @ParameterizedTest
    @MethodSource("inPlane")
    void everyExampleInAPlaneRunsOnACoarseGrid(String example) {
        Shell.run(example, folder, "mc.samples=8", "domain.spacing=null", "domain.cells=[24, 20]")
                .succeeded();
        Rows rows = Shell.open(folder).rows(Result.MC, RunFolder.STATISTICS);
        assertThat(rows.distinct("y")).hasSize(20);
        assertThat(Arrays.stream(rows.numbers("variance")).max().orElseThrow()).isGreaterThan(1e-4);
    }

    @ParameterizedTest
    @MethodSource("onLine")
    void everyExampleRunsAndEstimatesItsErrorWithinAFactorOfTwo(String example) {
        // A fifth-order solve, or a river that settles, on its own grid would take most of this test's time.
        String cells = List.of("shu-osher", "river-bump").contains(example) ? "domain.cells=80" : "seed=1";
        assertThat(runAndCheck(example, cells, 0.01)).doesNotContain("Warning: dbfe is poor");
    }

    @Test
    @Tag("slow")
    void thePublishedRecipeKnowsThatItIsPoor() {
        assertThat(runAndCheck(PUBLISHED, "seed=1", 0.07)).contains("Warning: dbfe is poor");
    }

    /** Returns what the run prints. */
    private String runAndCheck(String example, String setting, double greatestError) {
        Shell shell = Shell.run(example, folder, "mc.samples=300", setting).succeeded();
        Map<String, Summary.MethodSummary> methods =
                Shell.open(folder).summary().methods();
        Summary.MethodSummary surrogate = methods.getOrDefault("dbfe", methods.get("collocation"));
        double error = surrogate.errors().get("mc").l1();
        assertThat(surrogate.estimatedL1Error() / error).isBetween(0.5, 2.0);
        assertThat(error).isLessThan(greatestError);
        return shell.out();
    }
}
