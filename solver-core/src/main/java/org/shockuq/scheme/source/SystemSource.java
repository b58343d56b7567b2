package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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

    private final Line line;
    private final int size;
    private final boolean usesState;
    private final Optional<WaterSources> water;
    private final List<String> coefficientNames;
    private final Arguments arguments;
    private final List<Field> rates;

    private final Field step = Field.ofLanes();
    private final Field inverseJacobian = Field.ofCells();
    private final Field pace = Field.ofLanes();

    private final Field trouble = Field.ofLanes();
    private final double[] ones;
    private final Kernel kernel;
    private final Kernel predictor;

    SystemSource(Equation law, Medium medium, List<String> scalarNames, Line line, Integrator integrator) {
        List<String> variables = law.variables();
        this.line = line;
        this.size = variables.size();
        this.coefficientNames = medium.ofSources();
        this.arguments = new Arguments(variables, coefficientNames, scalarNames);

        this.rates = Field.ofCells(size);
        this.ones = line.newField(1).values();
        Map<String, Formula> alongAxis = medium.sourcesAlong(law);
        this.usesState =
                alongAxis.values().stream().anyMatch(source -> !Collections.disjoint(source.names(), variables));
        // Rates are of J q.
        Term jacobian = Term.ONE.over(inverseJacobian.here());
        boolean oneStep = integrator == Integrator.HANCOCK;
        this.water = law instanceof Water
                ? Optional.of(
                        new WaterSources(law, medium, arguments, rates, step.here(), inverseJacobian.here(), oneStep))
                : Optional.empty();
        List<Term> values = Term.list(
                size,
                k -> arguments.valueOf(sourceOf(alongAxis, variables.get(k))).times(jacobian));
        List<Term> z = slopes(alongAxis, variables).stream()
                .map(slope -> slope.times(step.here()))
                .toList();
        List<Term> all = slopes(medium.sources(), variables);
        Function<List<Term>, Kernel> stepping = whole -> {
            List<Term> mean = oneStep ? relaxed(whole, z) : whole;
            Map<Field, Term> writes = Kernel.assign(
                    rates, water.map(limits -> limits.limited(mean)).orElse(mean));
            writes.put(pace, pace.here().max(oneStep ? growth(all).times(STEPS_PER_CHANGE) : stiffness(all)));
            water.ifPresent(limits -> limits.meter(values.get(0), writes));
            writes.put(trouble, trouble.here().plus(Term.sum(size, values::get).zeroIfFinite()));
            return Kernel.ofCells(writes);
        };
        List<Term> whole = Term.sums(Field.at(rates, 0), values);
        this.predictor = stepping.apply(whole);
        this.kernel =
                water.flatMap(limits -> limits.braked(whole)).map(stepping).orElse(predictor);
    }

    private static Formula sourceOf(Map<String, Formula> sources, String variable) {
        return sources.getOrDefault(variable, Formula.constant(0));
    }

    /** ∂s/∂q, by rows. */
    private List<Term> slopes(Map<String, Formula> sources, List<String> variables) {
        return Term.list(size * size, at -> {
            Formula slope = sourceOf(sources, variables.get(at / size)).derivative(variables.get(at % size));
            return slope.isZero() ? Term.ZERO : finite(arguments.valueOf(slope));
        });
    }

    /** No step is short enough for an infinite slope, as of √q at 0. */
    static Term finite(Term slope) {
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

    @Override
    public boolean usesState() {
        return usesState;
    }

    @Override
    public void add(Stage stage, double[][] rate, double[] courantRate) {
        run(kernel, stage, rate, courantRate);
    }

    @Override
    public void predict(Stage stage, double[][] rate, double[] courantRate) {
        run(predictor, stage, rate, courantRate);
    }

    private void run(Kernel chosen, Stage stage, double[][] rate, double[] courantRate) {
        Field.bind(arguments.state, stage.u());
        Field.bind(rates, rate);
        Field.bind(arguments.scalars, stage.lanes().scalars());
        for (int k = 0; k < coefficientNames.size(); k++) {
            double[] values = stage.lanes().coefficient(coefficientNames.get(k)).cells();
            arguments.coefficients.get(k).bind(values);
        }
        water.ifPresent(sources -> sources.bind(stage));
        arguments.time.bind(stage.times());
        step.bind(stage.steps());
        inverseJacobian.bind(stage.mesh().isMoving() ? stage.mesh().inverseJacobians() : ones);
        Arrays.fill(pace.values(), 0);

        Arrays.fill(trouble.values(), 0);
        line.run(chosen);
        for (int lane = 0; lane < LANES; lane++) {
            double celerity = water.isPresent() ? water.get().addedCelerity(lane, stage.steps()[lane]) : 0;
            courantRate[lane] =
                    Math.max(courantRate[lane], celerity / line.grid().width());
            courantRate[lane] += pace.values()[lane] + trouble.values()[lane];
        }
    }
}
