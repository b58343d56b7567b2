package org.shockuq.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.shockuq.casefile.Case;
import org.shockuq.math.Numbers;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.statistics.Tally;

/** Whole jobs through the launcher, as a user runs them. Linux only: memory is read from /proc. */
final class Jobs {
    private static final String PAPER = "conf/cases/burgers-paper.conf";

    private static final String RIEMANN = "riemann-2d";
    private static final String ONLY_MC = " --set methods=mc";
    private static final int REPEATS = 3;

    /** Wall and CPU seconds of a command with all its processes, and its largest process's peak resident megabytes. */
    private record Usage(double wall, double cpu, double megabytes, String output) {}

    private Jobs() {}

    private static Usage measure(String command) {
        try {
            Path log = Path.of("benchmarks/target/job.log");
            Process process = new ProcessBuilder("bash", "-c", "LC_NUMERIC=C TIMEFORMAT='%R %U %S'; time " + command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            double peak = 0;
            while (!process.waitFor(500, TimeUnit.MILLISECONDS)) {
                peak = Math.max(
                        peak,
                        process.children()
                                .mapToDouble(Jobs::peakMegabytes)
                                .max()
                                .orElse(0));
            }
            String output = Files.readString(log).strip();
            if (process.exitValue() != 0) {
                throw new IllegalStateException(command + " failed:\n" + output);
            }
            double[] times = Arrays.stream(
                            output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Usage(times[0], times[1] + times[2], peak, output);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(command, e);
        }
    }

    private static double peakMegabytes(ProcessHandle process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
            return lines.filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException | UncheckedIOException ended) {
            return 0;
        }
    }

    private static Usage run(long samples, String options) {
        return run(PAPER, samples, options);
    }

    private static Usage run(String file, long samples, String options) {
        return measure("submit-scripts/shockuq run " + file + " --force --out benchmarks/target/run --set mc.samples="
                + samples + options);
    }

    /** Runs a case, and returns its run folder. */
    static Path folder(Path file, List<String> settings) {
        measure("submit-scripts/shockuq run " + file + " --force --out benchmarks/target/run"
                + settings.stream().map(setting -> " --set '" + setting + "'").collect(Collectors.joining()));
        return Path.of("benchmarks/target/run");
    }

    /** The same, but returns what its summary says of each method. */
    static JsonNode methods(Path file, List<String> settings) {
        try {
            return new ObjectMapper()
                    .readTree(folder(file, settings).resolve("summary.json").toFile())
                    .path("methods");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The median over repeats. Each repeat measures both sides of its ratio, so that a slow spell hits both. */
    private static void ratio(String name, int repeats, DoubleSupplier ratio) {
        double[] values = DoubleStream.generate(ratio).limit(repeats).sorted().toArray();
        Benchmarks.row(
                name,
                values[repeats / 2],
                Numbers.brief(values[0], 3) + " to " + Numbers.brief(values[repeats - 1], 3));
    }

    static void samples() {
        Benchmarks.row("ratio", "median", "range");
        DoubleSupplier burgers = () -> 1e-6 * yardstick("baseline");
        DoubleSupplier euler = () -> yardstick("baseline-euler");
        // Start-up varies by a second or two of CPU time, so the further samples must take far longer than that.
        further("burgers-paper over the C Burgers solve", PAPER, 200_000, "", burgers);
        further("sod over the C Euler solve", "conf/cases/sod.conf", 10_000, " --set time.outputs=[0.2]", euler);
    }

    /** 10,000 realisations at 256² with their statistics. mc's CPU time is extrapolated from 256 and 1024 samples. */
    static void realisations() {
        String file = "conf/cases/" + RIEMANN + ".conf";
        Function<String, String> options = method -> " --set domain.cells=256 --set methods=" + method;
        double few = run(file, Tally.BLOCK, options.apply("mc")).cpu;
        double each = (run(file, 4 * Tally.BLOCK, options.apply("mc")).cpu - few) / (3 * Tally.BLOCK);
        double solved = few + (10_000 - Tally.BLOCK) * each;
        double built = run(file, Tally.BLOCK, options.apply("collocation")).cpu;
        double drawn = run(file, 10_000, options.apply("collocation")).cpu;
        Benchmarks.row("ratio", "measured");
        Benchmarks.row("a further realisation over a further solve", (drawn - built) / (solved - few));
        Benchmarks.row("the whole run of collocation over that of mc", drawn / solved);
    }

    static void planes() {
        Benchmarks.row("ratio", "median", "range");
        further(
                RIEMANN + " over the C Euler solve",
                "conf/cases/" + RIEMANN + ".conf",
                512,
                "",
                () -> yardstick("baseline-euler 2 128"));
        // The first solves are not timed, since they choose and compile the kernels.
        secondsPerUpdate(RIEMANN, 128, 400);
        secondsPerUpdate(RIEMANN, 512, 2);
        ratio(
                "cost per cell and step, 512² over 128²",
                REPEATS,
                () -> secondsPerUpdate(RIEMANN, 512, 2) / secondsPerUpdate(RIEMANN, 128, 128));
        // Every cell is disturbed in this case, so none is skipped.
        String stirred = "kelvin-helmholtz";
        ratio(
                "the same on " + stirred,
                REPEATS,
                () -> secondsPerUpdate(stirred, 512, 1) / secondsPerUpdate(stirred, 128, 16));
        ratio(
                "cost per cell and step, " + stirred + " over " + RIEMANN,
                REPEATS,
                () -> secondsPerUpdate(stirred, 128, 8) / secondsPerUpdate(RIEMANN, 128, 128));
    }

    private static double secondsPerUpdate(String example, int cells, int samples) {
        Case runCase = Problems.example(example, "domain.cells=" + cells);
        FullSolver solver = new FullSolver(runCase.problem());
        return Benchmarks.Timed.of(() -> solver.solve(
                                runCase.problem(), runCase.sampler().points(0, samples)))
                        .seconds()
                / solver.cellUpdates();
    }

    private static double yardstick(String program) {
        return Double.parseDouble(measure("benchmarks/target/" + program).output.split("\\s", 2)[0]);
    }

    /** The CPU time of a further sample on one core: that of five times {@code samples}, less that of {@code samples}. */
    private static void further(String name, String file, long samples, String options, DoubleSupplier yardstick) {
        String all = options + ONLY_MC + " --master 'local[1]'";
        ratio("a further sample of " + name, REPEATS, () -> {
            double few = run(file, samples, all).cpu;
            DoubleSupplier steady =
                    () -> DoubleStream.generate(yardstick).limit(4).average().orElseThrow();
            double before = steady.getAsDouble();
            double each = (run(file, 5 * samples, all).cpu - few) / (4 * samples);
            return 2 * each / (before + steady.getAsDouble());
        });
    }

    static void speed() {
        Benchmarks.row("ratio", "median", "range");
        String empty = "SPARK_LOCAL_IP=127.0.0.1 java " + JavaModuleOptions.defaultModuleOptions()
                + " -Dlog4j2.configurationFile=conf/log4j2.properties -cp 'spark-jobs/target/spark-home/jars/*'"
                + " org.apache.spark.deploy.SparkSubmit --master 'local[*]' --conf spark.ui.enabled=false --class "
                + EmptyJob.class.getName()
                + " benchmarks/target/benchmarks.jar";
        ratio(
                "the README's command over (twice an empty job, plus 2 s)",
                REPEATS,
                () -> run(10_000, "").wall / (2 * measure(empty).wall + 2));
        ratio(
                "check over an empty job",
                REPEATS,
                () -> measure("submit-scripts/shockuq check " + PAPER).wall / measure(empty).wall);
        IntToDoubleFunction wall = cores -> run(400_000, ONLY_MC + " --master 'local[" + cores + "]'").wall;
        ratio("two cores over one, 400,000 samples, less start-up", 1, () -> {
            double startUp = run(Tally.BLOCK, ONLY_MC).wall;
            double one = wall.applyAsDouble(1);
            double two = wall.applyAsDouble(2);
            Benchmarks.row("the same with start-up", one / two, "");
            return (one - startUp) / (two - startUp);
        });
    }

    static void scale() {
        Benchmarks.row("samples", "seconds", "time per sample over the first's", "peak resident MB");
        double first = 0;
        for (long samples : new long[] {500_000, 5_000_000}) {
            Usage usage = run(samples, " --driver-memory 1g");
            first = first == 0 ? usage.wall / samples : first;
            Benchmarks.row(samples, usage.wall, usage.wall / samples / first, usage.megabytes);
        }
        IntToDoubleFunction wall =
                executors -> run(1_000_000, ONLY_MC + " --master 'local-cluster[" + executors + ",1,1024]'").wall;
        ratio(
                "two executor processes over one, a million samples",
                1,
                () -> wall.applyAsDouble(1) / wall.applyAsDouble(2));
    }
}
