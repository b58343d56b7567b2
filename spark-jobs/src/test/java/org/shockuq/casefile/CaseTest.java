package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.math.BadSetting;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

class CaseTest {
    private static final Path PAPER = Path.of("../conf/cases/burgers-paper.conf");

    @TempDir
    private Path folder;

    private static Plan read(Path file, String... overrides) {
        return read(new Location(file.toString()), List.of(overrides), FileSource.DIRECT);
    }

    private static Plan read(Location file, List<String> overrides, FileSource source) {
        return Catalogue.STANDARD.read(new CaseReader(file, overrides, source));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void everyExampleResolvesToACaseThatResolvesToItself() throws IOException {
        try (Stream<Path> files = Files.list(PAPER.getParent())) {
            assertThat(files.filter(file -> file.toString().endsWith(".conf")).map(file -> read(file)))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(plan -> {
                        Plan again = Catalogue.STANDARD.read(plan.text());
                        assertThat(again.text().settings())
                                .isEqualTo(plan.text().settings());
                        assertThat(again.fingerprint()).isEqualTo(plan.fingerprint());
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "domain.cels=3|domain.cels: is not a key here. Did you mean 'cells'?",
                "methds=mc|Did you mean 'methods'?",
                "initial.u=atan(x|initial.u: ",
                "initial.u=x + h|unknown name 'h'",
                "domain.left=2|domain.left: is 2, not below",
                "random.g.sigma=-1|random.g.sigma: is -1",
                "random.g.kernel=exponental|Did you mean 'exponential'?",
                "random.a={type=uniform,lower=2,upper=1}|random.a.lower",
                "random.a={typ=normal}|Did you mean 'type'?",
                "time.cfl=3|time.cfl: is 3",
                "time.outputs=[2]|time.outputs",
                "mc.samples=1.5|whole number",
                "mc.samples=10,000|ambiguous",
                "domain.cells=1e9|from 4 to 200000",
                "boundary.left=outflw|Did you mean 'outflow'?",
                "boundary.left=periodic|boundary.right",
                "boundary.left=wall|boundary.left",
                "equation.gamma=1.4|equation.gamma",
                "output.quantiles=[95]|0.99",
                "random.g={kernel=triangular,slope=5}|not positive semi-definite",
                "dbfe=3|dbfe: is a single value",
                "seed|KEY=VALUE",
                "time.outputs=0,1|list in brackets",
                "methods=[dbfe-raw]|'dbfe-raw' is not known",
                "mc.sampels=5|Did you mean 'samples'?",
                "gpc.filtre=1|Did you mean 'filter'?",
                "reprojection.lamda=1|Did you mean 'lambda'?",
                "output.probe=[0]|Did you mean 'probes'?",
                "mlmc.levels=3|mlmc: is not a key here",
                "dbfe.nodes=4|from 8 to 16384",
                "dbfe.tolerance=0.9|dbfe.tolerance: is 0.9",
                "gpc.filter=-1|gpc.filter: is -1",
                "reprojection.lambda=200|reprojection.lambda: is 200",
                "reprojection={terms=9,nodes=8}|from 9 to 2048"
            })
    void aFaultNamesItsKeyAndTheMend(String override, String message) {
        assertThatThrownBy(() -> read(PAPER, override))
                .isInstanceOf(BadSetting.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFaultInAFileNamesItsLine() throws IOException {
        Path file = write("a.conf", Files.readString(PAPER).replace("sigma = 0.5", "sigma = -0.5"));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("a.conf, line 5");
        Path unquoted = write("b.conf", Files.readString(PAPER).replace("\"", ""));
        assertThatThrownBy(() -> read(unquoted))
                .hasMessageContaining("b.conf, line 6")
                .hasMessageContaining("double quotes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mc.samples = 10,000|ambiguous",
                "output.probes = 0,1|ambiguous",
                "seed 7|Key 'seed 7' may not be followed"
            })
    void aFirstLineThatCouldBeMisreadIsRefused(String line, String cause) throws IOException {
        Path file = write("a.conf", line + "\n" + Files.readString(PAPER.resolveSibling("sod.conf")));
        assertThatThrownBy(() -> read(file)).hasMessageContaining(cause);
    }

    static Stream<byte[]> savedCases() throws IOException {
        String clean = Files.readString(PAPER);
        Stream<String> texts = Stream.of(
                "\uFEFF" + clean,
                clean.replace("\n", "\r\n"),
                clean.replace("\n", "\r"),
                clean.replace(" ", "\t"),
                clean.toUpperCase(Locale.ROOT).replace("RANDOM.G", "RANDOM.g"),
                clean.replace("\n", "\n\n"),
                "My first case\n" + clean,
                clean.replace("0.5", "5.0D-1").replace("10000", "1.0D+4"),
                clean.replace("[mc, dbfe]", "[mc,dbfe]")
                        .replace(", ", "; ")
                        .replace("= 0.5", "= 0,5")
                        .replace("= 1.1", "= 1,1"),
                clean.replaceFirst("\"", "\u201C").replaceFirst("\"", "\u201D"));
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        clean.getBytes(StandardCharsets.UTF_16),
                        clean.getBytes(StandardCharsets.UTF_16LE),
                        ("# é\n" + clean).getBytes(StandardCharsets.ISO_8859_1)));
    }

    @ParameterizedTest
    @MethodSource("savedCases")
    void aCaseReadsTheSameHoweverItWasSaved(byte[] bytes) throws IOException {
        assertThat(read(Files.write(folder.resolve("burgers-paper.conf"), bytes))
                        .text()
                        .settings())
                .isEqualToIgnoringCase(read(PAPER).text().settings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "include url(\"http://127.0.0.1:1/a.conf\")",
                "include \"http://127.0.0.1:1/a.conf\"",
                "include classpath(\"a.conf\")",
                "include \"self.conf\"",
                "include \"absent.conf\"",
                "title = ${HOME}"
            })
    void nothingButLocalFilesIsEverRead(String line) throws IOException {
        Path file = write("self.conf", Files.readString(PAPER) + line + "\n");
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadSetting.class)
                .hasMessageMatching("(?s).*(include|substitution).*");
    }

    @Test
    void measuredDataIsFoundBesideTheCaseAndTravelsWithIt() throws IOException {
        write("start.csv", "u;x\n3;1\n1;-1\n");
        Path file = write(
                "a.conf",
                "include \"" + PAPER.toAbsolutePath() + "\"\ninitial.u { file = start.csv }\ntime.outputs = 0");
        CaseArchive archive = new CaseArchive(new TreeMap<>());
        Plan plan = read(new Location(file.toString()), List.of(), archive.collecting());
        Files.delete(folder.resolve("start.csv"));
        Problem problem = Catalogue.STANDARD.read(plan.text()).runCase().problem();
        assertThat(new FullSolver(problem).solve(problem, new double[3])[0][50])
                .isCloseTo(2 + problem.grid().centre(50), within(1e-14));
        assertThat(read(new Location(file.toString()), List.of(), CaseArchive.decode(archive.encode()))
                        .fingerprint())
                .isEqualTo(plan.fingerprint());
    }

    @Test
    void dataIsSoughtBesideTheIncludedFileThatNamesItAndThenBesideTheTopFile() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        write("parts/start.conf", "initial.u { file = start.csv }");
        Path top = write("a.conf", Files.readString(PAPER) + "include \"parts/start.conf\"\n");
        assertThatThrownBy(() -> read(top))
                .hasMessageContaining("there is no file " + folder.resolve("parts/start.csv"));
        Path besideTop = write("start.csv", "x,u\n-1,1\n1,1\n");
        assertThat(read(top).text().files().values()).containsExactly(Files.readAllBytes(besideTop));
        Path besidePart = write("parts/start.csv", "x,u\n-1,2\n1,2\n");
        assertThat(read(top).text().files().values()).containsExactly(Files.readAllBytes(besidePart));
        assertThat(read(top, "initial.u.file=start.csv").text().files().values())
                .containsExactly(Files.readAllBytes(besideTop));
    }

    @Test
    void dataThatMissesTheDomainIsRefused() throws IOException {
        write("start.csv", "x,u\n0,1\n0.1,2\n0.2,2\n");
        assertThatThrownBy(() -> read(write("a.conf", Files.readString(PAPER)), "initial.u={file=start.csv}"))
                .hasMessageContaining("covers x from 0 to 0.2");
    }

    @Provide
    Arbitrary<String> damage() {
        return Arbitraries.of(
                        "{",
                        "}",
                        "[",
                        "]",
                        "\"",
                        "=",
                        ",",
                        ";",
                        "\n",
                        "${a}",
                        "${?a}",
                        "null",
                        ".",
                        "-",
                        "1e999",
                        "#",
                        "include ",
                        "\\",
                        "a.b",
                        "+=")
                .list()
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "8", tries = 400)
    void aDamagedCaseIsReadOrRefusedWithAMessage(
            @ForAll @IntRange(max = 330) int at, @ForAll @IntRange(max = 6) int cut, @ForAll("damage") String inserted)
            throws IOException {
        String clean = Files.readString(PAPER.resolveSibling("burgers-step.conf"));
        byte[] bytes = (clean.substring(0, at) + inserted + clean.substring(at + cut)).getBytes(UTF_8);
        try {
            CaseText text = read(new Location("a.conf"), List.of(), (file, key) -> bytes)
                    .text();
            assertThat(Catalogue.STANDARD.read(text).text().settings()).isEqualTo(text.settings());
        } catch (BadSetting refusal) {
            assertThat(refusal.getMessage()).contains(": ");
        }
    }
}
