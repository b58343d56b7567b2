package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Split;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;

/** The cell averages of some coefficients, at one point of the input space at a time. Not thread-safe. */
public final class CoefficientValues {
    private final Problem problem;
    private final Domain domain;
    private final List<Split.Coefficient> coefficients;
    private final List<String> names;
    private final List<CellAverages> averages = new ArrayList<>();
    /** Which of them no input changes, and which have been averaged. */
    private final boolean[] certain;

    private final boolean[] known;
    private final double[][] values;

    /** Those that change in time, and their averages. */
    private final int[] travelling;

    private final List<PlaneAverages> travellers = new ArrayList<>();
    private @Nullable Probe probe;

    public CoefficientValues(Problem problem, List<Split.Coefficient> coefficients) {
        this(problem, coefficients, problem.domain());
    }

    public CoefficientValues(Problem problem, List<Split.Coefficient> coefficients, Domain domain) {
        this.problem = problem;
        this.domain = domain;
        this.coefficients = coefficients;
        this.names = coefficients.stream().map(Split.Coefficient::name).toList();
        this.certain = new boolean[names.size()];
        this.known = new boolean[names.size()];
        this.values = new double[names.size()][domain.cells()];
        this.travelling = Doubles.where(names.size(), k -> coefficients.get(k).travels());
        for (int k = 0; k < names.size(); k++) {
            Formula value = coefficients.get(k).value();
            boolean travels = coefficients.get(k).travels();
            certain[k] = problem.scope().isCertain(value);
            averages.add(CellAverages.of(problem, new StateFormulas(travels ? Formula.constant(0) : value), domain));
            if (travels) {
                travellers.add(new PlaneAverages(
                        problem, new StateFormulas(value), domain.axis(0).faces(), domain.facesAlongY()));
            }
        }
    }

    /** Those of the problem's bed alone. */
    public static CoefficientValues ofBed(Problem problem, Domain domain) {
        List<Split.Coefficient> bed = new ArrayList<>(problem.medium().coefficients());
        bed.removeIf(coefficient -> !Medium.BED.equals(coefficient.name()));
        return new CoefficientValues(problem, bed, domain);
    }

    public List<Split.Coefficient> coefficients() {
        return coefficients;
    }

    public List<String> names() {
        return names;
    }

    /** Whether no input changes any of them. */
    public boolean areCertain() {
        return IntStream.range(0, certain.length).allMatch(k -> certain[k]);
    }

    /** Moves to a point. Those that travel wait for {@link #travelTo}. */
    public CoefficientValues at(double[] point) {
        for (int k = 0; k < values.length; k++) {
            if (!(certain[k] && known[k])) {
                averages.get(k).average(point, values[k]);
                if (coefficients.get(k).slopeAxis() >= 0) {
                    differentiate(values[k], coefficients.get(k).slopeAxis());
                }
                known[k] = true;
            }
        }
        return this;
    }

    public boolean travel() {
        return travelling.length > 0;
    }

    /** Takes those that travel to a point and a time. */
    public void travelTo(double[] point, double time) {
        for (int k = 0; k < travelling.length; k++) {
            travellers.get(k).average(point, time, values[travelling[k]]);
        }
    }

    /** Each coefficient's value at any place, at a point of the input space; that of a slope is the value of its function. */
    public Probe probe(double[] point) {
        if (probe == null) {
            probe = new Probe(
                    problem, coefficients.stream().map(Split.Coefficient::value).toList());
        }
        return probe.at(point, 0);
    }

    /** Gives some cells the values at one place in each, in the stead of their averages. */
    public void takeAt(double[] point, Map<Integer, double[]> places) {
        if (!places.isEmpty()) {
            Probe probe = probe(point);
            places.forEach((cell, place) -> {
                double[] there = probe.values(place);
                for (int k = 0; k < there.length; k++) {
                    Split.Coefficient part = coefficients.get(k);
                    values[k][cell] = part.slopeAxis() < 0 && !part.travels() ? there[k] : values[k][cell];
                }
            });
            Arrays.fill(known, false);
        }
    }

    /** One coefficient in all the cells; valid until the next point. */
    public double[] cells(int coefficient) {
        return values[coefficient];
    }

    public double[] cells(String name) {
        return values[names.indexOf(name)];
    }

