package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.line.Arguments;
import org.shockuq.scheme.line.Line;

/**
 * A system's sources s(q, x, t), at each cell's average. A one-step scheme solves q′ = b + s over the step, where b is the
 * rest of the rate, with s linearised: its mean rate is φ(Z)(b + s), where Z = Δt ∂s/∂q and φ(Z) = (1 − Z + Z²/2)⁻¹ (1 − Z/2).
 * That is of second order, damps a stiff decay without overshooting, and leaves a steady state where it is. Runge-Kutta
 * stages take s as it is, and their steps resolve it.
 */
final class SystemSource implements Source {
    /** The steps in the time in which a source makes the state grow by a factor of e, or turns it by a radian. */
    private static final double STEPS_PER_CHANGE = 4;

    /** The Froude number above which water races. */
    private static final double RACING = 10;

    private final Line line;
    private final int size;
    private final boolean usesState;
    private final boolean drains;
    private final List<String> coefficientNames;
    private final Arguments arguments;
    private final List<Field> cells;
    private final List<Field> rates;

    private final Field gravity = Field.ofLanes();

    private final Field step = Field.ofLanes();
    private final Field inverseJacobian = Field.ofCells();
    private final Field pace = Field.ofLanes();

    /** The most water that a cell gains in a unit of time. */
    private final Field gain = Field.ofLanes();

    private final Field trouble = Field.ofLanes();
    private final double[] ones;
    private final Kernel kernel;

    SystemSource(Equation law, Medium medium, List<String> scalarNames, Line line, Integrator integrator) {
        List<String> variables = law.variables();
        this.line = line;
        this.size = variables.size();
        this.coefficientNames = medium.ofSources();
        this.arguments = new Arguments(variables, coefficientNames, scalarNames);
        this.cells = arguments.state;
        this.rates = Field.ofCells(size);
        this.ones = line.newField(1).values();
        List<Formula> sources = variables.stream()
                .map(variable -> medium.sources().getOrDefault(variable, Formula.constant(0)))
                .toList();
        this.drains = law instanceof Water && !sources.get(0).isZero();
        this.usesState = sources.stream().anyMatch(source -> !Collections.disjoint(source.names(), variables));
        List<Term> slopes = Term.list(size * size, at -> {
            Formula slope = sources.get(at / size).derivative(variables.get(at % size));
            return slope.isZero() ? Term.ZERO : finite(arguments.valueOf(slope));
        });

        // Rates are of J q.
        Term jacobian = Term.ONE.over(inverseJacobian.here());
        List<Term> values =
                Term.list(size, k -> arguments.valueOf(sources.get(k)).times(jacobian));
        List<Term> whole = Term.sums(Field.at(rates, 0), values);
        boolean oneStep = integrator == Integrator.HANCOCK;
        List<Term> mean = oneStep
                ? relaxed(whole, Term.list(slopes.size(), at -> slopes.get(at).times(step.here())))
                : whole;
        Map<Field, Term> writes = Kernel.assign(rates, drains ? drained(mean, jacobian) : mean);
        Term change = oneStep ? growth(slopes).times(STEPS_PER_CHANGE) : stiffness(slopes);
        writes.put(pace, pace.here().max(change));
        if (drains) {
            writes.put(gain, gain.here().max(values.get(0)));
        }
        writes.put(trouble, trouble.here().plus(Term.sum(size, values::get).zeroIfFinite()));
        this.kernel = Kernel.ofCells(writes);
    }

    /** No step is short enough for an infinite slope, as of √q at 0. */
    private static Term finite(Term slope) {
        return slope.zeroIfFinite().atMost(Term.ZERO).choose(slope, Term.ZERO);
    }

    /** One term of the trace of the matrix's square, which is the sum of its eigenvalues' squares. */
    private Term coupling(List<Term> matrix, int at) {
        return matrix.get(at).times(matrix.get(at % size * size + at / size));
    }

    private Term stiffness(List<Term> slopes) {
        return Term.sum(slopes.size(), at -> coupling(slopes, at).abs()).sqrt();
    }

    private Term growth(List<Term> slopes) {
        Term turning = Term.sum(slopes.size(), at -> coupling(slopes, at))
                .negated()
                .max(Term.ZERO)
                .sqrt();
        return Term.list(size, k -> slopes.get(k * size + k)).stream().reduce(turning, Term::max);
    }

