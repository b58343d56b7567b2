package org.shockuq;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.shockuq.data.Pixels;
import org.shockuq.data.Text;

/** GDAL's and NetCDF's own programs, which make the files that are read here, and judge those that are written. */
public final class Gdal {
    private Gdal() {}

    /** Runs a command in a folder, and gives what it prints. Its words are separated by spaces; {@code more} are added as they are. */
    public static String run(Path folder, String command, String... more) {
        return piped(folder, "", command, more);
    }

    /** The same with something to read. The test is skipped where the program is missing, unless CI is set. */
    public static String piped(Path folder, String input, String command, String... more) {
        List<String> words = Stream.concat(Arrays.stream(command.strip().split(" +", -1)), Arrays.stream(more))
                .toList();
        try {
            Path errors = Files.createTempFile(folder, "errors", ".txt");
            ProcessBuilder builder =
                    new ProcessBuilder(words).directory(folder.toFile()).redirectError(errors.toFile());
            builder.environment().putAll(Map.of("GDAL_PAM_ENABLED", "NO", "PROJ_NETWORK", "OFF"));
            Process process = started(builder);
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor())
                    .as("%s: %s", words, Files.readString(errors))
                    .isZero();
            return printed;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Process started(ProcessBuilder builder) throws IOException {
        try {
            return builder.start();
        } catch (IOException missing) {
            Assumptions.assumeTrue(
                    System.getenv("CI") != null, builder.command().get(0) + " is not installed");
            throw missing;
        }
    }

    /** The rows of numbers in some text. */
    public static double[][] numbers(String text) {
        return text.lines()
                .map(line -> Arrays.stream(line.strip().split("\\s+", -1))
                        .mapToDouble(word -> word.contains("nan") ? Double.NaN : Double.parseDouble(word))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** All the values of a variable in a NetCDF file, as ncdump reads them. */
    public static double[] variable(Path file, String name) {
        String printed = run(file.getParent(), "ncdump -p 9,17 -v " + name, file.toString());
        String data =
                printed.substring(printed.lastIndexOf(" " + name + " =") + name.length() + 3, printed.lastIndexOf(';'));
        return Arrays.stream(data.split(",", -1))
                .map(String::strip)
                .mapToDouble(word -> "_".equals(word) ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }

    /** A point in another CRS. */
    public static double[] projected(Path folder, String from, String to, double... point) {
        return numbers(piped(
                folder, point[0] + " " + point[1] + "\n", "gdaltransform -output_xy", "-s_srs", from, "-t_srs", to))[0];
    }

    /** Writes an ESRI grid whose pixels have a function's values at their centres. */
    public static void grid(Path file, Pixels pixels, DoubleBinaryOperator value) {
        StringBuilder text = new StringBuilder(
                "ncols " + pixels.columns() + "\nnrows " + pixels.rows() + "\nxllcorner " + pixels.left()
                        + "\nyllcorner " + pixels.bottom() + "\ncellsize " + pixels.width() + "\nNODATA_value -9999\n");
        for (int row = pixels.rows() - 1; row >= 0; row--) {
            for (double x : pixels.centres(0)) {
                double inCell = value.applyAsDouble(x, pixels.at(1, row + 0.5));
                text.append(Double.isNaN(inCell) ? "-9999" : Text.of(inCell)).append(' ');
            }
            text.append('\n');
        }
        write(file, text.toString());
    }

    public static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
