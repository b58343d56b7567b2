package org.shockuq.scheme.operator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    private final Optional<RiemannFan> fan;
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
        this.fan = Discretisation.hasFan(equation)
                ? Optional.of(new RiemannFan(physics, parts.line(), cells.get(0)))
                : Optional.empty();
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
        if (fan.isPresent()) {
            fan.get().survey(stage.mesh().faceVelocities());
        }
    }

    private Term velocity(int shift) {
        return moving ? velocity.at(shift) : Term.ZERO;
    }

    /** Adds the passes that lead up to the flow through each face. */
    NumericalFlux.Flow flow(Kernel kernel, Reconstruction reconstruction, NumericalFlux flux) {
        Stencil stencil =
                new Stencil(kernel, parts.equation(), physics, cells, Field.at(parameters, 0), this::velocity);

        Hancock predictor = new Hancock(ratio(), Field.at(push, 0), fan.map(RiemannFan::speed));
        Face face = reconstruction.faces(
                stencil,
                parts.predicts() ? Optional.of(predictor) : Optional.empty(),
                fan.map(RiemannFan::allowedSlope));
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
