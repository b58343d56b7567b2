package org.shockuq.scheme.operator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Friction;
import org.shockuq.equation.LayerOverBed;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Physics;
import org.shockuq.equation.ShallowLayer;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.flux.CellSpeeds;
import org.shockuq.scheme.flux.HydrostaticFlux;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.flux.RiemannFan;
import org.shockuq.scheme.flux.Varying;
import org.shockuq.scheme.line.Face;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Stencil;
import org.shockuq.scheme.reconstruction.Hancock;
import org.shockuq.scheme.reconstruction.Reconstruction;
import org.shockuq.scheme.source.Stage;

/** The arrays that the transport's kernels read, on the fixed grid or on a moving mesh, and the terms made of them. */
final class LineFields {
    /** Water is a film where it has less than this share of the depth nearby. */
    private static final double FILM = 0.125;

    private final Discretisation parts;
    private final boolean moving;
    private final List<Field> cells;
    private final List<Field> parameters;
    private final List<Field> push;
    /** The medium's coefficients that are used, by name. */
    private final Map<String, Field> inCells = new HashMap<>();

    private final Map<String, Field> atFaces = new HashMap<>();
    private final Field steps = Field.ofLanes();
    private final Field inverseWidth = Field.ofLanes();
    private final Field velocity = Field.ofCells();
    private final Field inverseJacobian = Field.ofCells();
    private final Optional<RiemannFan> fan;
    private final Varying law;
    private final Physics physics;
    private final Optional<Field> bed;
    private final Optional<Field> crest;
    private final Optional<Walls> walls;
    private final Optional<Friction> friction;

    /** With {@code pushed}, sources take part in the predictor. */
    LineFields(Discretisation parts, boolean moving, boolean pushed) {
        this.parts = parts;
        this.moving = moving;
        Equation equation = parts.equation();
        Medium medium = parts.medium();
        this.cells = Field.ofCells(equation.variables().size());
        this.parameters = Lanes.fields(equation.parameters().size());
        this.push = Field.ofCells(pushed ? cells.size() : 0);
        List<String> varying = IntStream.range(0, parameters.size())
                .boxed()
                .flatMap(k -> medium.parameter(k).stream())
                .toList();
        this.law = new Varying(
                values -> Physics.of(
                        equation,
                        Term.list(
                                parameters.size(),
                                k -> medium.parameter(k)
                                        .map(name -> values.get(varying.indexOf(name)))
                                        .orElse(parameters.get(k).here()))),
                varying.stream().map(name -> field(inCells, name)).toList(),
                varying.stream().map(name -> field(atFaces, name)).toList());
        this.physics = law.inCell();
        Function<String, Optional<Field>> optional =
                name -> medium.has(name) ? Optional.of(field(inCells, name)) : Optional.empty();
        this.bed = optional.apply(Medium.BED);
        this.crest = optional.apply(Medium.CREST);
        this.walls = optional.apply(Medium.WALL)
                .map(wall -> new Walls(wall, field(inCells, Medium.BLOCKED), equation.wallSigns()));
        boolean oneStep = parts.integrator() == Integrator.HANCOCK;
        this.friction = optional.apply(Medium.MANNING)
                .map(manning -> Friction.of(parameters.get(0).here(), manning.here(), oneStep));
        // Not a constant of the kernels, so that all grids share their code.
        Arrays.fill(inverseWidth.values(), 1 / parts.line().grid().width());
        this.fan = Discretisation.hasFan(equation)
                ? Optional.of(new RiemannFan(law, parts.line(), cells.get(0)))
                : Optional.empty();
    }

    private static Field field(Map<String, Field> fields, String name) {
        return fields.computeIfAbsent(name, unused -> Field.ofCells());
    }

    void bind(Stage stage, double[][] pushes) {
        Lanes lanes = stage.lanes();
        Field.bind(cells, stage.u());
        Field.bind(parameters, lanes.parameters());
        Field.bind(push, pushes);
        inCells.forEach((name, field) -> field.bind(lanes.coefficient(name).cells()));
        atFaces.forEach((name, field) -> field.bind(lanes.coefficient(name).faces()));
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
        Stencil stencil = new Stencil(
                kernel,
                parts.equation(),
                bed.isPresent() ? new LayerOverBed((ShallowLayer) physics) : physics,
                Stream.concat(cells.stream(), bed.stream()).toList(),
                this::velocity);
        Hancock predictor = new Hancock(
                ratio(),
                Field.at(push, 0),
                fan.map(RiemannFan::speed),
                law.varies() ? List.of(law.atFace(0), law.atFace(1)) : List.of(),
                (before, after) -> friction.map(
                                drag -> drag.predicted(before.subList(0, cells.size()), after, steps.here()))
                        .orElse(after));
        Face face = reconstruction.faces(
                stencil,
                parts.predicts() ? Optional.of(predictor) : Optional.empty(),
                allowedSlope(reconstruction.ghostDepth() - 1));
        NumericalFlux numericalFlux = bed.isPresent()
                ? new HydrostaticFlux(
                        flux, crest.map(Field::here), parts.medium().stepped())
                : physics.hasDearSpeeds() ? new CellSpeeds(flux, physics) : flux;
        return numericalFlux.through(law.varies() ? stencil.with(law.atFace(0)) : stencil, face, fan);
    }

