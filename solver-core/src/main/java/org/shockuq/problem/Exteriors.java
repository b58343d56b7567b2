package org.shockuq.problem;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shockuq.equation.Water;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Ghosts;

/** Finds what lies beyond the open sides of shallow water, from one realisation's start. */
record Exteriors(Problem problem, double[] start, IntToDoubleFunction bed) {
    /** Whether a problem has any side that needs them. */
    static boolean areNeeded(Problem problem) {
        return problem.equation() instanceof Water
                && ((problem.site().beyond() == Boundary.OUTFLOW
                                && !problem.site().outside().isZero())
                        || IntStream.range(0, problem.domain().sides())
                                .boxed()
                                .flatMap(side -> problem.side(side).parts().stream())
                                .anyMatch(part -> part.ghosts() == Ghosts.COPIED));
    }

    /** That beyond the cell at an index of one of the lines along an axis. */
    Exterior beyond(int axis, int line, int index, int outward) {
        if (start.length == 0) {
            return Exterior.DRY;
        }
        Domain domain = problem.domain();
        Grid grid = domain.axis(axis);
        IntUnaryOperator inside =
                back -> domain.cellOn(axis, line, Numbers.clamp(index - back * outward, 0, grid.cells() - 1));
        ToDoubleFunction<IntToDoubleFunction> fall = height -> {
            IntToDoubleFunction at = back -> height.applyAsDouble(inside.applyAsInt(back));
            return Numbers.minmod(at.applyAsDouble(1) - at.applyAsDouble(0), at.applyAsDouble(2) - at.applyAsDouble(1))
                    / grid.width();
        };
        List<String> variables = problem.equation().variables();
        double[] state = problem.along(axis).variables().stream()
                .mapToDouble(name -> start[variables.indexOf(name) * domain.cells() + inside.applyAsInt(0)])
                .toArray();
        return Exterior.of(
                state, fall.applyAsDouble(bed), fall.applyAsDouble(cell -> bed.applyAsDouble(cell) + start[cell]));
    }
}
