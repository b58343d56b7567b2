package org.shockuq.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command writes or deletes only what a run of ours made. */
class UsersFilesTest {
    private static final String CASE = """
            define.flow.file = flow.csv
            equation { name = scalar, flux = u }, domain { left = 0, right = 1, cells = 8 }, time.end = 0.1
            random.a { type = uniform, lower = 1, upper = 2 }, initial.u = 0, boundary { left = "a*flow", right = outflow }
            quantities.mass { of = u, space = integral }, methods = mc, mc.samples = 24, estimate.solves = 2
            """;

    @TempDir
    private Path folder;

    private Path out;

    @BeforeEach
    void files() throws IOException {
        out = folder.resolve("out");
        put(folder.resolve("study.conf"), CASE);
        put(folder.resolve("flow.csv"), "t,flow\n0,1\n1,2\n");
    }

    private static Path put(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Shell command(String name, String... more) {
        return Shell.call(Stream.concat(Stream.of(name, folder.resolve("study.conf"), "--out", out), Stream.of(more))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "case.conf",
                "summary.json",
                "report.html",
                "statistics.h5",
                "mc/quantities.csv",
                "case-data/1-define-flow.csv"
            })
    void aFileThatWouldBeReplacedStopsEvenAForcedRun(String name) throws IOException {
        Path mine = put(out.resolve(name), "mine");
        for (Shell shell : List.of(command("run"), command("run", "--force"))) {
            assertThat(shell.status()).isEqualTo(2);
            assertThat(shell.err()).contains(name, "Move it away");
            assertThat(mine).hasContent("mine");
        }
        Files.delete(mine);
        command("run").succeeded();
    }

    @Test
    void allOtherFilesStay() throws IOException {
        command("run").succeeded();
        List<Path> mine = new ArrayList<>();
        for (String name : List.of(
                "notes.txt",
                "mc/mine.csv",
                "case-data/more.csv",
                "checkpoints/0123456789abcdef/model.bin",
                "checkpoints/0123456789abcdef/staged/a",
                "checkpoints/" + Shell.open(out).summary().fingerprint() + "/notes.txt",
                ".claims/mine")) {
            mine.add(Files.setLastModifiedTime(put(out.resolve(name), name), FileTime.fromMillis(0)));
        }
        command("run", "--force").succeeded();
        command("run", "--force", "--set=seed=2").succeeded();
        assertThat(mine)
                .allSatisfy(
                        file -> assertThat(file).hasContent(out.relativize(file).toString()));
    }

    @Test
    void aResultThatHasBeenEditedIsKept() throws IOException {
        command("run", "--set=output.quantiles=[0.25]").succeeded();
        put(out.resolve("mc/quantities.csv"), "mine");
        put(out.resolve("mc/quantiles.csv"), "mine too");
        assertThat(command("run", "--force").succeeded().err()).contains("is kept as mc/quantities.csv.changed-1");
        assertThat(out.resolve("mc/quantities.csv.changed-1")).hasContent("mine");
        assertThat(out.resolve("mc/quantiles.csv")).hasContent("mine too");
        command("run").succeeded();
        assertThat(command("run", "--force", "--set=output.quantiles=[0.25]").err())
                .contains("mc/quantiles.csv", "Move it away");
        assertThat(out.resolve("mc/quantiles.csv")).hasContent("mine too");
        put(out.resolve("case.conf"), "mine");
        assertThat(command("run", "--force").err()).contains("case.conf has been edited");
        assertThat(out.resolve("case.conf")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sweep.csv", "figures.json", "report.html"})
    void norDoesASweepReplaceAny(String name) throws IOException {
        Path mine = put(out.resolve(name), "mine");
        assertThat(command("sweep", "--vary=seed=1", "--force").err()).contains(name, "Move it away");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void dataThatChangedSinceARunWasCutOffIsNamed() throws IOException {
        Path obstacle = Files.createDirectories(out.resolve("mc/realisations.csv"));
        assertThat(command("run").status()).isEqualTo(1);
        Files.delete(obstacle);
        put(folder.resolve("flow.csv"), "t,flow\n0,1\n1,3\n");
        put(out.resolve("checkpoints/0123456789abcdef/shockuq-data.json"), "");
        assertThat(command("run").succeeded().err()).startsWith("warning: flow.csv has changed");
        try (Stream<Path> cases = Files.list(out.resolve("checkpoints"))) {
            assertThat(cases).hasSize(1);
        }
    }
}
