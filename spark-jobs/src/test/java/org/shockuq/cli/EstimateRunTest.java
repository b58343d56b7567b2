package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shockuq.store.Summary;

/** What a run says of its errors, and what it does when one method fails. */
class EstimateRunTest {
    @TempDir
    private Path folder;

    private Summary.MethodSummary method(String label) {
        return Shell.open(folder).summary().methods().get(label);
    }

    @Test
    void everyMethodsTotalErrorIsThatAgainstTheExactSolution() throws IOException {
        Shell shell = Shell.run(
                        "burgers-paper",
                        folder,
                        "domain.cells=50",
                        "methods=[mc,exact,mlmc,dbfe,gpc,collocation]",
                        "mc.samples=1024",
                        "mc.sampler=sobol")
                .succeeded();
        for (String label : List.of("mc", "dbfe-raw", "dbfe", "gpc", "collocation")) {
            assertThat(method(label).estimatedTotalL1Error()
                            / method(label).errors().get("exact").l1())
                    .as(label)
                    .isBetween(0.5, 2.0);
        }
        assertThat(method("mlmc").estimatedTotalL1Error())
                .isEqualTo(method("mc").estimatedTotalL1Error());
        assertThat(method("mc").cost().fullSolves()).isEqualTo(1024);
        assertThat(method("gpc").spendNextOn()).isEqualTo("surrogate");
        assertThat(shell.out()).contains("full solves", "estimated total error");
        assertThat(folder.resolve("report.html")).content().contains("from the grid", "the variance of u");
        assertThat(folder.resolve("dbfe/surrogate.json")).content().contains("\"format_version\":2");
        Path inputs = Files.writeString(folder.resolve("inputs.csv"), "g.1,g.2,g.3\n0.3,-1,0.5\n");
        Function<String, double[]> drawn = label -> Shell.call("sample", folder, "--method", label, "--inputs", inputs)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[4]))
                .toArray();
        assertThat(drawn.apply("dbfe")).containsExactly(drawn.apply("exact"), within(0.02));
    }

    /** The scheme is exact once the shock has left, which it has in all but a few samples in a hundred. */
    private Shell leavingShock(String one, String other) {
        return Shell.run(
                "burgers-step",
                folder,
                "domain.cells=60",
                "time={end=0.125,outputs=[0.125]}",
                "methods=mc",
                "mc.sampler=sobol",
                one,
                other,
                "--force");
    }

    /** The source is NaN for one sample in 200, which the first 64 solves miss. */
    @Test
    void aCheckWhoseFurtherSolvesFailKeepsItsEstimateAndSaysSo() {
        assertThat(leavingShock("equation.source=if(t > 0.12, 1e-15*sqrt(abs(xi - 0.504) - 0.005), 0)", "mc.samples=8")
                        .succeeded()
                        .out())
                .contains("More solves were tried, but check sample")
                .doesNotContain("Raise estimate.solves");
        assertThat(method("mc").estimatedTotalL1Error()).isPositive();
    }

    @Test
    void anErrorThatLiesInRareSamplesGetsMoreSolvesOrANote() {
        assertThat(leavingShock("methods=[mc,exact]", "mc.samples=4096")
                        .succeeded()
                        .out())
                .doesNotContain("rare samples");
        assertThat(Shell.open(folder).summary().estimate().solves()).isGreaterThan(64);
        assertThat(method("mc").estimatedTotalL1Error()
                        / method("mc").errors().get("exact").l1())
                .isBetween(0.5, 2.0);
        assertThat(leavingShock("estimate.solves=64", "mc.samples=8")
                        .succeeded()
                        .out())
                .contains("rare samples", "Raise estimate.solves from 64");
    }

    /** With u = 10 + xi, the grid is exact. The mean's expected error is √(2/π) √(1/3n), and the variance's √(2/π) √(0.8/n) of itself. */
    @Test
    void theBudgetPointsToTheSamplesOrToTheGrid() {
        Shell.run(
                        "burgers-step",
                        folder,
                        "initial.u=10 + xi",
                        "methods=mc",
                        "boundary={left=outflow,right=outflow}",
                        "mc.samples=2000",
                        "domain.cells=8")
                .succeeded();
        Summary.Budget budget = method("mc").errorBudget().get("u");
        assertThat(budget.mean().sampling()).isCloseTo(0.798 * Math.sqrt(1 / 6000.0) / 10, withinPercentage(5));
        assertThat(budget.variance().sampling()).isCloseTo(0.798 * Math.sqrt(0.8 / 2000), withinPercentage(10));
        assertThat(method("mc").spendNextOn()).isEqualTo("sampling");

        assertThat(Shell.run(
                                "sod",
                                folder,
                                "methods=mc",
                                "domain.cells=25",
                                "mc.samples=2048",
                                "mc.sampler=sobol",
                                "--force")
                        .succeeded()
                        .out())
                .contains("Spend next on domain.cells.");
    }

    @Test
    void aToleranceThatCannotBeMetSaysWhy() {
        assertThat(Shell.run(
                                "sod",
                                folder,
                                "methods=collocation",
                                "domain.cells=40",
                                "mc.samples=16",
                                "surrogate.tolerance=1e-7")
                        .succeeded()
                        .out())
                .containsPattern("Warning: collocation cannot meet surrogate.tolerance: .* Raise domain.cells.");
    }

    @Test
    void withoutFinerGridsThereIsNoTotalError() {
        Shell.run("burgers-step", folder, "mc.samples=16", "domain.cells=40", "estimate.refinement=1")
                .succeeded();
        assertThat(method("dbfe").estimatedL1Error()).isNotNull();
        assertThat(method("dbfe").estimatedTotalL1Error()).isNull();
    }

    @Test
    void aMethodThatFailsInItsSolveLeavesTheOthersAndNamesTheCause() throws IOException {
        String[] settings = {
            "initial.energy=if(x < 0.5 + 0.05*xi, 2500, 0.025)",
            "time={end=0.01,outputs=[0.01]}",
            "domain.cells=50",
            "mc.samples=20",
            "dbfe.integrator=published"
        };
        Shell shell = Shell.run("sod", folder, settings);
        assertThat(shell.status()).isEqualTo(1);
        assertThat(shell.err())
                .containsPattern("error: dbfe sample .* A full solve at these inputs succeeds")
                .doesNotContain("Check the formulas", "\tat ");
        assertThat(Shell.open(folder).summary().methods()).containsOnlyKeys("mc");
        assertThat(Shell.open(folder).summary().failed()).containsOnlyKeys("dbfe");
        Map<String, String> tables = Shell.tables(folder);

        Files.delete(folder.resolve("report.html"));
        Shell.call("report", folder).succeeded();
        assertThat(folder.resolve("report.html")).content().contains("The run has no results of dbfe");
        assertThat(Shell.run("sod", folder, settings).err()).contains("resuming with 20 samples");
        assertThat(Shell.tables(folder)).containsKey("mc/statistics.csv").isEqualTo(tables);
    }

    /** The source is NaN for one sample in a thousand, which no node and no check meets. */
    @Test
    void aMethodThatFailsInTheSamplingLeavesTheOthersButNeverCostsFinishedResults() {
        Function<String, Shell> run = extra -> Shell.run(
                "burgers-step",
                folder,
                "equation.source=if(t > 0.005, 1e-9*sqrt(abs(xi - 0.5003) - 0.001), 0)",
                "methods=[mc,gpc]",
                "domain.cells=16",
                "estimate.solves=2",
                extra);
        run.apply("mc.samples=8").succeeded();
        assertThat(run.apply("mc.samples=8000").status()).isEqualTo(1);
        assertThat(Shell.open(folder).summary().methods()).containsKeys("mc", "gpc");

        Shell forced = run.apply("--force");
        assertThat(forced.status()).isEqualTo(1);
        assertThat(forced.err()).contains("error: mc sample");
        assertThat(Shell.open(folder).summary().methods()).containsOnlyKeys("gpc");
        assertThat(folder.resolve("mc")).doesNotExist();
    }
}
