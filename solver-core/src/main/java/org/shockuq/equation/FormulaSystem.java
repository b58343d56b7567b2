package org.shockuq.equation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.formula.Split;
import org.shockuq.kernel.Term;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/** A system whose fluxes are formulas in its variables, the coordinates and the inputs. Make one with {@link #of}. */
public final class FormulaSystem implements Equation, Physics.Stated {
    /** The most variables. */
    public static final int MAX_VARIABLES = 16;

    private final Builder statement;
    private final List<String> variables;
    private final int axis;
    /** The fluxes, then what must be positive, then the speed if one is given. */
    private final Split split;
    /** The variables, then the coefficients. */
    private final List<String> names;
    /** ∂f/∂q by rows. */
    private final List<Formula> jacobian;
    /** What must be positive and needs no coefficient. */
    private final Program bounds;

    private final int boundCount;
    private final Program spectrum;

    private FormulaSystem(Builder statement, int axis) {
        this.statement = statement;
        this.variables = statement.variables;
        this.axis = axis;
        List<Formula> speed = hasSpeed() ? List.of(along(statement.speeds, "equation.speed")) : List.of();
        List<Formula> all = new ArrayList<>();
        for (String variable : variables) {
            all.add(along(statement.fluxes.getOrDefault(variable, List.of()), "equation.flux." + variable));
        }
        all.addAll(statement.positive.values());
        all.addAll(speed);
        all.replaceAll(Formula::withReciprocals);
        this.split = Split.of(all, variables::contains, name -> !variables.contains(name), "flux ");
        this.names = Stream.concat(variables.stream(), split.names().stream()).toList();
        this.jacobian = split.formulas().stream()
                .limit(variables.size())
                .flatMap(flux -> variables.stream()
                        .map(variable -> flux.derivative(variable).withReciprocals()))
                .toList();
        List<Formula> plain = statement.positive.values().stream()
                .filter(bound -> variables.containsAll(bound.names()))
                .toList();
        this.bounds = new Program(plain, variables);
        this.boundCount = plain.size();
        this.spectrum = new Program(
                Stream.concat(jacobian.stream(), split.formulas().stream().skip(variables.size()))
                        .toList(),
                names);
    }

    /** Starts a system with these conserved variables. */
    public static Builder of(String... variables) {
        return new Builder(List.of(variables));
    }

    private Formula along(List<Formula> byAxis, String key) {
        if (byAxis.size() <= axis) {
            throw new BadSetting(
                    key,
                    axis == 0
                            ? "is missing. Give a flux for each of " + variables + "."
                            : "is one formula, but the domain has two dimensions. Give one for each, as [f, g].");
        }
        return byAxis.get(axis);
    }

    /** One variable's own derivative is always at hand, and has a sign. */
    private boolean hasSpeed() {
        return !statement.speeds.isEmpty() && variables.size() > 1;
    }

    static List<Parameter> parameters(Split split) {
        return split.coefficients().stream()
                .map(part -> new Parameter("flux", part.value(), Double.NEGATIVE_INFINITY))
                .toList();
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters(split);
    }

    @Override
    public void evaluate(States states) {
        new ArrayPhysics(this).evaluate(states);
    }

    @Override
    public boolean isConvex() {
        return variables.size() > 1 || isQuadratic();
    }

    @Override
    public boolean isQuadratic() {
        return variables.size() == 1
                && statement.positive.isEmpty()
                && ScalarLaw.isQuadratic(split.formulas().get(0), variables.get(0));
    }

    @Override
    public double[] wallSigns() {
        return statement.reflected.size() <= axis
                ? new double[0]
                : Doubles.of(
                        variables.size(), k -> statement.reflected.get(axis).contains(variables.get(k)) ? -1 : 1);
    }

    @Override
    public String admissibility() {
        return statement.positive.isEmpty()
                ? ""
                : String.join(" and ", statement.positive.keySet()) + " must be positive";
    }

