package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.GaussThree;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/**
 * Cell averages of a scalar law's source s(u, x, t), of ∂s/∂u and of ∂s/∂t, by Gauss quadrature. A cell that holds a
 * jump or a narrow pulse of the source is cut into pieces, so that the feature keeps its mass. In a plane, a source
 * in both x and y is averaged across the line as well.
 */
final class SourceAverages {
    // The formulas, and their first variables; the scalar inputs follow those.
    static final int VALUE = 0;
    static final int SLOPE = 1;
    static final int DRIFT = 2;
    private static final int FORMULAS = 3;

    private static final int POSITION = 0;
    private static final int TIME = 1;
    private static final int STATE = 2;

    /** Whether s depends on u at all, and whether it does so linearly. */
    final boolean usesState;

    final boolean linear;

    private final int entries;
    private final int points;
    private final boolean usesTime;
    private final boolean curvedState;
    private final SourceBreaks breaks;

    /** For a source in both x and y. */
    private final @Nullable PlaneCuts plane;

    /** The lines of Gauss points across a cell, and the cell's height. Order 5 averages across by itself. */
    private final int lines;

    private final double height;
    private final Program program;
    private final double[] registers;
    private final ArrayEvaluator evaluator;
    private final double[][] atPoints = new double[FORMULAS][GaussThree.POINTS];
    private final double[] single = new double[FORMULAS];
    private final double[] boundTimes = new double[LANES];
    private @Nullable Lanes boundLanes;
    private boolean boundToGrid;

    /** The names of the source's coefficients, which are the last variables. */
    private final List<String> coefficients;

    private final int firstCoefficient;

    SourceAverages(String variable, Medium medium, List<String> scalars, Domain domain, Line line, int order) {
        int axis = medium.axis();
        List<String> names = new ArrayList<>(List.of(domain.coordinates().get(axis), "t", variable));
        names.addAll(scalars);
        List<String> across = domain.coordinates().stream()
                .filter(name -> !name.equals(names.get(POSITION)))
                .toList();
        names.addAll(across);
        this.coefficients = medium.ofSources();
        this.firstCoefficient = names.size();
        names.addAll(coefficients);
        Formula source = Objects.requireNonNull(medium.sources().get(variable));
        Formula slope = source.derivative(variable);
        this.usesState = source.names().contains(variable);
        this.usesTime = source.names().contains("t");
        this.linear = !slope.names().contains(variable)
                && source.switches(Set.of(variable)).isEmpty();
        this.curvedState = order > 2 && usesState;

        this.entries = line.grid().cells() * LANES;
        this.points = source.names().contains(names.get(POSITION)) || (curvedState && !linear) ? GaussThree.POINTS : 1;
        boolean both =
                source.names().contains(names.get(POSITION)) && across.stream().anyMatch(source.names()::contains);
        this.breaks = new SourceBreaks(both ? Formula.constant(0) : source, names, line);
        List<String> constants =
                Stream.concat(scalars.stream(), coefficients.stream()).toList();
        this.plane = both ? new PlaneCuts(source, constants, variable, domain) : null;
        this.lines = both && order <= 2 ? GaussThree.POINTS : 1;
        this.height = both ? domain.axis(1).width() : 0;
        this.program = new Program(List.of(source, slope, usesState ? source.derivative("t") : slope), names);
        this.registers = program.newRegisters();
        this.evaluator = new ArrayEvaluator(program, lines * points * entries);
    }

    /** Takes a stage's places, times and inputs; false if they are those of the last. */
    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    boolean bind(Stage stage) {
        boolean newTimes = usesTime && !Arrays.equals(boundTimes, stage.times());
        boolean newPlaces = stage.mesh().isMoving() || !boundToGrid;
        boolean newLanes = stage.lanes() != boundLanes;
        if (newTimes) {
            System.arraycopy(stage.times(), 0, boundTimes, 0, LANES);
            Lanes.tile(boundTimes, evaluator.edit(TIME));
        }
        if (newPlaces) {
            double[] positions = evaluator.edit(POSITION);
            for (int point = 0, at = 0; point < lines * points; point++) {
                for (int i = 0; i < entries; i++) {
                    positions[at++] = breaks.folded(
                            stage.mesh().position(i / LANES, GaussThree.share(point % points), i % LANES));
                }
            }
            boundToGrid = !stage.mesh().isMoving();
        }
        for (int scalar = 0; scalar < stage.lanes().scalars().length && newLanes; scalar++) {
            Lanes.tile(stage.lanes().scalars()[scalar], evaluator.edit(STATE + 1 + scalar));
        }
        for (int k = 0; k < coefficients.size() && newLanes; k++) {
            double[] cells = stage.lanes().coefficient(coefficients.get(k)).cells();
            Arrays.setAll(evaluator.edit(firstCoefficient + k), i -> cells[Line.index(0) + i % entries]);
        }
        if (newLanes && lines > 1) {
            double[] across = evaluator.edit(STATE + stage.lanes().scalars().length);
            Arrays.setAll(across, i -> across[i] + (GaussThree.share(i / (points * entries)) - 0.5) * height);
        }
        boundLanes = stage.lanes();
        boolean changed = newTimes || newPlaces || newLanes;
        if (changed) {
            breaks.find(stage);
            if (plane != null) {
                plane.find(stage);
            }
        }
        return changed;
    }

