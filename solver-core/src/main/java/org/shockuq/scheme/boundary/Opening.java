package org.shockuq.scheme.boundary;

import java.util.List;
import org.shockuq.formula.Split;

/**
 * A part of a boundary that gives only some values. The rest of its state follows from the waves that leave.
 *
 * @param end 0 at the lower end of its lines, and 1 at the upper
 * @param names what is given
 * @param meanings each name as a formula in the variables; the values of its coefficients follow the given ones
 */
public record Opening(int end, List<String> names, Split meanings) {
    /** The direction out of the domain. */
    int outward() {
        return end == 0 ? -1 : 1;
    }

    /** The value that is given for a name; NaN if there is none. */
    double given(String name, double[] values) {
        return names.contains(name) ? values[names.indexOf(name)] : Double.NaN;
    }
}
