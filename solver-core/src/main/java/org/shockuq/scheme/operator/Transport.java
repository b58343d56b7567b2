package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.scheme.flux.NumericalFlux;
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
    private @Nullable Fallback fallback;

    Transport(Discretisation parts, boolean moving, boolean pushed) {
        this.parts = parts;
        this.terrain = parts.medium().has(Medium.BED) || parts.medium().has(Medium.MANNING);
        this.fields = new LineFields(parts, moving, pushed);
        this.rates = Field.ofCells(parts.equation().variables().size());
        NumericalFlux.Flow flow = fields.flow(kernel, parts.reconstruction(), parts.flux());
        // A quadratic flux is finite wherever its speed is.
        Term checked = parts.equation().isQuadratic()
                ? flow.speed()
                : flow.flux().stream().reduce(flow.speed(), Term::plus);
        Map<Field, Term> search = Kernel.assign(
                List.of(fastest, trouble),
                List.of(
                        parts.flux().faster(fastest.here(), flow.speed()),
                        trouble.here().plus(checked)));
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
        if (parts.result() == Discretisation.Result.DISTURBED_STATE) {
            Disturbance disturbance = Disturbance.of(parts.line(), stage.u(), terrain);
            disturbance.run(kernel);
            disturbance.copyRest(parts.line(), stage.u(), rate);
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
            fallback.mend(troubled, rate, speeds);
        }
        return speeds;
    }
}
