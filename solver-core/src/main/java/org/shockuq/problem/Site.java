package org.shockuq.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.scheme.Domain;

/**
 * What a real place adds to a law on a rectangle. Each formula is in the coordinates and the inputs, and holds where it is not 0.
 *
 * @param solid where walls stand, however thin
 * @param holes where the survey has no values inside the site; they are solid
 * @param outside where the site does not reach
 * @param beyond the boundary along that: {@link Boundary#WALL} or {@link Boundary#OUTFLOW}
 * @param balanced whether a full solve of shallow water ends with its {@link VolumeBalance}
 */
public record Site(
        Formula solid, Formula holes, Formula outside, Boundary beyond, List<Inflow> inflows, boolean balanced) {
    /** The whole rectangle, with nothing in it. */
    public static final Site OPEN = ofSolid(Formula.constant(0));

    /**
     * Water that enters at rest: at a point, or if that is empty evenly over an area.
     *
     * @param discharge the volume in a unit of time, a formula in {@code t} and the scalar inputs
     */
    public record Inflow(String name, Formula where, double[] point, Formula discharge) {}

    /** The whole rectangle, with walls alone. */
    public static Site ofSolid(Formula solid) {
        return new Site(solid, Formula.constant(0), Formula.constant(0), Boundary.WALL, List.of(), false);
    }

    /** Whether any cell may be blocked. */
    public boolean hasWalls() {
        return !(solid.isZero() && holes.isZero() && outside.isZero());
    }

    /** Whether any cell of a problem lies outside its site, on its own grid or on the one twice as fine from which errors are estimated. */
    public static boolean leavesOutCells(Problem problem) {
        Domain fine = problem.domain().withCells(cells -> 2 * cells);
        Formula outside = problem.site().outside.indicator();
        double[] shares =
                CellAverages.once(problem, outside, fine, problem.inputs().median());
        return Arrays.stream(shares).anyMatch(Surveyor::blocks);
    }

    /** Refuses what a law cannot have, and names that are unknown. */
    void require(Equation law, Scope scope) {
        scope.require("domain.solid", solid);

        int variables = law.variables().size();
        if (hasWalls() && variables > 1 && law.wallSigns().length != variables) {
            throw new BadSetting(
                    solid.isZero() ? "domain.like" : "domain.solid",
                    "makes walls, but the system does not say what a wall reflects. Name those variables in equation.reflected, or give your class wallSigns.");
        }
        for (Inflow inflow : inflows) {
            String key = "inflows." + inflow.name;
            if (!(law instanceof Water)) {
                throw new BadSetting(key, "is for shallow-water. Give this equation an equation.source instead.");
            }
            scope.require(key + ".where", inflow.where);
            requireDischarge(key + ".discharge", inflow.discharge, scope);
            if (inflow.point.length > 0) {
                scope.domain().requireInside(key + ".at", inflow.point);
            }
        }
    }

    /** Refuses a total discharge that varies in space. */
    static void requireDischarge(String key, Formula discharge, Scope scope) {
        if (scope.usesField(discharge)) {
            throw new BadSetting(
                    key, "is the whole flow, so it cannot use a map or a field. Write it in t and the scalar inputs.");
        }
        List<String> allowed = new ArrayList<>(scope.inputs().scalarNames());
        allowed.add(0, "t");
        StateFormulas.requireNames(key, discharge, allowed);
    }
}
