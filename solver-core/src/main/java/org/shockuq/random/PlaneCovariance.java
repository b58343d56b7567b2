package org.shockuq.random;

import java.util.List;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.BadSetting;

/** A stationary covariance kernel in a plane. It may have a kink where either distance is 0, and should be smooth elsewhere. */
@FunctionalInterface
public interface PlaneCovariance {
    /** The covariance of the field's values at two points that lie dx ≥ 0 apart along x, and dy ≥ 0 along y. */
    double at(double dx, double dy);

    /** A stationary kernel of length 1, taken at the distance √((dx/lengthX)² + (dy/lengthY)²). */
    static PlaneCovariance elliptic(Covariance unit, double lengthX, double lengthY) {
        BadSetting.requirePositive("length", lengthX);
        BadSetting.requirePositive("length", lengthY);
        return (dx, dy) -> unit.between(0, StrictMath.hypot(dx / lengthX, dy / lengthY));
    }

    /** A formula in {@code dx}, {@code dy} and the distance {@code r}. */
    static PlaneCovariance of(Formula formula) {
        Program program = new Program(List.of(formula), List.of("dx", "dy", "r"));
        return (dx, dy) -> program.valueAt(dx, dy, StrictMath.hypot(dx, dy));
    }
}
