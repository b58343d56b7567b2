package org.shockuq.realisation;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.shockuq.equation.Medium;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.problem.CoefficientValues;
import org.shockuq.problem.Parameters;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Side;
import org.shockuq.scheme.SolveFailure;
import org.shockuq.scheme.line.Exterior;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.terrain.Barriers;

/** Gives lanes what they take from one point of the input space, apart from their boundaries. Not thread-safe. */
public final class LaneValues {
    final CoefficientValues medium;

    private final Problem problem;
    private final List<Parameters> parameters;
    private final SiteValues site;

    private final Exteriors exteriors;
    private double greatestViscosity;

    public LaneValues(Problem problem) {
        this.problem = problem;
        this.parameters = problem.balance().laws().stream()
                .map(law -> new Parameters(problem, law))
                .toList();
        this.medium = new CoefficientValues(problem, problem.medium().coefficients());
        this.site = new SiteValues(problem);
        this.exteriors = new Exteriors(problem, this::bed);
    }

    /** Room for a batch of lines along an axis. In a plane, one more scalar holds the coordinate across them. */
    Lanes newLanes(int axis) {
        int across = problem.domain().dimensions() - 1;
        Map<String, Lanes.Averaged> coefficients = medium.newLanes(axis);
        int length = Line.lengthFor(problem.domain().axis(axis));
        problem.medium()
                .ofSite()
                .forEach(name -> coefficients.put(name, new Lanes.Averaged(new double[length], new double[0])));
        return new Lanes(
                new double[parameters.get(axis).count()][LANES],
                new double[LANES],
                new double[parameters.get(axis).scalarCount() + across][LANES],
                new double[2][problem.variables()][LANES],
                Stream.generate(Lanes.Blend::new).limit(2L * across).toList(),
                coefficients,
                Side.openParts(problem, axis).stream()
                        .map(part -> new Lanes.OpenValues(
                                new double[LANES],
                                new double[part.held().orElseThrow().formulas().size()][LANES]))
                        .toList(),
                new ArrayList<>(),
                new Exterior[2][LANES]);
    }

    /**
     * Moves to a point.
     *
     * @throws BadSetting if a value is out of its range there
     */
    public LaneValues at(double[] point) {
        lawAt(point);
        site.at(point);
        exteriors.at(point);
        return this;
    }

    /** The same for the law alone. */
    public void lawAt(double[] point) {
        parameters.forEach(ofAxis -> ofAxis.at(point).requireValid());
        medium.at(point).requireValid();
        greatestViscosity = problem.medium().has(Medium.VISCOSITY)
                ? Arrays.stream(medium.cells(Medium.VISCOSITY)).max().orElseThrow()
                : parameters.get(0).viscosity();
    }

    public double greatestViscosity() {
        return greatestViscosity;
    }

    /** The same for a solve, whose lane then fails. */
    void solvingAt(double[] point, int lane) {
        try {
            at(point);
        } catch (BadSetting fault) {
            throw new SolveFailure(lane, 0, String.valueOf(fault.getMessage()));
        }
    }

    /** Fills a lane that holds one of the lines along an axis. */
    void fill(Lanes lanes, int axis, int line, int lane) {
        parameters.get(axis).fill(lanes, lane);
        medium.load(lanes.coefficients(), axis, line, lane);
        if (!problem.medium().ofSite().isEmpty()) {
            site.load(lanes, axis, line, lane, exteriors);
        }
        for (int end = 0; end < 2; end++) {
            int index = end * (problem.domain().axis(axis).cells() - 1);
            lanes.exteriors()[end][lane] =
                    exteriors.beyond(axis, line, index, 2 * end - 1, barriers().blocked());
        }
        lanes.viscosity()[lane] = greatestViscosity;
        for (int across = parameters.get(axis).scalarCount(); across < lanes.scalars().length; across++) {
            lanes.scalars()[across][lane] = problem.domain().axis(1 - axis).centre(line);
        }
    }

    public Barriers barriers() {
        return site.barriers();
    }

    /** A cell's mean bed. */
    double bed(int cell) {
        return problem.medium().has(Medium.BED) ? medium.cells(Medium.BED)[cell] : 0;
    }

    /** The parameters of the law along an axis, in one cell. */
    public double[] parametersIn(int axis, int cell) {
        Parameters uniform = parameters.get(axis);
        return Doubles.of(uniform.count(), k -> {
            Optional<String> varying = problem.medium().along(axis).parameter(k);
            return varying.isPresent() ? medium.cells(varying.get())[cell] : uniform.value(k);
        });
    }
}
