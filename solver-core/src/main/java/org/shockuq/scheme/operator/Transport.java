package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.math.Numbers;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.source.Stage;

/** The flux's part of the rate, −ΔF/Δx, as one kernel from the cell averages on. Not thread-safe. */
final class Transport {
    private final Discretisation parts;
    private final boolean terrain;
    private final LineFields fields;
    private final List<Field> rates;
    private final Field fastest = Field.ofLanes();

    /** A sum that stays finite in a lane until a flux or a speed is not. */
    private final Field trouble = Field.ofLanes();

    /** NaN in a lane once a cell would not be admissible. */
    private final Field refusal = Field.ofLanes();

    private final Kernel kernel = new Kernel();
    /** The fluxes that are metered, and the cells whose faces have them. */
    private final List<Field> metered;

    private Disturbance computed;
    private @Nullable Fallback fallback;

    Transport(Discretisation parts, boolean moving, boolean pushed) {
        this.parts = parts;
        this.terrain = Stream.of(Medium.BED, Medium.MANNING, Medium.WALL).anyMatch(parts.medium()::has);
        this.metered = parts.line().newFields(parts.metered());
        this.computed = new Disturbance(0, parts.line().grid().cells());
        this.fields = new LineFields(parts, moving, pushed);
        this.rates = Field.ofCells(parts.equation().variables().size());
        NumericalFlux.Flow flow = fields.flow(kernel, parts.reconstruction(), parts.flux());
        // A quadratic flux is finite wherever its speed is.
        Term checked = parts.equation().isQuadratic()
                ? flow.speed()
                : flow.flux().stream().reduce(flow.speed(), Term::plus);
        Term faster = parts.flux().faster(fastest.here(), flow.speed());
        Map<Field, Term> search = Kernel.assign(
                List.of(fastest, trouble), List.of(faster, trouble.here().plus(checked)));
        search.putAll(Kernel.assign(metered, flow.flux()));
        List<Field> fluxes = kernel.keep(Kernel.Margins.FACES, flow.flux(), search);
        Map<Field, Term> writes = Kernel.assign(rates, fields.results(fluxes));
        if (parts.guarded()) {
            writes.put(
                    refusal, fields.marginAfter(fluxes).above(Term.ZERO).choose(refusal.here(), Term.of(Double.NaN)));
        }
        kernel.write(Kernel.Margins.CELLS, writes);
        if (parts.fused()) {
            kernel.fuse();
        }
    }

    /**
     * Writes the rates of the cells.
     *
     * @param push what the sources add in half a step, if this transport is pushed
     * @return each lane's greatest wave speed; NaN where anything is not finite
     */
    double[] rate(Stage stage, double[][] push, double[][] rate) {
        fields.bind(stage, push);
        Field.bind(rates, rate);
        double[] speeds = fastest.values();
        double[] troubled = trouble.values();
        Arrays.fill(speeds, 0);
        Arrays.fill(troubled, 0);
        Arrays.fill(refusal.values(), 0);
        if (parts.result() == Discretisation.Yield.DISTURBED_STATE) {
            computed = Disturbance.of(parts.line(), stage.u(), terrain);
            computed.run(kernel);
            computed.copyRest(parts.line(), stage.u(), rate);
        } else {
            parts.line().run(kernel);
        }
        boolean any = false;
        for (int lane = 0; lane < LANES; lane++) {
            troubled[lane] = 0 * troubled[lane] + refusal.values()[lane];
            any |= troubled[lane] != 0;
            speeds[lane] += troubled[lane];
        }
        if (any && parts.guarded()) {
            fallback = fallback == null ? new Fallback(parts, fields) : fallback;
            fallback.mend(troubled, rate, speeds, metered);
        }
        return speeds;
    }

    /** One of the metered fluxes in the last rate. Beyond the disturbance it is that at its edge. */
    double flux(int variable, int face, int lane) {
        return metered.get(variable).values()[Line.index(Numbers.clamp(face, computed.first(), computed.end())) + lane];
    }
}
