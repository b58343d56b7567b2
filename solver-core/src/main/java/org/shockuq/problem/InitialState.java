package org.shockuq.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;

/** Cell averages of the initial state. Not thread-safe. */
public final class InitialState {
    private final Problem problem;
    private final int cells;
    private final CellAverages state;
    /** Of a given surface, and of its square; with the bed under it. */
    private final Optional<CellAverages> surface;

    private final Optional<CoefficientValues> bed;
    private final double[] levels;

    /** On the problem's own cells. */
    public InitialState(Problem problem) {
        this(problem, problem.domain());
    }

    /** On a grid that may be finer than a one-dimensional problem's own. */
    public InitialState(Problem problem, Grid grid) {
        this(problem, new Domain(List.of(grid)));
    }

    private InitialState(Problem problem, Domain domain) {
        this.problem = problem;
        this.cells = domain.cells();
        this.state = CellAverages.of(problem, problem.initial(), domain);
        this.surface = problem.given()
                .surface()
                .filter(level -> problem.medium().has(Medium.BED))
                .map(level -> CellAverages.of(
                        problem,
                        new StateFormulas(List.of(level, Formula.parse("s*s").with(Map.of("s", level))), false),
                        domain));
        this.bed = surface.map(level -> CoefficientValues.ofBed(problem, domain));
        this.levels = new double[surface.isPresent() ? 2 * cells : 0];
    }

    /** Writes the state at one point of the input space. */
    public void average(double[] point, double[] averages) {
        state.average(point, averages);
        if (surface.isPresent()) {
            surface.get().average(point, levels);
            level(bed.orElseThrow().at(point).cells(0), averages);
        }
        for (int cell = 0; cell < cells && problem.equation() instanceof Water; cell++) {
            for (int variable = 1;
                    variable < problem.variables() && Math.abs(averages[cell]) <= Water.DRY;
                    variable++) {
                averages[variable * cells + cell] *= 0;
            }
        }
    }

    /** A cell under a level surface gets its depth over its mean bed, as the scheme sees it. So a shore starts at rest. */
    private void level(double[] heights, double[] averages) {
        for (int cell = 0; cell < cells; cell++) {
            if (levels[cells + cell] == levels[cell] * levels[cell]) {
                double depth = Math.max(0, levels[cell] - heights[cell]);
                for (int variable = 1;
                        variable < problem.variables() && problem.initial().primitive();
                        variable++) {
                    averages[variable * cells + cell] *= averages[cell] > 0 ? depth / averages[cell] : 0;
                }
                averages[cell] = depth;
            }
        }
    }
}
