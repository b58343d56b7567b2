package org.shockuq.surrogate.plane;

import java.util.Arrays;
import org.shockuq.alignment.ControlLattice;
import org.shockuq.fit.Response;
import org.shockuq.random.InputSpace;

/** The displacement from the aligned frame to the grid, as a chaos series for each of its values on a lattice. */
public record Motion(ControlLattice lattice, Response displacement) {
    /** At each point, changed where it would fold. */
    double[][] at(InputSpace inputs, double[]... points) {
        double[][] all = displacement.at(inputs, points).toRows();
        Arrays.stream(all).forEach(lattice::unfold);
        return all;
    }
}
