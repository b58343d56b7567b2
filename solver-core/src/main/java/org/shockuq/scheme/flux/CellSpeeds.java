package org.shockuq.scheme.flux;

import java.util.List;
import java.util.Optional;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;

/**
 * Gives another flux the wave speeds of the two cells beside a face, and not those of its two states. That halves their cost.
 *
 * @param inCell the physics of the current cell
 */
public record CellSpeeds(NumericalFlux usual, Physics inCell) implements NumericalFlux {
    @Override
    public Flow through(Stencil stencil, Face face, Optional<RiemannFan> fan) {
        Physics.FluxAndSpeeds waves = inCell.waves(stencil.cell(0));
        List<Field> kept =
                stencil.kernel().keep(Kernel.Margins.BESIDE_FACES, List.of(waves.slowest(), waves.fastest()));
        Term slowest = kept.get(0).at(-1).min(kept.get(0).here());
        // The greater of two passes over a NaN on the right.
        Term ahead = kept.get(1).here();
        Term fastest = kept.get(1).at(-1).max(ahead).plus(ahead.zeroIfFinite());
        Physics ofCells = state ->
                new Physics.FluxAndSpeeds(stencil.physics().waves(state).flux(), slowest, fastest);
        return usual.through(stencil.with(ofCells), face, fan);
    }
}
