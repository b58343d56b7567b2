package org.shockuq.equation;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.shockuq.kernel.JavaCall;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;

/** The physics of an equation that has only its methods over arrays, which a kernel calls between its loops. */
final class CalledPhysics implements Physics {
    private final Equation equation;
    private final List<Term> parameters;
    private final int variables;
    private final boolean converts;
    private final States states;

    // Arrays of each call's inputs, apart from the state.
    private final double[][] parameterValues;

    CalledPhysics(Equation law, List<Term> parameters) {
        this.equation = law.forThread(Kernel.CAPACITY);
        this.parameters = parameters;
        this.variables = law.variables().size();
        this.converts = !law.primitives().equals(law.variables());
        this.states = new States(variables, Kernel.CAPACITY);
        this.parameterValues = new double[parameters.size()][];
    }

    /** Calls code that finds the state in {@link #states}, and the parameters in {@link #parameterValues}. */
    private List<Term> call(List<Term> state, int outputs, ObjIntConsumer<double[][]> code) {
        JavaCall call = (inputs, results, count) -> {
            for (int variable = 0; variable < variables; variable++) {
                System.arraycopy(inputs[variable], 0, states.conserved()[variable], 0, count);
            }
            System.arraycopy(inputs, variables, parameterValues, 0, parameterValues.length);
            code.accept(results, count);
        };
        return Term.call(
                call, Stream.concat(state.stream(), parameters.stream()).toList(), outputs);
    }

    @Override
    public State ofConserved(List<Term> conserved) {
        ObjIntConsumer<double[][]> convert =
                (results, count) -> equation.toPrimitive(states.conserved(), parameterValues, results, count);
        return new State(conserved, converts ? call(conserved, variables, convert) : conserved);
    }

    @Override
    public State ofPrimitive(List<Term> primitive) {
        ObjIntConsumer<double[][]> convert =
                (results, count) -> equation.toConserved(states.conserved(), parameterValues, results, count);
        return new State(converts ? call(primitive, variables, convert) : primitive, primitive);
    }

    @Override
    public FluxAndSpeeds waves(State state) {
        List<Term> waves = call(state.conserved(), variables + 2, (results, count) -> {
            equation.evaluate(states.use(count, parameterValues));
            for (int variable = 0; variable < variables; variable++) {
                System.arraycopy(states.flux()[variable], 0, results[variable], 0, count);
            }
            System.arraycopy(states.slowest(), 0, results[variables], 0, count);
            System.arraycopy(states.fastest(), 0, results[variables + 1], 0, count);
        });
        return new FluxAndSpeeds(waves.subList(0, variables), waves.get(variables), waves.get(variables + 1));
    }

    @Override
    public Term margin(List<Term> conserved) {
        if (!Positivity.constrains(equation)) {
            return Physics.super.margin(conserved);
        }
        double[] state = new double[variables];
        ObjIntConsumer<double[][]> test = (results, count) -> {
            for (int i = 0; i < count; i++) {
                for (int variable = 0; variable < variables; variable++) {
                    state[variable] = states.conserved()[variable][i];
                }
                results[0][i] = equation.isAdmissible(state) ? 1 : 0;
            }
        };
        return conserved.stream()
                .map(Term::zeroIfFinite)
                .reduce(call(conserved, 1, test).get(0), Term::plus);
    }
}
