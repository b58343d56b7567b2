package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.problem.Problem;
import org.shockuq.run.method.Catalogue;

/** Every file here holds x + 10 y at the centres of 3 × 2 unit cells. */
class MeasuredMapTest {
    private static final String CASE = """
            equation.name = burgers, time.end = 0, initial.u.file = data
            domain { left = 0.5, right = 2.5, bottom = 0.5, top = 1.5, cells = [4, 4] }
            boundary { left = outflow, right = outflow, bottom = outflow, top = outflow }
            """;

    private static final String HEADER = "ncols 3/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/";

    private static double[] read(String text, Charset charset) {
        byte[] bytes = text.replace("/", "\r\n").getBytes(charset);
        Problem problem = Catalogue.STANDARD
                .read(new CaseText(CASE, Map.of("data", bytes)))
                .runCase()
                .problem();
        return new FullSolver(problem).solve(problem, new double[0])[0];
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "NODATA_value -9999/15.5 16.5 17.5/5.5 6.5 7.5/",
                HEADER + "15.5 16.5/17.5 5.5/6.5 7.5",
                HEADER + "15,5 16,5 17,5/5,5 6,5 7,5",
                "NCOLS\t3/NROWS\t2/XLLCENTER\t0.5/YLLCENTER\t0.5/DX 1/DY 1// 1.55E+01\t16.5\t17.5/5.5\t6.5\t7.5",
                "ncols,3,/nrows,2,/xllcorner,0,/yllcorner,0,/cellsize,1,/15.5,16.5,17.5/5.5,6.5,7.5",
                "ncols 4/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/nodata_value -1/15.5 16.5 17.5 -1/5.5 6.5 7.5 -1",
                "x,y,value/0.5,0.5,5.5/1.5,0.5,6.5/2.5,0.5,7.5/0.5,1.5,15.5/1.5,1.5,16.5/2.5,1.5,17.5",
                "x,y,value,remarks/0.5,0.5,5.5,wet/1.5,0.5,6.5,/2.5,0.5,7.5,/0.5,1.5,15.5,/1.5,1.5,16.5,/2.5,1.5,17.5,dry",
                "x,y,value/0.5,0.5,5.5/2.5,0.5,7.5/0.5,1.5,15.5/2.5,1.5,17.5/3,0.5,-9999/3,1.5,",
                "A survey/Y [m];z;X [m]/1,5;17,5;2,5/0,5;5,5;0,5/0,5;6,5;1,5/0,5;7,5;2,5/1,5;15,5;0,5/1,5;16,5;1,5",
                "0.5 1.5 15.5/0.5 0.5 5.5//1.5 1.5 16.5/1.5 0.5 6.5//2.5 1.5 17.5/2.5 0.5 7.5"
            })
    void aMapReadsTheSameHoweverItWasSaved(String text) {
        double[] expected = Doubles.of(16, cell -> 0.75 + 0.5 * (cell % 4) + 10 * (0.625 + 0.25 * (cell / 4)));
        assertThat(read(text, UTF_8)).containsExactly(expected, within(1e-12));
        assertThat(read(text, StandardCharsets.UTF_16)).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                HEADER + "15.5 -9999 17.5/5.5 6.5 7.5|no value at x = 1.5, y = 1.5",
                HEADER + "15.5 16.5 17.5/5.5 6.5|has 5 values",
                HEADER + "15.5 16.5 17.5/5.5 six 7.5|line 7",
                "ncols 3/nrows 2/xllcorner 0/yllcorner 0/1 2 3/4 5 6|cellsize",
                "ncols 3/nrows 2/xllcorner 500000/yllcorner 0/cellsize 1/1 2 3/4 5 6|covers x from 500000 to 500003",
                "x,y,u/0.5,0.5,1/2.5,0.5,1/0.5,1.5,1|no value at x = 2.5, y = 1.5",
                "x,y,u/0.5,0.5,1/2.5,0.5,1/0.5,1.5,1/0.5,1.5,2|lines 4 and 5",
                "x,y,u/0.5,0.5,1/1,0.7,1/1.5,0.9,1/2,1.2,2/2.5,1.5,1|scattered",
                "x,y,u/0.5,0.5,1/2.5,0.5,-9999.0/0.5,1.5,1/2.5,1.5,1|no value at x = 2.5, y = 0.5",
                "x,y,a,b/0.5,0.5,1,2/2.5,0.5,1,2/0.5,1.5,1,2/2.5,1.5,1,2|column = NAME",
                "x,u/0.5,1/2.5,1|no column 'y'"
            })
    void whatCannotBeUsedIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text, UTF_8))
                .isInstanceOf(BadSetting.class)
                .hasMessageContaining("initial.u.file")
                .hasMessageContaining(cause);
    }
}
