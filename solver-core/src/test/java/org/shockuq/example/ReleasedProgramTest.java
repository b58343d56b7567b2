package org.shockuq.example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReleasedProgramTest {
    private static final Pattern DOUBLE = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

    /** The expected lines were printed by the library of commit c3bdfdf. */
    @Test
    void itPrintsWhatItDidWithTheFirstRelease() throws IOException {
        List<String> lines = new ArrayList<>();
        ReleasedProgram.run(lines::add);
        // Later JDKs print some doubles with fewer digits, so each is read and printed again.
        assertThat(lines)
                .containsExactlyElementsOf(
                        Files.readAllLines(Path.of("src/test/resources/released-program.txt")).stream()
                                .map(line -> DOUBLE.matcher(line)
                                        .replaceAll(number ->
                                                Double.valueOf(number.group()).toString()))
                                .toList());
    }
}