    /** See {@link Reconstruction#faces}; the stencil reaches so many cells to either side. */
    private Optional<Term> allowedSlope(int reach) {
        Optional<Term> usual = fan.map(RiemannFan::allowedSlope)
                .or(() -> slopeOnShore(reach))
                .map(slope -> crest.isPresent() ? besideCrests(crest.get(), reach, slope) : slope);
        return walls.map(site -> site.allowedSlope(reach, usual.orElse(Term.of(-1))))
                .or(() -> usual);
    }

    /** The water beyond a crest that stands out of it is another body, and its level must not tilt a cell. */
    private Term besideCrests(Field heights, int reach, Term elsewhere) {
        IntFunction<Term> level =
                shift -> cells.get(0).at(shift).plus(bed.orElseThrow().at(shift));
        IntFunction<Term> freeboard =
                face -> heights.at(face).minus(level.apply(face - 1).min(level.apply(face)));
        Term near = reach < 2
                ? elsewhere
                : freeboard.apply(-1).max(freeboard.apply(2)).above(Term.ZERO).choose(elsewhere.abs(), elsewhere);
        return freeboard.apply(0).max(freeboard.apply(1)).above(Term.ZERO).choose(Term.ZERO, near);
    }

    /**
     * Minmod slopes within {@code reach} cells of water that is thinner than two of the bed's steps. Steeper ones could raise
     * a sill before a film on its way down, which would speed up behind it for ever. A wide stencil, which works on
     * discharges, would also give a film beside deep water any velocity.
     */
    private Optional<Term> slopeOnShore(int reach) {
        if (!(physics instanceof ShallowLayer) || (bed.isEmpty() && reach < 2)) {
            return Optional.empty();
        }
        Field depth = cells.get(0);
        Term thinnest = depth.at(-reach);
        Term shore = Term.ZERO;
        for (int shift = 1 - reach; shift <= reach; shift++) {
            thinnest = thinnest.min(depth.at(shift));
            if (bed.isPresent()) {
                Term step = bed.get().at(shift).minus(bed.get().at(shift - 1));
                shore = shore.max(step.abs().times(2));
            }
            if (reach > 1) {
                shore = shore.max(depth.at(shift).max(depth.at(shift - 1)).times(FILM));
            }
        }
        return Optional.of(thinnest.below(shore).choose(Term.ONE, Term.of(-1)));
    }

    /** −ΔF/Δx, with friction unless the sources bring that; or the state after the step, for an operator that advances. */
    List<Term> results(List<Field> fluxes) {
        List<Term> rates = Term.list(cells.size(), k -> netFlux(fluxes, k).times(inverseWidth.here()));
        List<Term> results = parts.advances() ? advanced(fluxes) : rates;
        if (friction.isEmpty() || !parts.medium().sourcesAlong(parts.equation()).isEmpty()) {
            return results;
        }
        Term rate = friction.get().rate(Field.at(cells, 0), rates, steps.here());
        return Physics.with(results, 1, parts.advances() ? cells.get(1).here().plus(rate.times(steps.here())) : rate);
    }

    private Term netFlux(List<Field> fluxes, int variable) {
        Field entering = fluxes.get(variable == 1 && bed.isPresent() ? cells.size() : variable);
        Term leaving = fluxes.get(variable).at(1);
        if (walls.isEmpty()) {
            return entering.here().minus(leaving);
        }
        Physics.State cell = physics.ofConserved(Field.at(cells, 0));
        return walls.get().netFlux(cell, physics.waves(cell), variable, entering.here(), leaving);
    }

    /** Δt over the cell's width. */
    private Term ratio() {
        return steps.here().times(inverseWidth.here()).times(moving ? inverseJacobian.here() : Term.ONE);
    }

    private List<Term> advanced(List<Field> fluxes) {
        Term shrinking =
                Term.ONE.over(Term.ONE.plus(velocity(1).minus(velocity(0)).times(ratio())));
        return Term.list(
                cells.size(),
                k -> cells.get(k).here().plus(netFlux(fluxes, k).times(ratio())).times(shrinking));
    }

    /** Positive if a forward step with these fluxes leaves the cell admissible. */
    Term marginAfter(List<Field> fluxes) {
        return physics.margin(advanced(fluxes));
    }
}
