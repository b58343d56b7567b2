package org.shockuq.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.formula.Formula;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;

/** Turns the values of quantities that a solve or a surrogate gives into those that are reported; see {@link Quantities}. Not thread-safe. */
public final class ReportedQuantities {
    /** A level within this share of the ground's is the ground's, to round-off. */
    private static final double ROUND_OFF = 1e-10;

    private final Problem problem;

    /** By name: each level's formula on dry land, and its values at the points. */
    private final Map<String, Probe> probes = new HashMap<>();

    private final Map<String, double[]> grounds = new HashMap<>();

    public ReportedQuantities(Problem problem) {
        this.problem = problem;
    }

    /** For the values from {@code first} on, of the realisation at a point of the input space. */
    public void report(double[] values, int first, double[] point) {
        for (Quantities.Slot slot : problem.quantities().slots()) {
            double[] ground = slot.quantity().isLevel() ? ground(slot.quantity(), point) : new double[0];
            for (int entry = 0; slot.mayBeAbsent() && entry < slot.count(); entry++) {
                int at = first + slot.start() + entry;
                int exists = first + slot.existence() + entry;
                if (slot.isFirstTime()) {
                    values[exists] = values[exists] > 0 ? 1 : 0;
                    values[at] =
                            Numbers.clamp(values[at], 0, problem.quantities().horizon());
                } else {
                    double dry = ground[entry % slot.width()];
                    values[exists] = values[at] > dry + ROUND_OFF * (1 + Math.abs(dry)) && values[exists] < 0.5 ? 1 : 0;
                }
                values[at] = values[exists] > 0 ? values[at] : slot.absent();
            }
        }
    }

    private double[] ground(Quantity level, double[] point) {
        if (!problem.scope().isCertain(level.formula())) {
            grounds.remove(level.name());
        }
        return grounds.computeIfAbsent(level.name(), name -> {
            Probe probe = probes.computeIfAbsent(
                            name,
                            unused ->
                                    new Probe(problem, List.of(level.formula().with(Map.of("h", Formula.constant(0))))))
                    .at(point, 0);
            return level.place().points().stream()
                    .mapToDouble(place -> probe.values(place)[0])
                    .toArray();
        });
    }
}
