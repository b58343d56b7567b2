package org.shockuq.surrogate.line;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.shockuq.equation.Positivity;
import org.shockuq.fit.ChaosBasis;
import org.shockuq.fit.RadialTerms;
import org.shockuq.fit.Response;
import org.shockuq.fronts.MassBalance;
import org.shockuq.fronts.PieceAverages;
import org.shockuq.fronts.Pieces;
import org.shockuq.fronts.Profile;
import org.shockuq.fronts.Ripples;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SeriesBatch;
import org.shockuq.math.Simd;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.WaterLevels;
import org.shockuq.scheme.Shape;
import org.shockuq.surrogate.Expansion;

/** Draws states from a {@link Snapshot}. Not thread-safe. */
public final class SnapshotEvaluator {
    /** The expansion or the pieces: {@code sum} takes the terms at a batch of points, and {@code write} gives the state at one. */
    private record Representation(Consumer<Matrix> sum, ObjIntConsumer<double[]> write) {}

    private final Problem problem;
    private final ChaosBasis.Evaluator basis;
    private final RadialTerms spline;
    private final Matrix terms;
    private final Representation form;
    private final Snapshot.Cleanup cleanup;
    private final int firstCurvedTerm;
    private final SeriesBatch meanSeries;
    private final double[] means;
    private final Ripples ripples;
    private final MassBalance balance;
    private final Optional<WaterLevels> levels;
    private final double[] state;
    private final double[] cellState;
    private final double[] safeState;

    public SnapshotEvaluator(Problem problem, Snapshot snapshot) {
        int cells = problem.grid().cells();
        this.problem = problem;
        this.basis = new ChaosBasis.Evaluator(snapshot.basis(), problem.inputs());
        this.spline = snapshot.spline();
        this.terms = new Matrix(SeriesBatch.SIZE, snapshot.basis().size() + spline.size());
        Pieces pieces = snapshot.pieces();
        this.cleanup = snapshot.cleanup();
        this.form = pieces != null
                ? piecewise(new PieceAverages(problem, pieces))
                : modal(problem, Objects.requireNonNull(snapshot.expansion()), cleanup.steepening());
        this.firstCurvedTerm = 1 + problem.inputs().varying().length;
        this.meanSeries = new SeriesBatch(Matrix.ofRows(cleanup.means(), problem.variables()));
        this.means = new double[Simd.padded(problem.variables())];
        this.ripples = new Ripples(cells);
        this.balance = new MassBalance(cells, problem.isPeriodic());
        this.levels = WaterLevels.of(problem);
        this.state = new double[problem.stateSize()];
        this.cellState = new double[problem.variables()];
        this.safeState = new double[problem.variables()];
    }

    private static Representation piecewise(PieceAverages averages) {
        return new Representation(averages::sum, (state, point) -> averages.write(point, state));
    }

    private static Representation modal(Problem problem, Expansion expansion, double steepening) {
        SeriesBatch positionSeries = new SeriesBatch(Matrix.ofRows(expansion.positions()));
        SeriesBatch amplitudeSeries = new SeriesBatch(Matrix.ofRows(expansion.amplitudes()));
        double[] positions = new double[Simd.padded(positionSeries.columns())];
        double[] amplitudes = new double[Simd.padded(amplitudeSeries.columns())];
        double[] faces = problem.grid().faces();
        Expansion.Placer evaluator = new Expansion.Placer(problem, expansion);
        Profile profile = evaluator.newProfile();
        Consumer<Matrix> first = positionSeries::sum;
        return new Representation(first.andThen(amplitudeSeries::sum), (state, point) -> {
            positionSeries.read(point, positions);
            amplitudeSeries.read(point, amplitudes);
            evaluator.place(positions, amplitudes, profile);
            if (expansion.anchors().length == 2
                    && positions[0] == faces[0]
                    && profile.values().length == state.length) {
                System.arraycopy(profile.values(), 0, state, 0, state.length);
            } else {
                for (int anchor = 0; anchor < expansion.anchors().length - 1 && steepening > 0; anchor++) {
                    profile.steepen(expansion.anchors()[anchor], steepening);
                }
                profile.averageOver(faces, state);
            }
        });
    }

    /** Hands over the state at each point, with the point's index. The array is reused. */
    public void evaluate(double[][] points, ObjIntConsumer<double[]> drawn) {
        for (int first = 0; first < points.length; first += SeriesBatch.SIZE) {
            int count = Math.min(SeriesBatch.SIZE, points.length - first);
            sum(points, first, count);
            for (int point = 0; point < count; point++) {
                meanSeries.read(point, means);
                form.write.accept(state, point);
                cleanUp(points[first + point]);
                drawn.accept(state, first + point);
            }
        }
    }

    private void sum(double[][] points, int first, int count) {
        Matrix batch = terms.corner(count, terms.columns());
        int chaosTerms = terms.columns() - spline.size();
        for (int point = 0; point < count; point++) {
            System.arraycopy(basis.at(points[first + point]), 0, terms.data(), terms.start(point), chaosTerms);
            spline.evaluate(points[first + point], terms.data(), terms.start(point) + chaosTerms);
        }
        meanSeries.sum(batch);
        for (int point = 0; point < count; point++) {
            int start = terms.start(point);
            Response.fade(terms.data(), start + firstCurvedTerm, start + chaosTerms, cleanup.trustedNorm());
        }
        form.sum.accept(batch);
    }

    private void cleanUp(double[] point) {
        Shape shape = problem.shape();
        for (int variable = 0; variable < cleanup.rippleHeights().length; variable++) {
            ripples.remove(state, shape.start(variable), cleanup.rippleHeights()[variable]);
            if (cleanup.limits().length > 0) {
                balance.cutOff(
                        state, shape.start(variable), cleanup.limits()[variable], cleanup.rippleHeights()[variable]);
            }
        }
        if (cleanup.means().length > 0 && cleanup.asSystem() && problem.variables() > 1) {
            balance.restoreTogether(state, means);
        } else {
            for (int variable = 0; variable < problem.variables() && cleanup.means().length > 0; variable++) {
                balance.restore(state, shape.start(variable), means[variable]);
            }
        }
        levels.ifPresent(water -> water.lower(point, state));
        if (cleanup.safeState().length > 0) {
            double gained = makeAdmissible();
            double mass = gained != 0 && cleanup.asSystem() ? Doubles.sum(shape.cells(), cell -> state[cell]) : 0;
            if (mass > Math.abs(gained)) {
                // Scaling leaves velocities as they are, and depths, densities and pressures positive.
                Arrays.setAll(state, i -> state[i] * (1 - gained / mass));
                makeAdmissible();
            }
        }
    }

    /** Returns what that adds to the sum of the first variable. */
    private double makeAdmissible() {
        Shape shape = problem.shape();
        double gained = 0;
        for (int cell = 0; cell < shape.cells(); cell++) {
            shape.gather(state, 0, cell, cellState);
            if (!problem.equation().isAdmissible(cellState)) {
                shape.gather(cleanup.safeState(), 0, cell, safeState);
                double share = Positivity.admissibleShare(problem.equation(), safeState, cellState);
                for (int variable = 0; variable < cellState.length; variable++) {
                    state[shape.start(variable) + cell] =
                            safeState[variable] + share * (cellState[variable] - safeState[variable]);
                }
                gained += state[cell] - cellState[0];
            }
        }
        return gained;
    }
}
