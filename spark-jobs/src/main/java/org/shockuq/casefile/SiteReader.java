package org.shockuq.casefile;

import java.util.List;
import org.shockuq.data.Gaps;
import org.shockuq.data.Text;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Water;
import org.shockuq.formula.Formula;
import org.shockuq.math.BadSetting;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.problem.Site;

/** Reads {@code domain.solid}, {@code boundary.outside} and the section {@code inflows}. */
final class SiteReader {
    private static final int MAX_INFLOWS = 64;

    private final Section boundary;
    private final Formula solid;
    private final Boundary beyond;
    private final List<Site.Inflow> inflows;

    SiteReader(Section root, FormulaReader formulas) {
        Section domain = root.section("domain");
        Section all = root.section("inflows");
        this.boundary = root.section("boundary");
        this.solid = domain.has("solid") ? formulas.condition(domain, "solid") : Formula.constant(0);
        if (boundary.isSection("outside")) {
            throw new BadSetting(
                    "boundary.outside",
                    "can only be wall or outflow. To hold a level there, give the gaps a height with default beside the map's file, and hold it at a side.");
        }
        this.beyond =
                boundary.has("outside") && "outflow".equals(boundary.word("outside", null, List.of("wall", "outflow")))
                        ? Boundary.OUTFLOW
                        : Boundary.WALL;
        if (all.keys().size() > MAX_INFLOWS) {
            throw new BadSetting("inflows", "has " + all.keys().size() + " entries. Give at most " + MAX_INFLOWS + ".");
        }
        this.inflows = all.keys().stream()
                .map(name -> inflow(name, all.section(name), formulas))
                .toList();
    }

    private static Site.Inflow inflow(String name, Section keys, FormulaReader formulas) {
        if (!name.matches("[\\p{L}\\d_-]+")) {
            throw new BadSetting(
                    "inflows", "has the name " + Text.quoted(name) + ". Rename it, in letters, digits and _.");
        }
        keys.only("where", "at", Water.DISCHARGE).refuseBoth("where", "at");
        if (!keys.has("where") && !keys.has("at")) {
            throw new BadSetting("inflows." + name, "has no place. Give it at = [x, y], or where = FORMULA.");
        }
        return new Site.Inflow(
                name,
                keys.has("where") ? formulas.condition(keys, "where") : Formula.constant(0),
                keys.has("at") ? formulas.region.notation().point(keys, "at") : new double[0],
                formulas.inTime(keys, Water.DISCHARGE, Water.DISCHARGE));
    }

    /** Once the maps are finished. */
    Site site(MapReader maps, Equation law) {
        return new Site(
                solid, maps.gapsOf(Gaps.HOLE), maps.gapsOf(Gaps.OUTSIDE), beyond, inflows, law instanceof Water);
    }

    /** Refuses a site that ends inside the domain, unless the case says what happens there. */
    void requireOutside(Problem problem) {
        if (!boundary.has("outside") && !problem.site().outside().isZero() && Site.leavesOutCells(problem)) {
            throw new BadSetting(
                    "boundary.outside",
                    "is missing. The survey has NODATA that reaches the domain's edge, so say what the flow meets there: wall, or outflow.");
        }
    }
}