    @Override
    public boolean isAdmissible(double[] state) {
        double[] registers = bounds.newRegisters();
        System.arraycopy(state, 0, registers, 0, state.length);
        bounds.evaluate(registers);
        for (int bound = 0; bound < boundCount; bound++) {
            if (!(bounds.result(registers, bound) > 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Formula viscosity() {
        return statement.viscosity;
    }

    @Override
    public Equation along(int other) {
        return new FormulaSystem(statement, other);
    }

    @Override
    public Physics physics(List<Term> parameters) {
        int size = variables.size();
        int bounded = size + statement.positive.size();
        BiFunction<List<Formula>, List<Term>, List<Term>> at = (formulas, state) -> {
            List<Term> values =
                    Stream.concat(state.stream(), parameters.stream()).toList();
            return formulas.stream()
                    .map(formula ->
                            formula.isZero() ? Term.ZERO : formula.toTerm(name -> values.get(names.indexOf(name))))
                    .toList();
        };
        return new Physics() {
            @Override
            public FluxAndSpeeds waves(State state) {
                List<Term> all = at.apply(split.formulas(), state.conserved());
                if (!hasSpeed()) {
                    return WaveSpeeds.of(all.subList(0, size), at.apply(jacobian, state.conserved()));
                }
                Term speed = all.get(bounded).abs();
                return new FluxAndSpeeds(all.subList(0, size), speed.negated(), speed);
            }

            @Override
            public boolean hasDearSpeeds() {
                return !hasSpeed() && size > 2;
            }

            @Override
            public Optional<Function<List<Term>, Term>> primitiveMargin() {
                return bounded > size ? Optional.of(this::margin) : Optional.empty();
            }

            @Override
            public Term margin(List<Term> conserved) {
                return at.apply(split.formulas().subList(size, bounded), conserved).stream()
                        .reduce(Term::min)
                        .orElse(Term.ONE)
                        .plus(conserved.stream().reduce(Term.ZERO, Term::plus).zeroIfFinite());
            }
        };
    }

    /** What is wrong with the waves of one state, if anything, in words that can be followed by a place. */
    public Optional<String> fault(double[] state, double[] parameters) {
        double[] registers = spectrum.newRegisters();
        System.arraycopy(state, 0, registers, 0, state.length);
        System.arraycopy(parameters, 0, registers, state.length, parameters.length);
        spectrum.evaluate(registers);
        int bounded = jacobian.size() + statement.positive.size();
        if (IntStream.range(jacobian.size(), bounded).anyMatch(bound -> !(spectrum.result(registers, bound) > 0))) {
            return Optional.of("the state is not physical (" + admissibility() + ")");
        }
        return WaveSpeeds.fault(
                Doubles.of(jacobian.size(), entry -> spectrum.result(registers, entry)),
                hasSpeed() ? Math.abs(spectrum.result(registers, bounded)) : Double.POSITIVE_INFINITY);
    }

    /** Collects the parts of a system. Where a method takes several formulas, they are one for each axis. */
    public static final class Builder {
        private final List<String> variables;
        private final Map<String, List<Formula>> fluxes = new HashMap<>();
        private final Map<String, Formula> positive = new LinkedHashMap<>();
        private List<Formula> speeds = List.of();
        private List<List<String>> reflected = List.of();
        private Formula viscosity = Formula.constant(0);

        private Builder(List<String> variables) {
            if (variables.isEmpty()
                    || variables.size() > MAX_VARIABLES
                    || Set.copyOf(variables).size() < variables.size()) {
                throw new BadSetting(
                        "equation.variables",
                        "is " + variables + ". List from 1 to " + MAX_VARIABLES + " different names, as [rho, m].");
            }
            this.variables = variables;
        }

        /** Sets one variable's flux. */
        public Builder flux(String variable, Formula... byAxis) {
            fluxes.put(variable, List.of(byAxis));
            return this;
        }

        /** Demands that a formula stay above 0, such as a density or a pressure; {@code name} is for messages. */
        public Builder positive(String name, Formula value) {
            positive.put(name, value);
            return this;
        }

        /** Sets a bound on the size of all the wave speeds, which are otherwise derived from the fluxes. */
        public Builder speed(Formula... byAxis) {
            speeds = List.of(byAxis);
            return this;
        }

        /** Names, for each axis, the variables that change sign in a wall across it. Without them there are no walls. */
        public Builder reflected(List<List<String>> byAxis) {
            reflected = List.copyOf(byAxis);
            return this;
        }

        /** Sets the viscosity of all the variables. */
        public Builder viscosity(Formula value) {
            viscosity = value;
            return this;
        }

        /** The system. */
        public FormulaSystem build() {
            Builder copy = new Builder(variables)
                    .speed(speeds.toArray(Formula[]::new))
                    .reflected(reflected)
                    .viscosity(viscosity);
            copy.fluxes.putAll(fluxes);
            copy.positive.putAll(positive);
            return new FormulaSystem(copy, 0);
        }
    }
}