    /** Writes the first of the three averages, as many as there are rows, for the bound stage with {@code u} as its state. */
    void evaluate(Stage stage, double[] u, double[][] averages) {
        if (usesState) {
            double[] states = evaluator.edit(STATE);
            for (int point = 0; point < lines * points; point++) {
                System.arraycopy(u, Line.index(0), states, point * entries, entries);
            }
            if (curvedState && points > 1) {
                addProfile(stage.u()[0], states);
            }
        }
        evaluator.evaluate();
        for (int formula = 0; formula < averages.length; formula++) {
            double[] values = evaluator.result(formula);
            double[] average = averages[formula];
            System.arraycopy(values, 0, average, 0, entries);
            for (int i = 0; i < entries && points > 1; i++) {
                average[i] = lines == 1
                        ? alongLine(values, i)
                        : GaussThree.average(
                                alongLine(values, i),
                                alongLine(values, points * entries + i),
                                alongLine(values, 2 * points * entries + i));
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            for (int cell : plane == null ? breaks.cutCells(lane) : plane.cutCells(lane)) {
                double[] pieced = evaluate(stage, cell, lane, u[Line.index(cell) + lane], stage.times()[lane]);
                for (int formula = 0; formula < averages.length; formula++) {
                    averages[formula][cell * LANES + lane] = pieced[formula];
                }
            }
        }
    }

    private double alongLine(double[] values, int first) {
        return GaussThree.average(values[first], values[entries + first], values[2 * entries + first]);
    }

    /** Where the data is smooth, adds the quartic with five cells' averages, less its own, at the Gauss points. */
    private void addProfile(double[] u, double[] states) {
        double offset = GaussThree.share(2) - 0.5;
        double square = offset * offset;
        for (int i = 0, at = Line.index(0); i < entries; i++, at++) {
            double first = (u[at + LANES] - u[at - LANES]) / 2;
            double second = u[at + LANES] - 2 * u[at] + u[at - LANES];
            double third = (u[at + 2 * LANES] - u[at - 2 * LANES]) / 2 - 2 * first;
            double fourth = u[at + 2 * LANES] - 2 * u[at] + u[at - 2 * LANES] - 4 * second;
            if (2 * (Math.abs(third) + Math.abs(fourth)) <= Math.abs(first) + Math.abs(second)) {
                double quadratic = second / 2 - fourth / 16;
                double odd = (first + third * (square / 6 - 5.0 / 24)) * offset;
                double middle = quadratic * (-1.0 / 12) - fourth * (1.0 / 24 / 80);
                double even = middle + quadratic * square + fourth * (square * square / 24);
                states[i] += even - odd;
                states[entries + i] += middle;
                states[2 * entries + i] += even + odd;
            }
        }
    }

    /** The three averages over one cell of the bound stage, with a constant state; valid until the next call. */
    double[] evaluate(Stage stage, int cell, int lane, double u, double time) {
        registers[TIME] = time;
        registers[STATE] = u;
        for (int scalar = 0; scalar < stage.lanes().scalars().length; scalar++) {
            registers[STATE + 1 + scalar] = stage.lanes().scalars()[scalar][lane];
        }
        for (int k = 0; k < coefficients.size(); k++) {
            registers[firstCoefficient + k] =
                    stage.lanes().coefficient(coefficients.get(k)).cells()[Line.index(cell) + lane];
        }
        double left = stage.mesh().position(cell, 0, lane);
        double right = stage.mesh().position(cell, 1, lane);
        Arrays.fill(single, 0);
        if (plane != null) {
            plane.rule(cell, lane, (x, y, weight) -> {
                registers[POSITION] = x;
                registers[STATE + stage.lanes().scalars().length] = y;
                program.evaluate(registers);
                Arrays.setAll(single, formula -> single[formula] + weight * program.result(registers, formula));
            });
            return single;
        }
        for (double from = left, to; from < right; from = to) {
            to = Math.min(right, breaks.after(from, lane));
            for (int point = 0; point < GaussThree.POINTS; point++) {
                if (point < points) {
                    registers[POSITION] = breaks.folded(from + GaussThree.share(point) * (to - from));
                    program.evaluate(registers);
                }
                for (int formula = 0; formula < FORMULAS; formula++) {
                    atPoints[formula][point] = program.result(registers, formula);
                }
            }
            for (int formula = 0; formula < FORMULAS; formula++) {
                double[] values = atPoints[formula];
                single[formula] += GaussThree.average(values[0], values[1], values[2]) * (to - from) / (right - left);
            }
        }
        return single;
    }
}
