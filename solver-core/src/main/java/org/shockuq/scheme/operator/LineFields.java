package org.shockuq.scheme.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Physics;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.flux.RiemannFan;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Stencil;
import org.shockuq.scheme.reconstruction.Hancock;
import org.shockuq.scheme.reconstruction.Reconstruction;
import org.shockuq.scheme.source.Stage;

/** The arrays that the transport's kernels read, on the fixed grid or on a moving mesh, and the terms made of them. */
final class LineFields {
    private final Discretisation parts;
    private final boolean moving;
    private final List<Field> cells;
    private final List<Field> parameters;
    private final List<Field> push;
    private final Field steps = Field.ofLanes();
    private final Field inverseWidth = Field.ofLanes();
    private final Field velocity = Field.ofCells();
    private final Field inverseJacobian = Field.ofCells();
    private final Field lowest = Field.ofLanes();
    private final Field highest = Field.ofLanes();
    private final @Nullable Kernel range;
    private final Physics physics;

    /** With {@code pushed}, sources take part in the predictor. */
    LineFields(Discretisation parts, boolean moving, boolean pushed) {
        this.parts = parts;
        this.moving = moving;
        Equation equation = parts.equation();
        this.cells = Field.ofCells(equation.variables().size());
        this.parameters = Stream.generate(Field::ofLanes)
                .limit(equation.parameters().size())
                .toList();
        this.push = Field.ofCells(pushed ? cells.size() : 0);
        this.physics = Physics.of(equation, Field.at(parameters, 0));
        // Not a constant of the kernels, so that all grids share their code.
        Arrays.fill(inverseWidth.values(), 1 / parts.line().grid().width());
        Term u = cells.get(0).here();
        this.range = Discretisation.hasFan(equation)
                ? new Kernel()
                        .write(
                                Kernel.Margins.BESIDE_FACES,
                                Kernel.assign(
                                        List.of(lowest, highest),
                                        List.of(
                                                lowest.here().min(u),
                                                highest.here().max(u))))
                : null;
    }

    void bind(Stage stage, double[][] pushes) {
        Field.bind(cells, stage.u());
        Field.bind(parameters, stage.lanes().parameters());
        Field.bind(push, pushes);
        steps.bind(stage.steps());
        if (moving) {
            velocity.bind(stage.mesh().faceVelocities());
            inverseJacobian.bind(stage.mesh().inverseJacobians());
        }
        if (range != null) {
            Arrays.fill(lowest.values(), Double.POSITIVE_INFINITY);
            Arrays.fill(highest.values(), Double.NEGATIVE_INFINITY);
            parts.line().run(range);
        }
    }

    private Term velocity(int shift) {
        return moving ? velocity.at(shift) : Term.ZERO;
    }

    /** Adds the passes that lead up to the flow through each face. */
    NumericalFlux.Flow flow(Kernel kernel, Reconstruction reconstruction, NumericalFlux flux) {
        Stencil stencil =
                new Stencil(kernel, parts.equation(), physics, cells, Field.at(parameters, 0), this::velocity);
        Optional<RiemannFan> fan = Optional.ofNullable(range)
                .map(known -> new RiemannFan(stencil, highest.here().minus(lowest.here())));
        Hancock predictor = new Hancock(ratio(), Field.at(push, 0));
        Face face = reconstruction.faces(
                stencil,
                parts.predicts() ? Optional.of(predictor) : Optional.empty(),
                fan.map(inside -> inside.allowedSlope(
                        inverseWidth.here().times(parts.line().grid().length()))));
        return flux.through(stencil, face, fan);
    }

    /** −ΔF/Δx; or the state after the step, for an operator that advances. */
    List<Term> results(List<Field> fluxes) {
        return parts.advances()
                ? advanced(fluxes)
                : Term.list(fluxes.size(), k -> netFlux(fluxes.get(k)).times(inverseWidth.here()));
    }

    private static Term netFlux(Field flux) {
        return flux.here().minus(flux.at(1));
    }

    /** Δt over the cell's width. */
    private Term ratio() {
        return steps.here().times(inverseWidth.here()).times(moving ? inverseJacobian.here() : Term.ONE);
    }

    private List<Term> advanced(List<Field> fluxes) {
        Term shrinking =
                Term.ONE.over(Term.ONE.plus(velocity(1).minus(velocity(0)).times(ratio())));
        return Term.list(
                fluxes.size(),
                k -> cells.get(k)
                        .here()
                        .plus(netFlux(fluxes.get(k)).times(ratio()))
                        .times(shrinking));
    }

    /** Positive if a forward step with these fluxes leaves the cell admissible. */
    Term marginAfter(List<Field> fluxes) {
        return physics.margin(advanced(fluxes));
    }
}
