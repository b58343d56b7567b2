package org.shockuq.scheme.source;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Friction;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Physics;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Arguments;

/** What shallow water asks of its sources: that friction acts on them too, and that they neither empty a cell twice nor make a film race. */
final class WaterSources {
    /** The Froude number above which water races. */
    private static final double RACING = 10;

    private final List<Term> state;
    private final List<Term> transport;
    private final Term step;
    /** What turns a rate of J q into a change of q over the step, and back. */
    private final Term length;

    private final Term perTime;
    private final Term inverseJacobian;
    private final boolean drains;
    /** The force along the line that would act on dry land too, as the wind's does. */
    private final Optional<Term> stress;

    private final Optional<Friction> friction;
    private final Field gravity = Field.ofLanes();
    private final Field manning = Field.ofCells();
    /** The most water that a cell gains in a unit of time. */
    private final Field gain = Field.ofLanes();

    /** {@code rates} hold the transport's. */
    WaterSources(
            Equation law,
            Medium medium,
            Arguments arguments,
            List<Field> rates,
            Term step,
            Term inverseJacobian,
            boolean oneStep) {
        this.state = Field.at(arguments.state, 0);
        this.transport = Field.at(rates, 0);
        this.step = step;
        this.inverseJacobian = inverseJacobian;
        this.length = step.max(Term.of(1e-100)).times(inverseJacobian);
        this.perTime = Term.ONE.over(length);
        Map<String, Formula> sources = medium.sourcesAlong(law);
        Map<String, Formula> dry =
                law.variables().stream().collect(Collectors.toMap(name -> name, name -> Formula.constant(0)));
        this.drains = sources.containsKey("h");
        this.stress = Optional.ofNullable(sources.get(law.variables().get(1)))
                .map(force -> force.with(dry))
                .filter(force -> !force.isZero())
                .map(force -> SystemSource.finite(arguments.valueOf(force)));
        this.friction = Optional.of(Medium.MANNING)
                .filter(medium::has)
                .map(name -> Friction.of(gravity.here(), manning.here(), oneStep));
    }

    void bind(Stage stage) {
        gravity.bind(stage.lanes().parameters()[0]);
        if (friction.isPresent()) {
            manning.bind(stage.lanes().coefficient(Medium.MANNING).cells());
        }
        Arrays.fill(gain.values(), 0);
    }

    /** The whole rate with friction, if there is any. The cells do not move then. */
    Optional<List<Term>> braked(List<Term> whole) {
        return friction.map(drag -> Physics.with(whole, 1, drag.rate(state, whole, step)));
    }

    List<Term> limited(List<Term> mean) {
        List<Term> rates = drains ? drained(mean) : mean;
        return stress.map(force -> Physics.with(rates, 1, belowRacing(rates, force)))
                .orElse(rates);
    }

    /** Adds what {@link #addedCelerity} needs to a kernel's results. */
    void meter(Term source, Map<Field, Term> writes) {
        if (drains) {
            writes.put(gain, gain.here().max(source));
        }
    }

    /** That of the water which a step adds. Its waves must not leave the cell, or a source on dry land would heap it up. */
    double addedCelerity(int lane, double length) {
        return Math.sqrt(gravity.values()[lane] * gain.values()[lane] * length);
    }

    private Term after(List<Term> rates, int variable) {
        return state.get(variable).plus(rates.get(variable).times(length));
    }

    private Term racingSquared(Term depth) {
        return gravity.here().times(RACING * RACING).times(depth).times(depth.squared());
    }

    /** A stress speeds water up in inverse proportion to its depth, so it is withheld from a film that races, and from dry land. */
    private Term belowRacing(List<Term> rates, Term force) {
        Term most = racingSquared(after(rates, 0).max(Term.ZERO)).sqrt();
        Term flow = after(rates, 1);
        Term unforced = flow.minus(force.times(length.over(inverseJacobian)));
        Term allowed = flow.min(most.max(unforced)).max(most.negated().min(unforced));
        return allowed.minus(flow)
                .abs()
                .above(Term.ZERO)
                .choose(allowed.minus(state.get(1)).times(perTime), rates.get(1));
    }

    /** A sink takes no more water than there is. From a film that races it takes the momentum too, or the rest would speed up for ever. */
    private List<Term> drained(List<Term> mean) {
        Term emptying = Term.of(Water.DRY / 2).minus(state.get(0)).times(perTime);
        Term filling = mean.get(0).max(emptying.min(transport.get(0)));
        Term depth = state.get(0).plus(filling.times(length));
        Term lost = Term.ONE
                .minus(depth.over(after(transport, 0).max(Term.of(Water.DRY / 2))))
                .max(Term.ZERO);
        Term flow = Term.sum(state.size() - 1, k -> state.get(k + 1).squared());
        Term racing = flow.above(racingSquared(depth)).choose(lost, Term.ZERO);
        Term taken = filling.below(transport.get(0)).choose(racing, Term.ZERO);
        IntFunction<Term> loss = k -> taken.times(state.get(k).times(perTime).plus(mean.get(k)));
        return Physics.with(Term.differences(mean, Term.list(state.size(), loss)), 0, filling);
    }
}
