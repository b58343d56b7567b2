package org.shockuq.solve;

import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantity;

/**
 * Finds the times inside a step at which the state at a gauge crosses the limits in its formula. A band such as 1 &lt; h &lt; 1.1
 * can be entered and left within one step, and then holds at neither end. Not thread-safe.
 */
final class StateCrossings {
    /** One for each limit, which changes sign there. */
    private final List<Gauge> limits;

    private final double[][] before;
    private final int entries;
    private final int batch;

    StateCrossings(Problem problem, Quantity quantity) {
        List<Formula> switches =
                quantity.formula().switches(Set.copyOf(problem.equation().variables()));
        boolean watched = switches.size() > 1 && quantity.space() == Quantity.Space.POINT && quantity.isOverTime();
        this.limits = switches.stream()
                .filter(limit -> watched)
                .map(limit -> Gauge.of(
                        problem, new Quantity(quantity.name(), limit, quantity.place(), Quantity.Time.OUTPUTS, 0)))
                .toList();
        this.batch = problem.domain().batch();
        this.entries = quantity.place().points().size() * batch;
        this.before = new double[limits.size()][entries];
    }

    boolean arePossible() {
        return !limits.isEmpty();
    }

    void start(IntFunction<double[]> pointOfLane) {
        limits.forEach(limit -> limit.start(pointOfLane));
    }

    /** Takes the state at a step's end, and gives each lane's crossings in it, with the time half-way between each two. */
    List<NavigableSet<Double>> within(double[][][] state, double[] began, double[] ended) {
        List<NavigableSet<Double>> crossings =
                Stream.<NavigableSet<Double>>generate(TreeSet::new).limit(batch).toList();
        for (int k = 0; k < limits.size(); k++) {
            limits.get(k).read(state, ended);
            double[] now = limits.get(k).values()[0];
            for (int entry = 0; entry < entries; entry++) {
                int lane = entry % crossings.size();
                double share = before[k][entry] / (before[k][entry] - now[entry]);
                if (share > 0 && share < 1 && ended[lane] > began[lane]) {
                    crossings.get(lane).add(began[lane] + share * (ended[lane] - began[lane]));
                }
            }
            System.arraycopy(now, 0, before[k], 0, entries);
        }
        for (NavigableSet<Double> times : crossings) {
            List<Double> found = List.copyOf(times);
            IntStream.range(1, found.size()).forEach(k -> times.add((found.get(k - 1) + found.get(k)) / 2));
        }
        return crossings;
    }
}
