package org.shockuq.realisation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.problem.CellAverages;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Probe;
import org.shockuq.problem.Problem;
import org.shockuq.problem.StateFormulas;
import org.shockuq.problem.Surveyor;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.terrain.Barriers;

/** Cell averages of the initial state. Not thread-safe. */
public final class InitialState {
    private final Problem problem;
    private final int cells;
    private final CellAverages state;
    /** Of a given surface, and of its square; with the bed under it. */
    private final Optional<CellAverages> surface;

    private final Optional<CoefficientValues> bed;
    private final double[] levels;
    private final Optional<Shores> shores;

    /** Empty on a grid that is not the problem's own. */
    private final Optional<Surveyor> surveyor;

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
                .map(level -> new StateFormulas(level, Formula.parse("s*s").with(Map.of("s", level))))
                .map(powers -> CellAverages.of(problem, powers, domain));
        this.bed = surface.map(level -> CoefficientValues.ofBed(problem, domain));
        this.shores = Shores.of(problem, domain);
        this.surveyor = problem.domain().equals(domain) ? Optional.of(new Surveyor(problem)) : Optional.empty();
        this.levels = new double[surface.isPresent() ? 2 * cells : 0];
    }

    /** Writes the state at one point of the input space. */
    public void average(double[] point, double[] averages) {
        state.average(point, averages);
        surface.ifPresent(cellAverages -> cellAverages.average(point, levels));
        Optional<Barriers> barriers = surveyor.map(survey -> survey.at(point));
        barriers.filter(found -> !found.divided().isEmpty()).ifPresent(found -> takeSides(found, point, averages));
        boolean allLevel =
                surface.isPresent() && level(bed.orElseThrow().at(point).cells(0), averages);
        if (shores.isPresent() && !allLevel) {
            double[] greatest = shores.get()
                    .greatestDepths(point, barriers.map(Barriers::divided).orElse(Map.of()));
            IntStream.range(0, cells)
                    .filter(cell -> greatest[cell] < averages[cell])
                    .forEach(cell -> setDepth(cell, greatest[cell], averages));
        }
        for (int cell = 0; cell < cells && problem.equation() instanceof Water; cell++) {
            if (barriers.isPresent() && barriers.get().blocked().get(cell)) {
                averages[cell] = 0;
            }
            for (int variable = 1;
                    variable < problem.variables() && Math.abs(averages[cell]) <= Water.DRY;
                    variable++) {
                averages[variable * cells + cell] *= 0;
            }
        }
    }

    /**
     * A cell that a barrier runs through takes the state of its own side, or the water on one side of a dike would start on both.
     * That side's lowest point is the deepest, so a cell over a bed is no deeper than its average.
     */
    private void takeSides(Barriers barriers, double[] point, double[] averages) {
        Probe state = new Probe(problem, problem.initial()).at(point, 0);
        Optional<Probe> level = surface.flatMap(cellAverages -> problem.given().surface())
                .map(formula -> new Probe(problem, List.of(formula)).at(point, 0));
        barriers.divided().forEach((cell, lowest) -> {
            double[] atLowest = state.values(lowest);
            boolean deeper = problem.medium().has(Medium.BED) && atLowest[0] > averages[cell];
            for (int variable = 0; variable < atLowest.length && !deeper; variable++) {
                averages[variable * cells + cell] = atLowest[variable];
            }
            level.ifPresent(probe -> {
                levels[cell] = probe.values(lowest)[0];
                levels[cells + cell] = levels[cell] * levels[cell];
            });
        });
    }

    /**
     * A cell under a level surface gets its depth over its mean bed, as the scheme sees it. So a shore starts at rest.
     *
     * @return whether that was every cell
     */
    private boolean level(double[] heights, double[] averages) {
        int levelled = 0;
        for (int cell = 0; cell < cells; cell++) {
            if (levels[cells + cell] == levels[cell] * levels[cell]) {
                setDepth(cell, Math.max(0, levels[cell] - heights[cell]), averages);
                levelled++;
            }
        }
        return levelled == cells;
    }

    private void setDepth(int cell, double depth, double[] averages) {
        for (int variable = 1;
                variable < problem.variables() && problem.initial().primitive();
                variable++) {
            averages[variable * cells + cell] *= averages[cell] > 0 ? depth / averages[cell] : 0;
        }
        averages[cell] = depth;
    }
}
