package org.shockuq.scheme.moving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shockuq.math.Simd.LANES;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.line.Ghosts;
import org.shockuq.scheme.line.Line;

class MeshTest {
    /** Faces 0, 4 and 6 are anchors, and the rest move at speeds in between. */
    @ParameterizedTest
    @CsvSource({"WRAPPED,1,5,3,2", "MIRRORED,0,4,-1,-2"})
    void aGhostsFarFaceMovesAsTheFaceThatItStandsFor(Ghosts ends, double end, double front, double left, double right) {
        Line line = new Line(new Grid(0, 6, 6), 2, ends, ends);
        Mesh mesh = new Mesh(new Frame(new int[] {0, 4, 6}), line);
        mesh.place(inAllLanes(0, 4, 6), inAllLanes(end, front, end), 0);
        assertThat(mesh.faceVelocities()[Line.index(-1)]).isCloseTo(left, within(1e-14));
        assertThat(mesh.faceVelocities()[Line.index(7)]).isCloseTo(right, within(1e-14));
    }

    private static Matrix inAllLanes(double... values) {
        return Matrix.ofRows(Arrays.stream(values)
                .mapToObj(value -> Doubles.of(LANES, lane -> value))
                .toArray(double[][]::new));
    }
}
