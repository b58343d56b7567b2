package org.shockuq.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.shockuq.math.Cores;
import org.shockuq.math.Numbers;

/** Runs the sections that are named, or all of them. */
public final class Benchmarks {
    private Benchmarks() {}

    private interface Section {
        void run() throws Exception;
    }

    /** Takes the names of sections. */
    public static void main(String[] names) throws Exception {
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("kernels", Kernels::report);
        sections.put("schemes", Schemes::report);
        sections.put("systems", Systems::report);
        sections.put("samples", Jobs::samples);
        sections.put("planes", Jobs::planes);
        sections.put("convergence", Convergence::report);
        sections.put("jobs", Jobs::speed);
        sections.put("scale", Jobs::scale);
        sections.put("projection", Projection::report);
        sections.put("cases", Accuracy::cases);
        sections.put("grids", Accuracy::grids);
        sections.put("aligned", Alignments::planes);
        sections.put("aligned-costs", Alignments::costs);
        sections.put("realisations", Jobs::realisations);
        sections.put("aligned-lines", Alignments::lines);
        sections.put("efficiency", () -> Efficiency.onLine().report("error-against-cost"));
        sections.put("efficiency-2d", () -> Efficiency.inPlane().report("error-against-cost-2d"));
        sections.put("coverage", Coverage::report);
        sections.put("quantities", KnownQuantities::report);
        sections.put("correction", Correction::report);
        if (!sections.keySet().containsAll(List.of(names))) {
            System.err.println("error: the sections are " + String.join(", ", sections.keySet()) + ".");
            System.exit(2);
        }
        for (Map.Entry<String, Section> section : sections.entrySet()) {
            if (names.length == 0 || List.of(names).contains(section.getKey())) {
                System.out.println("\n## " + section.getKey() + "\n");
                section.getValue().run();
            }
        }
    }

    /** Prints one row of a table, with numbers to three digits. */
    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double number ? Numbers.brief(number, 3) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A result, and the CPU seconds that it took on one thread. */
    record Timed<T>(T value, double seconds) {
        static <T> Timed<T> of(Supplier<T> work) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            T value = Cores.confined(work);
            return new Timed<>(
                    value, 1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start));
        }
    }
}
