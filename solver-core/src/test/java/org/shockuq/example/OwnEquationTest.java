package org.shockuq.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.shockuq.Examples;
import org.shockuq.scheme.Grid;

class OwnEquationTest {
    @Test
    void theStepIsCarriedHalfTheDomain() {
        assertThat(Examples.distance(new Grid(0, 1, 200), OwnEquation.realisation(0.22), x -> x < 0.72 ? 2 : 1))
                .isLessThan(3e-3);
    }

    @Test
    void theManualShowsThisCode() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/shockuq/example/OwnEquation.java"));
        String example = source.substring(
                source.indexOf('\n', source.indexOf("// example begins")) + 1, source.indexOf("    // example ends"));
        assertThat(Files.readString(Path.of("../docs/library.md"))).contains(example.replaceAll("(?m)^ {4}", ""));
    }
}
