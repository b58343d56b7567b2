package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.shockuq.Gdal;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseReader;
import org.shockuq.casefile.Result;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.Doubles;
import org.shockuq.run.method.Catalogue;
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

    /** Each sample is held to a total that follows from its inputs by conservation. NetCDF's own program reads the results. */
    @ParameterizedTest
    @MethodSource("inPlane")
    void everyExampleInAPlaneConservesOnACoarseGrid(String example) throws IOException {
        String end = List.of("explosion", "riemann-2d").contains(example) ? "time.end=0.05" : "seed=3";
        Shell.run(example, folder, "mc.samples=6", "domain.spacing=null", "domain.cells=[24, 20]", end)
                .succeeded();
        RunFolder run = Shell.open(folder);
        Case runCase = Catalogue.STANDARD.read(run).runCase();
        double[] fields = Gdal.variable(
                folder.resolve("mc/realisations.nc"), runCase.variables().get(0));
        for (int sample = 0; sample < 6; sample++) {
            double[] point = runCase.sampler().point(sample);
            ToDoubleFunction<String> input =
                    name -> point[runCase.problem().inputs().offset(name)];
            int after = (sample + 1) * fields.length / 6;
            // In the Riemann problem the top row is a shock tube, which is fed from the left.
            int cells = "riemann-2d".equals(example) ? 24 : 24 * 20;
            double mean = Arrays.stream(fields, after - cells, after).average().orElseThrow();
            switch (example) {
                case "explosion" ->
                    assertThat(mean)
                            .isCloseTo(
                                    0.125 + 0.875 * Math.PI * Math.pow(input.applyAsDouble("radius"), 2), within(1e-5));
                case "radial-dam-break" ->
                    assertThat(25 * mean)
                            .isCloseTo(
                                    25
                                            + (input.applyAsDouble("depth") - 1)
                                                    * Math.PI
                                                    * Math.pow(input.applyAsDouble("radius"), 2),
                                    within(1e-4));
                case "flood" -> assertThat(75 * mean).isCloseTo(16 * input.applyAsDouble("level"), within(1e-8));
                case "kelvin-helmholtz" -> assertThat(mean).isCloseTo(1.5, within(1e-4));
                case "riemann-2d" ->
                    assertThat(mean)
                            .isCloseTo(0.5313 + 0.4687 * input.applyAsDouble("x0") + 0.7276 * 0.05, within(1e-6));
                default ->
                    assertThat(example)
                            .as("an example with no total to be held to")
                            .isEqualTo("valley");
            }
        }
        if ("valley".equals(example)) {
            assertTheValleyTakesInItsHydrograph(run, runCase);
        }
    }

    /** The hydrograph has a row every five minutes, and the run lasts from the second row for an hour. */
    private static void assertTheValleyTakesInItsHydrograph(RunFolder run, Case runCase) throws IOException {
        List<String> rows =
                Files.readAllLines(Path.of(Shell.CASES + "valley-flow.csv")).subList(3, 16);
        double[] flow = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.replaceFirst(".*,", "")))
                .toArray();
        double volume = 300 * Doubles.sum(12, row -> (flow[row] + flow[row + 1]) / 2);
        double size = Doubles.mean(
                6,
                sample -> runCase.sampler()
                        .point(sample)[runCase.problem().inputs().offset("size")]);
        JsonNode balance = run.summary().of(Result.MC).details().json().path("volume_balance");
        assertThat(balance.path("in").asDouble()).isCloseTo(size * volume, withinPercentage(0.01));
        assertThat(balance.path("largest_relative_remainder").asDouble(1)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @MethodSource("onLine")
    void everyExampleRunsAndEstimatesItsErrorWithinAFactorOfTwo(String example) {
        // A fifth-order solve, or a river that settles, on its own grid would take most of this test's time.
        String cells =
                List.of("shu-osher", "river-bump").contains(example) ? "domain.cells=80" : "seed=" + example.length();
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
