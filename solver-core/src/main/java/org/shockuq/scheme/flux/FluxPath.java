package org.shockuq.scheme.flux;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.kernel.Call;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.math.Simd;
import org.shockuq.scheme.line.Stencil;

/**
 * Samples a scalar flux along the way from one state to another, wherever their jump is a sizeable part of the
 * solution's range. The points are so spaced that the work grows with the solution's variation, and not with its cells.
 */
final class FluxPath implements Call {
    /** The points that a jump across the whole range gets. */
    private static final int POINTS = 64;

    private static final int SHARED_INPUTS = 4;

    /**
     * What lies on the way. Where it was not sampled, the speeds bound nothing, the bends are 0 and the flux is NaN.
     *
     * @param convex the greatest rise of f′ with u, from one point to the next
     * @param concave its greatest fall
     * @param extremeFlux the least of f − v u if the states rise, and the greatest if they fall
     */
    record Found(Speeds speeds, Term convex, Term concave, Term extremeFlux) {}

    private final Equation equation;
    private final States points = new States(1, Kernel.CAPACITY);
    private final double[][] parameters;

    /** The entries whose points wait to be evaluated, and where the points of each begin. */
    private final int[] entries = new int[Kernel.CAPACITY];

    private final int[] firsts = new int[Kernel.CAPACITY];
    private int waiting;

    private FluxPath(Equation law) {
        this.equation = law.forThread(Kernel.CAPACITY);
        this.parameters = new double[law.parameters().size()][Kernel.CAPACITY];
    }

    static Found between(Stencil stencil, Term left, Term right, Term range) {
        Term parts = right.minus(left).abs().times(Term.of(POINTS).over(range));
        Stream<Term> shared = Stream.of(left, right, parts, stencil.velocity().apply(0));
        List<Term> found = Term.call(
                new FluxPath(stencil.equation()),
                Stream.concat(shared, stencil.parameters().stream()).toList(),
                5);
        return new Found(new Speeds(found.get(0), found.get(1)), found.get(2), found.get(3), found.get(4));
    }

    @Override
    public void run(double[][] inputs, double[][] outputs, int count) {
        Arrays.fill(outputs[0], 0, count, Double.POSITIVE_INFINITY);
        Arrays.fill(outputs[1], 0, count, Double.NEGATIVE_INFINITY);
        Arrays.fill(outputs[2], 0, count, 0);
        Arrays.fill(outputs[3], 0, count, 0);
        Arrays.fill(outputs[4], 0, count, Double.NaN);
        double[] parts = inputs[2];
        for (int i = 0; i < count; i++) {
            if (parts[i] > 1) {
                if (firsts[waiting] + POINTS >= Kernel.CAPACITY) {
                    finishWaiting(inputs, outputs);
                }
                addPoints(inputs, i, (int) Math.min(POINTS, parts[i] + 1));
            }
        }
        finishWaiting(inputs, outputs);
    }

    private void addPoints(double[][] inputs, int entry, int parts) {
        int first = firsts[waiting];
        double[] u = points.conserved()[0];
        double step = (inputs[1][entry] - inputs[0][entry]) / parts;
        for (int k = 0; k < parts; k++) {
            u[first + k] = inputs[0][entry] + k * step;
        }
        u[first + parts] = inputs[1][entry];
        for (int parameter = 0; parameter < parameters.length; parameter++) {
            Arrays.fill(parameters[parameter], first, first + parts + 1, inputs[SHARED_INPUTS + parameter][entry]);
        }
        entries[waiting++] = entry;
        firsts[waiting] = first + parts + 1;
    }

    private void finishWaiting(double[][] inputs, double[][] outputs) {
        if (waiting > 0) {
            equation.evaluate(points.use(Simd.padded(firsts[waiting]), parameters));
        }
        for (int path = 0; path < waiting; path++) {
            survey(firsts[path], firsts[path + 1] - 1, inputs[3][entries[path]], outputs, entries[path]);
        }
        waiting = 0;
    }

    private void survey(int first, int last, double v, double[][] outputs, int entry) {
        double[] u = points.conserved()[0];
        double[] flux = points.flux()[0];
        double[] speed = points.fastest();
        double step = (u[last] - u[first]) / (last - first);
        double sign = Math.signum(step);
        // Over a step that is lost in round-off, the chord's slope is noise.
        double inverse = Math.abs(step) > 1e-6 * Math.abs(u[first]) ? 1 / step : Double.NaN;
        double slowest = speed[first];
        double fastest = slowest;
        double convex = 0;
        double concave = 0;
        double least = sign * (flux[first] - v * u[first]);
        for (int k = first + 1; k <= last; k++) {
            double chord = (flux[k] - flux[k - 1]) * inverse;
            slowest = less(less(slowest, speed[k]), chord);
            fastest = greater(greater(fastest, speed[k]), chord);
            double bend = sign * (speed[k] - speed[k - 1]);
            convex = greater(convex, bend);
            concave = greater(concave, -bend);
            least = less(least, sign * (flux[k] - v * u[k]));
            double before = speed[k - 1] - v;
            if (before < 0 && speed[k] > v) {
                double sonic = 0.5 * before * before / (speed[k - 1] - speed[k]) * step;
                least = less(least, sign * (flux[k - 1] - v * u[k - 1] + sonic));
            }
        }
        outputs[0][entry] = slowest;
        outputs[1][entry] = fastest;
        outputs[2][entry] = convex;
        outputs[3][entry] = concave;
        outputs[4][entry] = sign * least;
    }

    // Math's own are slower, and would pass a NaN on.
    private static double less(double kept, double other) {
        return other < kept ? other : kept;
    }

    private static double greater(double kept, double other) {
        return other > kept ? other : kept;
    }
}
