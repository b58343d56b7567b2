package org.shockuq.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;

/** Reads the keys that state the problem: equation, domain, time, inputs, initial state, boundaries and scheme. */
final class ProblemReader {
    private static final List<String> BOUNDARY_WORDS =
            Arrays.stream(Boundary.Named.values()).map(Section::spelling).toList();

    private ProblemReader() {}

    static Problem read(Section root, DataFiles files) {
        List<String> inputs = root.section("random").keys();
        List<String> names =
                Stream.concat(inputs.stream(), Stream.of("x", "t", "u")).toList();
        Equation equation = equation(root.required("equation"), names);
        Section domain = root.required("domain").only("left", "right", "cells");
        Grid grid = new Grid(domain.number("left"), domain.number("right"), (int)
                domain.whole("cells", "200", Grid.MIN_CELLS, Grid.MAX_CELLS));
        if (grid.width() < 1e-11 * Math.max(Math.abs(grid.left()), Math.abs(grid.right()))) {
            throw new BadSetting(
                    "domain.left", "is so far from 0 that round-off hides the cells. Shift the domain towards 0.");
        }
        Problem.Builder problem = Problem.of(equation, grid);
        time(root.required("time"), root.section("scheme"), problem);
        for (String name : inputs) {
            problem.random(name, InputReader.read(root.section("random").section(name), grid, files));
        }
        Section initial = root.required("initial");
        for (String variable : initial.keys()) {
            if (initial.isSection(variable)) {
                String name = "measured_initial_" + variable.replaceAll("\\W", "_");
                problem.random(name, files.profile(initial.section(variable), variable, grid))
                        .initial(variable, name);
            } else {
                problem.initial(variable, initial.formula(variable, null, names));
            }
        }
        Section boundary = root.required("boundary").only("left", "right");
        return problem.boundaries(
                        boundary(boundary, "left", equation, names), boundary(boundary, "right", equation, names))
                .build();
    }

    private static Equation equation(Section keys, List<String> names) {
        keys.only("name", "flux", "viscosity", "source", "gravity", "gamma");
        return switch (keys.word("name", null, List.of("burgers", "scalar", "shallow-water", "euler"))) {
            case "burgers" ->
                new Burgers(
                        keys.only("name", "viscosity", "source").formula("viscosity", "0", names),
                        keys.formula("source", "0", names));
            case "scalar" ->
                new ScalarLaw(
                        keys.only("name", "flux", "viscosity", "source").formula("flux", null, names),
                        keys.formula("viscosity", "0", names),
                        keys.formula("source", "0", names));
            case "shallow-water" ->
                new ShallowWater(keys.only("name", "gravity").formula("gravity", "9.81", names));
            default -> new Euler(keys.only("name", "gamma").formula("gamma", "1.4", names));
        };
    }

    private static void time(Section time, Section scheme, Problem.Builder problem) {
        time.only("end", "outputs", "cfl", "step");
        scheme.only("order", "flux", "integrator");
        double end = time.number("end");
        BadSetting.requireAtLeast("time.end", end, 0);
        double[] outputs = time.numbers("outputs", Problem.MAX_TIMES, end);
        if (Arrays.stream(outputs).anyMatch(output -> output > end)) {
            throw new BadSetting(
                    "time.outputs",
                    "holds a time after time.end = " + Text.of(end) + ". Remove it, or raise time.end.");
        }
        double step = time.positiveOr("step", Section.AUTO);
        int order = (int) scheme.whole("order", "2", Integer.MIN_VALUE, Integer.MAX_VALUE);
        Scheme standard = Scheme.standard(order);
        Scheme.Flux flux = scheme.choice("flux", standard.flux());
        Integrator integrator = scheme.choice("integrator", standard.integrator());
        double usualCfl = Scheme.defaultCfl(order, integrator);
        if (step > 0 && time.has("cfl")) {
            throw new BadSetting(
                    "time.cfl", "and time.step are both set. Keep one: remove time.cfl, or set time.step = auto.");
        }
        double cfl = step > 0 ? usualCfl : time.number("cfl", Text.of(usualCfl));
        problem.times(outputs).scheme(new Scheme(order, flux, integrator, cfl, step));
    }

    private static Boundary boundary(Section keys, String side, Equation equation, List<String> names) {
        if (keys.isSection(side)) {
            Section values = keys.section(side);
            Map<String, Formula> formulas = new TreeMap<>();
            values.keys().forEach(variable -> formulas.put(variable, values.formula(variable, null, names)));
            return new Boundary.Given(formulas);
        }
        String text = keys.raw(side, "");
        List<String> parts = List.of(text.toLowerCase(Locale.ROOT).split("-", -1));
        boolean namesInput = names.stream().anyMatch(name -> parts.contains(name.toLowerCase(Locale.ROOT)));
        boolean isWord = text.matches("[\\p{L}-]{3,}|") && !namesInput && !text.endsWith("pi");
        if (isWord || BOUNDARY_WORDS.contains(text)) {
            return Boundary.Named.valueOf(keys.word(side, null, BOUNDARY_WORDS).toUpperCase(Locale.ROOT));
        }
        if (equation.variables().size() > 1) {
            String example = side + " { " + String.join(" = ..., ", equation.variables()) + " = ... }.";
            throw new BadSetting(
                    keys.path(side), "is one formula, but the equation has several variables. Write " + example);
        }
        return new Boundary.Given(Map.of(equation.variables().get(0), keys.formula(side, null, names)));
    }
}
