package org.shockuq.scheme.source;

import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Equation;
import org.shockuq.formula.ArrayEvaluator;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.scheme.line.Lanes;
import org.shockuq.scheme.line.Line;
import org.shockuq.scheme.moving.Mesh;

/** A scalar law's source s(u, x, t), taken at each cell's centre. It limits the step through the greatest |∂s/∂u|. */
final class FormulaSource implements Source {
    private static final int STATE = 0;
    private static final int POSITION = 1;
    private static final int TIME = 2;

    private final Line line;
    private final int cells;
    private final ArrayEvaluator formula;
    private final double[] steepest = new double[LANES];
    private @Nullable Lanes boundLanes;
    private boolean boundToGrid;

    FormulaSource(Equation equation, List<String> scalars, Line line) {
        this.line = line;
        this.cells = line.grid().cells();
        String variable = equation.variables().get(0);
        List<String> names =
                Stream.concat(Stream.of(variable, "x", "t"), scalars.stream()).toList();
        Formula source = equation.source();
        this.formula =
                new ArrayEvaluator(new Program(List.of(source, source.derivative(variable)), names), cells * LANES);
    }

    @SuppressWarnings("ReferenceEquality") // The same batch, not an equal one.
    private void bind(double[] u, Lanes lanes, double[] times, Mesh mesh) {
        System.arraycopy(u, line.index(0), formula.edit(STATE), 0, cells * LANES);
        Lanes.tile(times, formula.edit(TIME));
        if (mesh.isMoving() || !boundToGrid) {
            mesh.centres(formula.edit(POSITION));
            boundToGrid = !mesh.isMoving();
        }
        if (lanes != boundLanes) {
            for (int scalar = 0; scalar < lanes.scalars().length; scalar++) {
                Lanes.tile(lanes.scalars()[scalar], formula.edit(TIME + 1 + scalar));
            }
            boundLanes = lanes;
        }
    }

    @Override
    public void add(double[][] u, Lanes lanes, double[] times, Mesh mesh, double[][] rate, double[] courantRate) {
        bind(u[0], lanes, times, mesh);
        formula.evaluate();
        double[] value = formula.result(0);
        double[] slope = formula.result(1);
        Arrays.fill(steepest, 0);
        for (int cell = 0; cell < cells; cell++) {
            double[] jacobian = mesh.jacobians(cell);
            for (int lane = 0; lane < LANES; lane++) {
                int i = cell * LANES + lane;
                rate[0][line.index(cell) + lane] += jacobian[lane] * value[i];
                // No step is short enough for an infinite slope, as of √u at 0. Adding 0 × s passes a NaN on.
                steepest[lane] =
                        Math.max(steepest[lane], Double.isFinite(slope[i]) ? Math.abs(slope[i]) : 0) + 0 * value[i];
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            courantRate[lane] += steepest[lane];
        }
    }
}
