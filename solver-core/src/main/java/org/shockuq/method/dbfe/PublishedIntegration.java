package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shockuq.math.DenseKernels;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;
import org.shockuq.method.galerkin.NodeSystem;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.operator.TimeStepper;

/**
 * The equations as Tagade and Choi integrate them. With L the operator at the nodes, RK4 advances dū/dt = E[L] and
 * C du/dt = D − (D in the span of the modes), D = E[L Y], and Euler advances dY/dt = ⟨L − E[L], u⟩, projected on the chaos.
 */
final class PublishedIntegration implements Integration {
    /** Eigenvalues of C below this share of the largest are raised to it before C is inverted. */
    private static final double LEAST_EIGENVALUE = 1e-10;
    /** A mode of almost no variance would spin; it may turn this many radians in a step. */
    private static final double GREATEST_TURN = 0.25;

    private final NodeSystem system;
    private final RankTruncation truncation;
    private final Matrix rates;
    private Factors factors;

    PublishedIntegration(NodeSystem system, DbfeSettings settings) {
        int rank = settings.rank() > 0
                ? settings.rank()
                : Math.max(1, system.problem().inputs().varying().length);
        this.system = system;
        this.truncation = new RankTruncation(system, rank, settings.tolerance());
        this.rates = new Matrix(system.state().rows(), system.state().columns());
        this.factors = new Factors(new double[0], new Matrix(0, 0), new Matrix(0, 0));
    }

    @Override
    public void restart() {
        Factors leading = truncation.first().biOrthogonal(system.nodes());
        Matrix modes = leading.modes();
        // Data of lower rank leaves modes empty; cosines fill them, with no variance yet.
        for (int mode = 0; mode < modes.rows(); mode++) {
            for (int wave = 0; modes.dot(mode, modes, mode) < 0.5 && wave < modes.columns(); wave++) {
                double frequency = Math.PI * wave / modes.columns();
                Matrix trial = modes.stackedOn(Matrix.ofRows(new double[][] {
                    IntStream.range(0, modes.columns())
                            .mapToDouble(i -> StrictMath.cos(frequency * (i + 0.5)))
                            .toArray()
                }));
                trial.orthonormaliseRows();
                modes.setRow(mode, trial.row(modes.rows()));
                leading.amplitudes().scaleRow(mode, 0);
            }
        }
        resume(leading);
    }

    @Override
    public int advance(double target) {
        Problem problem = system.problem();
        double[] weights = system.nodes().weights();
        double time = system.time();
        Matrix velocities = system.positions().copy();
        double courantRate = system.rate(system.state(), system.positions(), time, rates, velocities);
        double step = TimeStepper.stepFor(problem.scheme(), problem.longestStep(), courantRate, time, target);

        Matrix amplitudeRates = factors.modes().times(rates);
        system.project(amplitudeRates);
        for (int mode = 0; mode < amplitudeRates.rows(); mode++) {
            DenseKernels.BEST.affine(
                    amplitudeRates.data(),
                    1,
                    -amplitudeRates.weightedSum(mode, weights),
                    amplitudeRates.data(),
                    amplitudeRates.start(mode),
                    weights,
                    weights.length);
        }
        // Row 0 of these tests is the weights, giving E[L]; the rest are C⁻¹ Y times the weights, giving C⁻¹ D.
        Matrix tests = Matrix.ofRows(new double[][] {weights})
                .stackedOn(inverse(factors.covariance(system.nodes()))
                        .times(factors.amplitudes().withScaledColumns(weights)))
                .transposed();
        Matrix start = Matrix.ofRows(new double[][] {factors.mean()}).stackedOn(factors.modes());
        Matrix fields = start;
        List<Matrix> slopes = new ArrayList<>();
        for (int stage = 0; stage < Integrator.RK4.stages(); stage++) {
            if (stage > 0) {
                withFields(fields, factors.amplitudes()).writeInto(system.state(), weights);
                system.rate(
                        system.state(),
                        system.positions(),
                        time + step * Integrator.RK4.timeAfter(stage - 1),
                        rates,
                        velocities.copy());
            }
            slopes.add(fieldRates(fields, tests, step));
            fields = start.copy();
            for (int earlier = 0; earlier <= stage; earlier++) {
                fields.add(step * Integrator.RK4.weight(stage, earlier), slopes.get(earlier));
            }
        }
        system.positions().add(step, velocities);
        system.setTime(step == target - time ? target : time + step);
        Factors next = withFields(fields, factors.amplitudes().copy().add(step, amplitudeRates));
        // The drift from orthonormality is dropped. Passed on to Y, that of a fast-turning mode would grow from
        // round-off.
        next.modes().orthonormaliseRows();
        resume(next);
        return 1;
    }

    private static Factors withFields(Matrix fields, Matrix amplitudes) {
        return new Factors(fields.row(0), fields.slice(1, fields.rows()), amplitudes);
    }

    /** The rates of the mean, in row 0, and of the modes. */
    private Matrix fieldRates(Matrix fields, Matrix tests, double step) {
        Matrix slopes = rates.times(tests).transposed();
        for (int mode = 1; mode < fields.rows(); mode++) {
            for (int other = 1; other < fields.rows(); other++) {
                slopes.addToRow(mode, -slopes.dot(mode, fields, other), fields, other);
            }
            double turn = step * Math.sqrt(slopes.dot(mode, slopes, mode));
            if (turn > GREATEST_TURN) {
                slopes.scaleRow(mode, GREATEST_TURN / turn);
            }
        }
        return slopes;
    }

    private static Matrix inverse(Matrix covariance) {
        SymmetricEigen eigen = SymmetricEigen.of(covariance);
        double least = Math.max(LEAST_EIGENVALUE * eigen.values()[0], 1e-100);
        double[] inverses = Arrays.stream(eigen.values())
                .map(value -> 1 / Math.max(value, least))
                .toArray();
        return eigen.vectors().transposed().withScaledColumns(inverses).times(eigen.vectors());
    }

    @Override
    public Factors factors() {
        return factors;
    }

    @Override
    public Factors reported() {
        return factors;
    }

    @Override
    public void resume(Factors saved) {
        factors = saved;
        factors.writeInto(system.state(), system.nodes().weights());
    }
}
