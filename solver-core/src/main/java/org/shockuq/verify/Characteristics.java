package org.shockuq.verify;

import static org.shockuq.math.Simd.LANES;

import org.shockuq.equation.Equation;
import org.shockuq.equation.States;
import org.shockuq.fronts.Front;
import org.shockuq.fronts.Profile;
import org.shockuq.math.Doubles;
import org.shockuq.problem.Parameters;
import org.shockuq.problem.Problem;

/** Tells a front that can be a discontinuity from a fan. Not thread-safe. */
public final class Characteristics {
    /** Waves leave a front if they outrun it on both sides by this share of their speed. */
    private static final double LEAVING = 1e-3;

    private final Equation equation;
    private final Parameters parameters;
    private final States sides;

    public Characteristics(Problem problem) {
        this.equation = problem.equation().forThread(LANES);
        this.parameters = new Parameters(problem);
        this.sides = new States(problem.variables(), LANES).use(2, new double[parameters.count()][LANES]);
    }

    /**
     * Whether the slowest or the fastest waves run out of a front on both sides, against Lax's entropy condition. They run
     * into a shock, and along or through a contact. Where the speeds depend on position, they are unknown here, and no front spreads.
     */
    public boolean spread(double[] point, Profile profile, Front front, double[] scales) {
        parameters.at(point).fill(sides.parameters());
        for (int variable = 0; variable < scales.length; variable++) {
            sides.conserved()[variable][0] = profile.value(variable, front.before());
            sides.conserved()[variable][1] = profile.value(variable, front.after());
        }
        equation.evaluate(sides);
        double[] jump = across(sides.conserved());
        // The least-squares solution of Rankine and Hugoniot's [f] = s [u].
        double speed = Front.inner(across(sides.flux()), jump, scales) / Front.inner(jump, jump, scales);
        return leave(sides.slowest(), speed) || leave(sides.fastest(), speed);
    }

    private static double[] across(double[][] values) {
        return Doubles.of(values.length, variable -> values[variable][1] - values[variable][0]);
    }

    private static boolean leave(double[] waves, double speed) {
        double margin = LEAVING * (Math.abs(waves[0]) + Math.abs(waves[1]));
        return waves[0] < speed - margin && waves[1] > speed + margin;
    }
}