    /** Refuses a bed that is not finite, or a roughness or a viscosity that is negative. */
    public void requireValid() {
        for (int k = 0; k < values.length; k++) {
            String name = names.get(k);
            boolean checked =
                    List.of(Medium.BED, Medium.MANNING, Medium.VISCOSITY).contains(name);
            double least = Medium.BED.equals(name) ? -Double.MAX_VALUE : 0;
            for (int cell = 0; checked && cell < values[k].length; cell++) {
                if (!(values[k][cell] >= least && values[k][cell] <= Double.MAX_VALUE)) {
                    String found = "is " + Numbers.brief(values[k][cell]) + " near " + domain.place(cell);
                    String mend = least < 0
                            ? ". Mend its formula there."
                            : ". Keep it at 0 or more for all inputs; a lognormal input does.";
                    throw new BadSetting("equation." + name, found, mend);
                }
            }
        }
    }

    /** One line of a plane, or the only one. */
    private record Strided(double[] values, int first, int stride, int cells, boolean periodic) {
        double at(int cell) {
            return values[first + stride * (periodic ? Math.floorMod(cell, cells) : cell)];
        }

        /** The value at a cell's left face: of order 4 where the averages are monotone, and never beyond its two. */
        double face(int cell) {
            if (!periodic && cell % cells == 0) {
                int last = cell == 0 ? 0 : cells - 1;
                int inward = cell == 0 ? 1 : -1;
                double near = at(last) - at(last + inward);
                double far = at(last + inward) - at(last + 2 * inward);
                double value = at(last) + Numbers.minmod(near, far) / 2;
                return value * at(last) < 0 && near * at(last) < 0 ? 0 : value;
            }
            double left = at(cell - 1);
            double right = at(cell);
            double bend =
                    periodic || (cell > 1 && cell < cells - 1) ? (left - at(cell - 2)) + (right - at(cell + 1)) : 0;
            return Numbers.clamp((left + right) / 2 + bend / 12, Math.min(left, right), Math.max(left, right));
        }
    }

    private Strided run(double[] all, int axis, int line) {
        int stride = axis == 0 ? 1 : domain.axis(0).cells();
        boolean periodic = problem.ghosts(2 * axis) == Ghosts.WRAPPED;
        return new Strided(
                all, domain.cellOn(axis, line, 0), stride, domain.axis(axis).cells(), periodic);
    }

    private void differentiate(double[] all, int axis) {
        double[] given = all.clone();
        for (int line = 0; line < domain.lines(axis); line++) {
            Strided run = run(given, axis, line);
            for (int cell = 0; cell < run.cells; cell++) {
                all[run.first + run.stride * cell] = (run.face(cell + 1) - run.face(cell))
                        / domain.axis(axis).width();
            }
        }
    }

    /** Room for all of them on a batch of lines along an axis. */
    public Map<String, Lanes.Averaged> newLanes(int axis) {
        int length = Line.lengthFor(domain.axis(axis));
        Map<String, Lanes.Averaged> lanes = new HashMap<>();
        for (String name : names) {
            lanes.put(name, new Lanes.Averaged(new double[length], new double[Medium.isAtFaces(name) ? length : 0]));
        }
        return lanes;
    }

    /** Copies one line into a lane. Beyond an end that is not periodic, the ghosts are the mirror image. */
    public void load(Map<String, Lanes.Averaged> lanes, int axis, int line, int lane) {
        for (int k = 0; k < values.length; k++) {
            load(k, lanes, axis, line, lane);
        }
    }

    /** The same for those that travel. */
    public void loadTravelling(Map<String, Lanes.Averaged> lanes, int axis, int line, int lane) {
        for (int k : travelling) {
            load(k, lanes, axis, line, lane);
        }
    }

    private void load(int k, Map<String, Lanes.Averaged> lanes, int axis, int line, int lane) {
        Lanes.Averaged target = Objects.requireNonNull(lanes.get(names.get(k)));
        Strided run = run(values[k], axis, line);
        for (int cell = -Grid.MIN_CELLS; cell < run.cells + Grid.MIN_CELLS; cell++) {
            int mirrored =
                    run.periodic ? cell : cell < 0 ? -1 - cell : cell < run.cells ? cell : 2 * run.cells - 1 - cell;
            target.cells()[Line.index(cell) + lane] = run.at(mirrored);
            if (target.faces().length > 0) {
                target.faces()[Line.index(cell) + lane] = run.face(mirrored == cell ? cell : mirrored + 1);
            }
        }
    }
}
