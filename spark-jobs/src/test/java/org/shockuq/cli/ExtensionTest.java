package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.casefile.Section;
import org.shockuq.method.collocation.Collocation;
import org.shockuq.model.Solves;
import org.shockuq.output.Findings;
import org.shockuq.output.MethodResult;
import org.shockuq.output.Output;
import org.shockuq.output.Plots;
import org.shockuq.output.ResultWriter;
import org.shockuq.page.Page;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.SurrogateDetails;
import org.shockuq.run.method.SurrogateMethod;
import org.shockuq.run.work.SavedReferences;
import org.shockuq.run.work.SavedSolves;
import org.shockuq.run.work.Timed;
import org.shockuq.run.work.Workspace;
import org.shockuq.store.Layout;
import org.shockuq.store.Rows;
import org.shockuq.store.RunFolder;
import org.shockuq.store.Summary;
import org.shockuq.surrogate.Effort;
import org.shockuq.surrogate.NodeSolution;

/** A method and an output that the product does not have, each added as one class and one line. */
class ExtensionTest {
    private static final Catalogue EXTENDED = new Catalogue(
            with(Catalogue.STANDARD.methods(), LinearMethod.TYPE), with(Catalogue.STANDARD.outputs(), PowerMean::new));

    @TempDir
    private Path folder;

    /** A fit that is linear in the inputs, through a few full solves. */
    private static final class LinearMethod extends SurrogateMethod {
        static final Result LINEAR = new Result("linear", Result.Provenance.SURROGATE, 7);
        static final Type TYPE = new Type(LINEAR.label(), LinearMethod::new, "linear");

        record Fit(int solves) implements Summary.Detail {}

        private final int solves;

        LinearMethod(Section root) {
            super(root, null, Optional.empty(), LINEAR);
            this.solves = (int) root.section("linear").whole("solves", "16", 8, 64);
        }

        @Override
        protected Effort.Freedom freedom(Case runCase) {
            return Effort.Freedom.none(solves);
        }

        @Override
        protected Solved solve(Workspace run, Effort effort, String stage) {
            SavedSolves saved = new SavedSolves(run, solves, 1, LINEAR.label());
            Timed<Solves> solved = saved.all(0);
            NodeSolution solution = new Collocation(solves, 1)
                    .of(run.problem(), saved.nodes(), solved.value().values());
            return new Solved(solution, solved.seconds(), solves, 0);
        }

        @Override
        public List<MethodResult> build(Workspace run, SavedReferences references) {
            return List.of(super.build(run, references).get(0).with(new Fit(solves)));
        }

        @Override
        protected Optional<String> advice() {
            return Optional.of("A straight line will not do.");
        }
    }

    /** power.csv: the mean of each value to the power {@code output.power}, if the case gives one. */
    private record PowerMean(int power) implements Output {
        PowerMean(Case runCase, Section keys) {
            this((int) keys.whole("power", "0", 0, 4));
        }

        @Override
        public boolean covers(Result result) {
            return power > 0;
        }

        @Override
        public Map<String, Function<Block, double[]>> sums(Result result) {
            return Map.of(
                    "powers",
                    block -> IntStream.range(0, block.values().shape().size())
                            .mapToDouble(i -> Arrays.stream(block.values().values())
                                    .mapToDouble(values -> Math.pow(values[i], power))
                                    .sum())
                            .toArray());
        }

        @Override
        public void write(Findings findings, ResultWriter files) {
            double[] sums = findings.samples().total("powers");
            Layout layout = findings.run.layout();
            files.fieldTable(
                    "power.csv",
                    layout.columns() + ",mean",
                    csv -> layout.indices()
                            .forEach(i -> csv.row(
                                    layout.place(i),
                                    layout.shown(i, sums[i] / findings.samples().count()))));
        }

        @Override
        public List<Page.Part> draw(Plots plots) {
            return List.of(Page.Part.of(
                    "Powers",
                    "",
                    plots.alongX(
                            view -> Stream.of(view.curves("Mean power", "power", "power.csv", rows -> rows, "mean")))));
        }
    }

    private static <T> List<T> with(List<T> list, T added) {
        return Stream.concat(list.stream(), Stream.of(added)).toList();
    }

    private Shell run(String command, String... settings) {
        Stream<String> common = Stream.of(
                "time.outputs=[0]", "domain.cells=2100", "methods=[mc,linear]", "mc.sampler=sobol", "mc.samples=2048");
        return Shell.callWith(
                EXTENDED,
                Stream.of(
                                Stream.of(command, Shell.CASES + "burgers-step.conf"),
                                "run".equals(command)
                                        ? Stream.of("--out=" + folder, "--partitions=6")
                                        : Stream.<String>empty(),
                                Stream.concat(common, Arrays.stream(settings)).map(setting -> "--set=" + setting))
                        .flatMap(words -> words)
                        .toArray());
    }

