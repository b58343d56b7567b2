package org.shockuq.scheme.operator;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.shockuq.kernel.Field;
import org.shockuq.kernel.Kernel;
import org.shockuq.kernel.Term;
import org.shockuq.math.Doubles;
import org.shockuq.scheme.flux.KurganovTadmor;
import org.shockuq.scheme.flux.NumericalFlux;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.reconstruction.PiecewiseConstant;
import org.shockuq.scheme.reconstruction.Reconstruction;

/**
 * Mends a step in the troubled cells alone (Clain, Diot and Loubère, 2011). Both faces of a cell that would not be
 * admissible take the first-order Kurganov-Tadmor flux, which keeps it so up to a Courant number of 1. Its neighbours get
 * the same fluxes, so nothing is lost, and are checked again in turn.
 */
final class Fallback {
    private final Line line;
    private final int cells;

    // The fluxes and then the speed, at each face.
    private final List<Field> chosen;
    private final List<Field> safe;
    private final List<Field> rates;
    private final Field margin;
    private final List<Kernel> flows = new ArrayList<>();
    private final Kernel check;
    private final boolean[] replaced;

    Fallback(Discretisation parts, LineFields fields) {
        this.line = parts.line();
        this.cells = line.grid().cells();
        this.chosen = flow(fields, parts.reconstruction(), parts.flux());
        this.safe = flow(fields, new PiecewiseConstant(), new KurganovTadmor(true));
        this.rates = line.newFields(parts.equation().variables().size());
        this.margin = line.newField(0);
        this.replaced = new boolean[line.length()];
        List<Field> fluxes = chosen.subList(0, chosen.size() - 1);
        Map<Field, Term> writes = Kernel.assign(rates, fields.results(fluxes));
        writes.put(margin, fields.marginAfter(fluxes));
        this.check = Kernel.ofCells(writes);
    }

    private List<Field> flow(LineFields fields, Reconstruction reconstruction, NumericalFlux flux) {
        Kernel kernel = new Kernel();
        NumericalFlux.Flow flow = fields.flow(kernel, reconstruction, flux);
        int fluxes = flow.flux().size();
        List<Field> results = line.newFields(fluxes + 1);
        Map<Field, Term> writes = Kernel.assign(results.subList(0, fluxes), flow.flux());
        // A face that lacks a flux gets no speed, and the other way round.
        Term speed = flow.flux().stream().map(Term::zeroIfFinite).reduce(flow.speed(), Term::plus);
        writes.put(results.get(fluxes), speed);
        flows.add(kernel.write(Kernel.Margins.FACES, writes));
        return results;
    }

    /** Rewrites the rates, the metered fluxes and the greatest speed of each lane whose entry in {@code troubled} is not 0. */
    void mend(double[] troubled, double[][] rate, double[] fastest, List<Field> metered) {
        flows.forEach(line::run);
        Arrays.fill(replaced, false);
        double[] speeds = chosen.get(chosen.size() - 1).values();
        int[] lanes = Doubles.where(LANES, lane -> troubled[lane] != 0);
        for (int lane : lanes) {
            for (int face = 0; face <= cells; face++) {
                if (!Double.isFinite(speeds[Line.index(face) + lane])) {
                    replace(face, lane);
                }
            }
        }
        for (boolean changed = true; changed; ) {
            line.run(check);
            changed = false;
            for (int lane : lanes) {
                for (int cell = 0; cell < cells; cell++) {
                    if (!(margin.values()[Line.index(cell) + lane] > 0)) {
                        changed |= replace(cell, lane);
                        changed |= replace(cell + 1, lane);
                    }
                }
            }
        }
        for (int lane : lanes) {
            for (int variable = 0; variable < metered.size(); variable++) {
                for (int at = Line.index(0) + lane; at < Line.index(cells + 1); at += LANES) {
                    metered.get(variable).values()[at] = chosen.get(variable).values()[at];
                }
            }
            fastest[lane] = speeds[Line.index(cells) + lane];
            for (int at = Line.index(0) + lane; at < Line.index(cells); at += LANES) {
                fastest[lane] = Math.max(fastest[lane], speeds[at]);
                for (int variable = 0; variable < rates.size(); variable++) {
                    rate[variable][at] = rates.get(variable).values()[at];
                }
            }
        }
    }

    /** Gives a face the safe flux; false if it has it already. */
    private boolean replace(int face, int lane) {
        int at = Line.index(face) + lane;
        if (replaced[at]) {
            return false;
        }
        replaced[at] = true;
        for (int k = 0; k < chosen.size(); k++) {
            chosen.get(k).values()[at] = safe.get(k).values()[at];
        }
        if (line.left() == Ghosts.WRAPPED && face % cells == 0) {
            replace(cells - face, lane);
        }
        return true;
    }
}
