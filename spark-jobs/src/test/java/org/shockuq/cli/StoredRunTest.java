package org.shockuq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.Result;
import org.shockuq.output.Realisations;
import org.shockuq.report.RunReport;
import org.shockuq.run.method.Catalogue;
import org.shockuq.store.Csv;
import org.shockuq.store.RunFolder;

/** A run folder of format 1 must open, whole, in every later version. */
class StoredRunTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"mc", "dbfe", "dbfe-raw", "gpc", "collocation"})
    void everyMethodGivesTheRealisationsThatTheRunStored(String label) throws IOException {
        RunFolder run = Shell.open(STORED);
        Case runCase = Catalogue.STANDARD.read(run.caseText()).runCase();
        Result result = runCase.results().stream()
                .filter(one -> one.label().equals(label))
                .findFirst()
                .orElseThrow();
        Csv inputs = new Csv(String.join(",", runCase.problem().inputs().columns()));
        Arrays.stream(runCase.sampler().points(0, 6))
                .forEach(point -> inputs.row(Arrays.stream(point).boxed().toArray()));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            String printed = Shell.call(
                            "sample",
                            STORED,
                            "--method",
                            label.toUpperCase(Locale.ROOT),
                            "--inputs",
                            Files.write(folder.resolve("inputs.csv"), inputs.bytes()))
                    .succeeded()
                    .out();
            assertThat(printed).startsWith("sample,time,variable,x,value\n0,");
            assertThat(printed.lines()
                            .skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                            .toArray())
                    .containsExactly(run.rows(result, Realisations.FILE).numbers("value"), within(1e-10));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void itsReportIsRebuilt() {
        RunFolder run = Shell.open(STORED);
        assertThat(RunReport.html(Catalogue.STANDARD.read(run.caseText()), run))
                .asString(UTF_8)
                .contains("Mean and 90% band of u at t = 0.4");
    }
}