    /** At t = 0, u = x + xi with xi uniform on [−1, 1]: it is linear in xi, and E[u²] = x² + 1/3. */
    @Test
    void theirResultsAreInTheRunFolder() throws IOException {
        assertThat(run("run", "initial.u=x + xi + 0*eta", "linear.solves=24", "output.power=2")
                        .succeeded()
                        .out())
                .contains("linear")
                .doesNotContain("Warning");
        RunFolder run = Shell.open(folder);
        for (Result result : List.of(Result.MC, LinearMethod.LINEAR)) {
            Rows rows = run.rows(result, "power.csv");
            assertThat(rows.numbers("mean"))
                    .hasSize(2100)
                    .containsExactly(
                            Arrays.stream(rows.numbers("x"))
                                    .map(x -> x * x + 1.0 / 3)
                                    .toArray(),
                            within(3e-3));
        }
        Summary.MethodSummary linear = run.summary().of(LinearMethod.LINEAR);
        assertThat(linear.errors().get("mc").l1()).isLessThan(1e-12);
        assertThat(linear.details().as(LinearMethod.Fit.class).solves()).isEqualTo(24);
        assertThat(linear.details().as(SurrogateDetails.Chaos.class).chaosDegree())
                .containsExactly(1);
        assertThat(run.summary().files())
                .containsKeys("linear/statistics.csv", "linear/shocks.csv", "linear/sobol.csv");
        assertThat(folder.resolve("case.conf")).content().contains("linear.solves = 24", "output.power = 2");
        assertThat(folder.resolve("report.html")).content().contains("Mean power at t = 0", "linear mean");
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "xi,eta\n0.5,0\n");
        String first = Shell.callWith(EXTENDED, "sample", folder, "--method", "linear", "--inputs", inputs)
                .succeeded()
                .out()
                .lines()
                .toList()
                .get(1);
        assertThat(Double.parseDouble(first.split(",", -1)[4])).isCloseTo(0.5 + 0.5 / 2100, within(1e-12));
    }

    @Test
    void theMethodsKeysCostAndAdviceReachTheUser() {
        assertThat(run("check").succeeded().out()).contains("linear.solves = 16", "#   linear: ");
        assertThat(run("check", "linear.sloves=9").err()).contains("Did you mean 'solves'?");
        assertThat(run("run", "domain.cells=20").succeeded().out())
                .containsPattern("linear is poor here: .* A straight line will not do.");
    }

    private Shell extendReleased(Catalogue catalogue, String... settings) throws IOException {
        Path run = ReleasedRunTest.copy("scalar", folder.resolve("run"));
        return Shell.callWith(
                catalogue,
                Stream.concat(
                                Stream.of("run", run.resolve("case.conf"), "--out", run, "--set=mc.samples=600"),
                                Arrays.stream(settings))
                        .toArray());
    }

    @Test
    void newKeysAtTheirDefaultsLeaveAReleasedRunTheSameCase() throws IOException {
        extendReleased(EXTENDED, "--set=linear.solves=1.6e1").succeeded();
        assertThat(Shell.open(folder.resolve("run")).summary().samples()).isEqualTo(600);
        assertThat(folder.resolve("run/case.conf")).content().contains("linear.solves = 16", "output.power = 0");
    }

    @Test
    void aNewKeyAtAnotherValueMakesAnotherCase() throws IOException {
        assertThat(extendReleased(EXTENDED, "--set=output.power=2").err()).contains("another case");
    }

    @Test
    void aRunIsSampledAgainForAnOutputThatNeedsANewSum() throws IOException {
        Catalogue always = new Catalogue(
                Catalogue.STANDARD.methods(), with(Catalogue.STANDARD.outputs(), (runCase, keys) -> new PowerMean(1)));
        extendReleased(Catalogue.STANDARD).succeeded();
        Path file = folder.resolve("run/case.conf");
        assertThat(Shell.callWith(always, "run", file, "--out", file.getParent(), "--set=mc.samples=700")
                        .succeeded()
                        .err())
                .contains("starting afresh")
                .doesNotContain("resuming");
        RunFolder run = Shell.open(folder.resolve("run"));
        assertThat(run.rows(Result.MC, "power.csv").numbers("mean"))
                .containsExactly(run.rows(Result.MC, "statistics.csv").numbers("mean"), within(1e-13));
    }
}