    /** φ(Z) times the rates, by Gaussian elimination. Rows and columns of zeros drop out of the terms. */
    private List<Term> relaxed(List<Term> rate, List<Term> z) {
        Term[][] rows = new Term[size][size + 1];
        for (int entry = 0; entry < size * size; entry++) {
            int i = entry / size;
            int j = entry % size;
            Term square = Term.sum(size, k -> z.get(i * size + k).times(z.get(k * size + j)));
            rows[i][j] = (i == j ? Term.ONE : Term.ZERO).minus(z.get(entry)).plus(square.times(0.5));
            rows[i][size] = rate.get(i)
                    .minus(Term.sum(size, k -> z.get(i * size + k).times(rate.get(k)))
                            .times(0.5));
        }
        for (int pivot = 0; pivot < size; pivot++) {
            Term inverse = Term.ONE.over(rows[pivot][pivot]);
            for (int j = pivot + 1; j <= size; j++) {
                rows[pivot][j] = rows[pivot][j].times(inverse);
                for (int i = 0; i < size; i++) {
                    rows[i][j] = i == pivot ? rows[i][j] : rows[i][j].minus(rows[i][pivot].times(rows[pivot][j]));
                }
            }
        }
        return Term.list(size, k -> rows[k][size]);
    }

    /** A sink takes no more water than there is. From a film that races it takes the momentum too, or the rest would speed up for ever. */
    private List<Term> drained(List<Term> mean, Term jacobian) {
        Term length = step.here().max(Term.of(1e-100)).times(inverseJacobian.here());
        Term perTime = Term.ONE.over(step.here().max(Term.of(1e-100))).times(jacobian);
        Term before = cells.get(0).here().plus(rates.get(0).here().times(length));
        Term emptying = Term.of(Water.DRY / 2).minus(cells.get(0).here()).times(perTime);
        Term filling = mean.get(0).max(emptying.min(rates.get(0).here()));
        Term after = cells.get(0).here().plus(filling.times(length));
        Term lost =
                Term.ONE.minus(after.over(before.max(Term.of(Water.DRY / 2)))).max(Term.ZERO);
        Term flow = Term.sum(size - 1, k -> cells.get(k + 1).here().squared());
        Term racing = flow.above(
                        gravity.here().times(RACING * RACING).times(after).times(after.squared()))
                .choose(lost, Term.ZERO);
        Term taken = filling.below(rates.get(0).here()).choose(racing, Term.ZERO);
        return Term.list(
                size,
                k -> k == 0
                        ? filling
                        : mean.get(k)
                                .minus(taken.times(
                                        cells.get(k).here().times(perTime).plus(mean.get(k)))));
    }

    @Override
    public boolean usesState() {
        return usesState;
    }

    @Override
    public void add(Stage stage, double[][] rate, double[] courantRate) {
        Field.bind(cells, stage.u());
        Field.bind(rates, rate);
        Field.bind(arguments.scalars, stage.lanes().scalars());
        for (int k = 0; k < coefficientNames.size(); k++) {
            arguments
                    .coefficients
                    .get(k)
                    .bind(stage.lanes().coefficient(coefficientNames.get(k)).cells());
        }
        if (drains) {
            gravity.bind(stage.lanes().parameters()[0]);
        }
        arguments.time.bind(stage.times());
        step.bind(stage.steps());
        inverseJacobian.bind(stage.mesh().isMoving() ? stage.mesh().inverseJacobians() : ones);
        Arrays.fill(pace.values(), 0);
        Arrays.fill(gain.values(), 0);
        Arrays.fill(trouble.values(), 0);
        line.run(kernel);
        for (int lane = 0; lane < LANES; lane++) {
            // The water that a step adds must not send its waves beyond the cell, or a source on dry land would heap it
            // up.
            double celerity = Math.sqrt(gravity.values()[lane] * gain.values()[lane] * stage.steps()[lane]);
            courantRate[lane] =
                    Math.max(courantRate[lane], celerity / line.grid().width());
            courantRate[lane] += pace.values()[lane] + trouble.values()[lane];
        }
    }
}
