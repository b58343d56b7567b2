package org.shockuq.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Polyline;

/**
 * Formulas compiled to one list of instructions over numbered registers, with common subexpressions computed once.
 * The first registers hold the variables. Immutable; {@link ArrayEvaluator} runs it over arrays.
 */
public final class Program {
    /** register[target] = operation(register[a], register[b], register[c]). */
    record Operands(
            Operation operation,
            int a,
            int b,
            int c,
            int target,
            @Nullable Polyline table) {
        double apply(double first, double second, double third) {
            return table == null ? operation.apply(first, second, third) : table.at(first);
        }
    }

    final List<Operands> instructions = new ArrayList<>();
    final Map<Integer, Double> constants = new LinkedHashMap<>();
    private final Map<List<Object>, Integer> registerOf = new HashMap<>();
    final List<String> variables;

    /** The register that holds each formula's value. */
    final int[] results;

    /** Compiles {@code formulas}, which may use no name outside {@code variables}. */
    public Program(List<Formula> formulas, List<String> variables) {
        this.variables = List.copyOf(variables);
        this.results = formulas.stream()
                .mapToInt(formula -> formula.root().fold(this::place))
                .toArray();
    }

    /** A node's register, given those of its operands. */
    private int place(Node node, List<Integer> operands) {
        int fresh = registers();
        if (node instanceof Node.Call call) {
            int a = operands.get(0);
            int b = operands.get(Math.min(1, operands.size() - 1));
            int c = operands.get(operands.size() - 1);
            Polyline table = call.applies(Operation.LOOKUP) ? call.table() : null;
            return registerOf.computeIfAbsent(List.of(call.operation(), a, b, c), key -> {
                instructions.add(new Operands(call.operation(), a, b, c, fresh, table));
                return fresh;
            });
        }
        if (!(node instanceof Node.Name named)) {
            return registerOf.computeIfAbsent(List.of(node), key -> {
                constants.put(fresh, node instanceof Node.Literal literal ? literal.value() : 0.0);
                return fresh;
            });
        }
        String name = named.name();
        if (!variables.contains(name)) {
            throw new FormulaException("unknown name '" + name + "'. " + Spelling.advice(name, variables));
        }
        return variables.indexOf(name);
    }

    int registers() {
        return variables.size() + registerOf.size();
    }

    /** For each register, whether its value depends on one of the variables. */
    boolean[] dependence(int variable) {
        boolean[] depends = new boolean[registers()];
        depends[variable] = true;
        instructions.forEach(
                step -> depends[step.target()] = depends[step.a()] || depends[step.b()] || depends[step.c()]);
        return depends;
    }

    /** Registers for {@link #evaluate}; the caller writes the variables' values at their start. */
    public double[] newRegisters() {
        double[] registers = new double[registers()];
        constants.forEach((register, value) -> registers[register] = value);
        return registers;
    }

    /** Evaluates every formula at one point. */
    public void evaluate(double[] registers) {
        for (int i = 0; i < instructions.size(); i++) {
            Operands step = instructions.get(i);
            registers[step.target()] = step.apply(registers[step.a()], registers[step.b()], registers[step.c()]);
        }
    }

    /** One formula's value after {@link #evaluate}. */
    public double result(double[] registers, int formula) {
        return registers[results[formula]];
    }

    /** The first formula's value at these values of the variables. */
    public double valueAt(double... values) {
        double[] registers = newRegisters();
        System.arraycopy(values, 0, registers, 0, values.length);
        evaluate(registers);
        return result(registers, 0);
    }
}
