package org.shockuq.method.dbfe;

import java.util.ArrayList;
import java.util.List;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.math.SymmetricEigen;
import org.shockuq.method.galerkin.LineSystem;
import org.shockuq.realisation.Operators;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.operator.Pace;

/**
 * The equations as Tagade and Choi integrate them. With L the operator at the nodes, RK4 advances dū/dt = E[L] and
 * C du/dt = D − (D in the span of the modes), D = E[L Y], and Euler advances dY/dt = ⟨L − E[L], u⟩, projected on the chaos.
 */
final class PublishedIntegration extends Integration {
    /** Eigenvalues of C below this share of the largest are raised to it before C is inverted. */
    private static final double LEAST_EIGENVALUE = 1e-10;
    /** The most that a mode may turn in a step, in radians. One of almost no variance would turn without bound. */
    private static final double GREATEST_TURN = 0.25;

    private final LineSystem line;
    private final Matrix rates;
    private final Pace pace;

    PublishedIntegration(LineSystem system, DbfeSettings settings) {
        super(system, settings);
        this.line = system;
        this.pace = new Operators(system.problem()).pace();
        this.rates = new Matrix(system.state().rows(), system.state().columns());
    }

    @Override
    void restart() {
        Factors leading = truncation.first().biOrthogonal(system.nodes());
        Matrix modes = leading.modes();
        // Data of lower rank leaves modes empty; cosines fill them, with no variance yet.
        for (int mode = 0; mode < modes.rows(); mode++) {
            for (int wave = 0; modes.dot(mode, modes, mode) < 0.5 && wave < modes.columns(); wave++) {
                double frequency = Math.PI * wave / modes.columns();
                double[] cosine = Doubles.of(modes.columns(), i -> StrictMath.cos(frequency * (i + 0.5)));
                Matrix trial = modes.stackedOn(Matrix.ofRow(cosine));
                trial.orthonormaliseRows();
                modes.setRow(mode, trial.row(modes.rows()));
                leading.amplitudes().scaleRow(mode, 0);
            }
        }
        adopt(leading);
    }

    @Override
    int advance(double target) {
        double[] weights = system.nodes().weights();
        double time = system.time();
        Matrix velocities = system.positions().copy();
        double courantRate = line.rate(
                system.state(), system.positions(), pace.timeAt(time, target - time, 0), 0, rates, velocities);
        double step = pace.resolving(line::firstBreak, time, pace.stepFor(courantRate, time, target));
        Matrix amplitudeRates = factors.modes().times(rates);
        system.project(amplitudeRates);
        for (int mode = 0; mode < amplitudeRates.rows(); mode++) {
            amplitudeRates.affineRow(mode, 1, -amplitudeRates.weightedSum(mode, weights), amplitudeRates, weights);
        }
        // Row 0 of these tests is the weights, giving E[L]; the rest are C⁻¹ Y times the weights, giving C⁻¹ D.
        Matrix scaled = factors.amplitudes().withScaledColumns(weights);
        Matrix inverse = inverse(factors.covariance(system.nodes()));
        Matrix tests = Matrix.ofRow(weights).stackedOn(inverse.times(scaled)).transposed();
        Matrix start = Matrix.ofRow(factors.mean()).stackedOn(factors.modes());
        Matrix fields = start;
        List<Matrix> slopes = new ArrayList<>();
        for (int stage = 0; stage < Integrator.RK4.stages(); stage++) {
            if (stage > 0) {
                withFields(fields, factors.amplitudes()).writeInto(system.state(), weights);
                double stageTime = pace.timeAt(time, step, Integrator.RK4.timeAfter(stage - 1));
                line.rate(system.state(), system.positions(), stageTime, 0, rates, velocities.copy());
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
        // The correction is not passed on to Y: for a mode that turns fast, that would amplify round-off.
        next.modes().orthonormaliseRows();
        adopt(next);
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
        double[] inverses = Doubles.map(eigen.values(), value -> 1 / Math.max(value, least));
        return eigen.vectors().transposed().withScaledColumns(inverses).times(eigen.vectors());
    }
}
