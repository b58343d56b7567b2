package org.shockuq.scheme.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;

/**
 * Any law at an opening: each given name decides one variable, and the others keep their values from inside. The flux at
 * the face then passes only the incoming waves of that difference, so the state inside settles on the given values.
 */
final class NearestCompletion implements Completion {
    /** Newton's method needs one round for a formula that is linear in its variable. */
    private static final int ROUNDS = 8;

    private final int[] decided;
    private final Program program;
    private final double[] registers;

    NearestCompletion(Equation law, Opening opening) {
        List<String> variables = law.variables();
        List<Formula> meanings = opening.meanings().formulas();
        this.decided = new int[meanings.size()];
        List<String> free = new ArrayList<>(variables);
        List<Formula> slopes = new ArrayList<>(meanings);
        // A name in fewer variables has less choice, so it chooses first.
        for (int name : Doubles.order(decided.length, k -> (double)
                variables.stream().filter(meanings.get(k).names()::contains).count())) {
            String variable = free.stream()
                    .filter(meanings.get(name).names()::contains)
                    .reduce((first, later) -> later)
                    .orElseThrow(() -> new BadSetting(
                            "boundary",
                            "gives " + opening.names().get(name)
                                    + ", which follows from its other values. Remove one of them."));
            free.remove(variable);
            decided[name] = variables.indexOf(variable);
            slopes.set(name, meanings.get(name).derivative(variable));
        }
        this.program = new Program(
                Stream.concat(meanings.stream(), slopes.stream()).toList(),
                Stream.concat(variables.stream(), opening.meanings().names().stream())
                        .toList());
        this.registers = program.newRegisters();
    }

    @Override
    public void complete(double[] state, double[] given, double constant, double bed) {
        System.arraycopy(state, 0, registers, 0, state.length);
        System.arraycopy(given, decided.length, registers, state.length, given.length - decided.length);
        boolean moved = true;
        for (int round = 0; round < ROUNDS && moved; round++) {
            moved = false;
            for (int name = 0; name < decided.length; name++) {
                program.evaluate(registers);
                double change = (given[name] - program.result(registers, name))
                        / program.result(registers, decided.length + name);
                registers[decided[name]] += change;
                moved |= Math.abs(change) > 1e-13 * Math.abs(registers[decided[name]]);
            }
        }
        System.arraycopy(registers, 0, state, 0, state.length);
    }
}
