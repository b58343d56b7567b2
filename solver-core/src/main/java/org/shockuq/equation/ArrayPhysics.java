package org.shockuq.equation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;

/** {@link Equation}'s methods over arrays, compiled from a system's {@link Physics}. Not thread-safe. */
final class ArrayPhysics {
    /** One serves every equation of a class, since the parameters' values come with the states. */
    private static final ThreadLocal<Map<Class<?>, ArrayPhysics>> KNOWN = ThreadLocal.withInitial(HashMap::new);

    private final List<Field> given;
    private final List<Field> parameters;
    private final List<Field> results;
    private final Field slowest = Field.ofCells();
    private final Field fastest = Field.ofCells();
    private final Kernel evaluate;
    private final Kernel toPrimitive;
    private final Kernel toConserved;

    ArrayPhysics(Equation equation) {
        this.given = Field.ofCells(equation.variables().size());
        this.parameters = Field.ofCells(equation.parameters().size());
        this.results = Field.ofCells(given.size());
        Physics physics = Physics.of(equation, Field.at(parameters, 0));
        Physics.State state = physics.ofConserved(Field.at(given, 0));
        Physics.FluxAndSpeeds waves = physics.waves(state);
        Map<Field, Term> all = Kernel.assign(results, waves.flux());
        all.put(slowest, waves.slowest());
        all.put(fastest, waves.fastest());
        this.evaluate = Kernel.ofCells(all);
        this.toPrimitive = Kernel.ofCells(Kernel.assign(results, state.primitive()));
        this.toConserved = Kernel.ofCells(
                Kernel.assign(results, physics.ofPrimitive(Field.at(given, 0)).conserved()));
    }

    /** This thread's instance. */
    static ArrayPhysics of(StatedSystem equation) {
        return KNOWN.get().computeIfAbsent(equation.getClass(), type -> new ArrayPhysics(equation));
    }

    void evaluate(States states) {
        slowest.bind(states.slowest());
        fastest.bind(states.fastest());
        run(evaluate, states.conserved(), states.parameters(), states.flux(), states.count());
    }

    void toPrimitive(double[][] conserved, double[][] values, double[][] primitive, int count) {
        run(toPrimitive, conserved, values, primitive, count);
    }

    void toConserved(double[][] primitive, double[][] values, double[][] conserved, int count) {
        run(toConserved, primitive, values, conserved, count);
    }

    private void run(Kernel kernel, double[][] from, double[][] values, double[][] to, int count) {
        Field.bind(given, from);
        Field.bind(parameters, values);
        Field.bind(results, to);
        kernel.run(0, count);
    }
}
