package org.shockuq.realisation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CellAverages;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.StateFormulas;
import org.shockuq.scheme.Domain;

/**
 * Starts level water at rest beside its shore. The scheme sees a cell's level as its mean bed plus its depth. In a cell that is
 * partly dry, the mean of the depth would put that above the water around it. Not thread-safe.
 */
final class Shores {
    /** Water is level if its surface varies by less than this share of the depth that is to go. */
    private static final double LEVEL = 0.01;

    /** What round-off leaves of a variance, over the square of the mean. */
    private static final double ROUND_OFF = 1e-14;

    private final Problem problem;
    private final Formula surface;

    /** Of h, h η and h η², where η is the level. */
    private final CellAverages moments;

    private final double[] sums;
    private final CoefficientValues bed;

    private Shores(Problem problem, Domain domain, Formula depth, Formula level) {
        Map<String, Formula> parts = Map.of("h", depth, "s", level);
        this.problem = problem;
        this.surface = level;
        List<Formula> products = Stream.of("h", "h*s", "h*s*s")
                .map(text -> Formula.parse(text).with(parts))
                .toList();
        this.moments = CellAverages.of(problem, new StateFormulas(products, false), domain);
        this.sums = new double[3 * domain.cells()];
        this.bed = CoefficientValues.ofBed(problem, domain);
    }

    /** Empty where there is no bed, or the start is given as one depth or one level for all. */
    static Optional<Shores> of(Problem problem, Domain domain) {
        if (!(problem.equation() instanceof Water water) || !problem.medium().has(Medium.BED)) {
            return Optional.empty();
        }
        Formula depth = problem.initial().formulas().get(0);
        Optional<Formula> surface = problem.given().surface();
        Formula level = surface.orElse(Formula.parse("h + z").with(Map.of("h", depth, "z", water.bed())));
        return problem.inputs().scalarNames().containsAll(surface.orElse(depth).names())
                ? Optional.empty()
                : Optional.of(new Shores(problem, domain, depth, level));
    }

    /** The greatest depth that each cell may start with. A cell in {@code divided} has the level of its lowest point. */
    double[] greatestDepths(double[] point, Map<Integer, double[]> divided) {
        moments.average(point, sums);
        double[] heights = bed.at(point).cells(0);
        int cells = heights.length;
        double[] greatest = Doubles.of(cells, cell -> {
            double level = sums[cells + cell] / sums[cell];
            double depth = Math.max(0, level - heights[cell]);
            double allowed = LEVEL * (sums[cell] - depth);
            double variance = sums[2 * cells + cell] / sums[cell] - level * level;
            return variance <= allowed * allowed + ROUND_OFF * level * level ? depth : Double.POSITIVE_INFINITY;
        });
        if (!divided.isEmpty()) {
            Probe probe = new Probe(problem, List.of(surface)).at(point, 0);
            divided.forEach((cell, lowest) -> greatest[cell] = Math.max(0, probe.values(lowest)[0] - heights[cell]));
        }
        return greatest;
    }
}
