package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.data.Table;
import org.shockuq.data.Text;
import org.shockuq.math.BadSetting;
import org.shockuq.random.Distribution;
import org.shockuq.random.InputSpace;

class TableTest {
    private static final InputSpace INPUTS =
            new InputSpace(Map.of("a", new Distribution.Normal(0, 1), "b", new Distribution.Uniform(0, 2000)));

    private static double[][] read(String text) {
        return InputsFile.read(text.getBytes(UTF_8), "inputs.csv", INPUTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n-0.001,2.5\n3,4\n",
                "\uFEFFa,b\r\n-0.001,2.5\r\n3,4",
                "a;b\n-0,001;2,5\n3;4\n",
                "a\tb\n-0,001\t2,5\n3\t4\n",
                "B, A\n2.5, -1.0D-3\n4, 3\n",
                "a [m]  b [m/s]  c [s]\n-0.001 2.5 9\n3 4 9\n",
                "sep=;\na;b;\n-0.001;2.5;\n;;\n3;4;\n",
                "Inputs of a, b and more\n\na,b\n\n-0.001,2.5\n3,4\n\n",
                "# a b\n  -1.0E-03   2.5\n   3.   4.\n",
                "\"a\",\"b\"\n\"-0,001\",\"2,5\"\n\"3\",\"4\"\n",
                ",a,note,b [m]\n0,\u22120.001,\"x, y\",2.5\n1,3,,4\n",
                "a,b\n[m],m/s\n-0.001,2.5\n# later\n3,4\n"
            })
    void aTableReadsTheSameHoweverItWasSaved(String text) {
        assertThat(read(text)).isDeepEqualTo(new double[][] {{-0.001, 2.5}, {3, 4}});
        assertThat(InputsFile.read(text.getBytes(StandardCharsets.UTF_16LE), "inputs.csv", INPUTS))
                .isDeepEqualTo(read(text));
        assertThat(InputsFile.read(Arrays.copyOf(text.getBytes(UTF_8), 4096), "inputs.csv", INPUTS))
                .isDeepEqualTo(read(text));
    }

    @Test
    void aSingleColumnMayHaveDecimalCommasAndATitle() {
        assertThat(Table.read("values of x\nx\n0,5\n-1,25\n".getBytes(UTF_8), "data", List.of("x"))
                        .column("x"))
                .containsExactly(0.5, -1.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b/0,5,2,5|line 2 has 4 values",
                "a\tb/0.5\t1,250|ambiguous",
                "a;b/1;1.234,5|line 2, column 'b'",
                "a,b/1,|is empty",
                "a,b/1,NaN|finite",
                "a,b|no rows",
                "a,b/#REF!,1/2,3|line 2, column 'a'",
                "a,b/NaN,NaN/2,3|line 2",
                "a;b/0,5;1.250|ambiguous",
                "a wave b/1 2|2 values under 3",
                "1,2/3,4|no header",
                "a,c/1,2|no column 'b'",
                "a,b,b/1,2,3|2 columns named",
                "a,b/1,-2|cannot take"
            })
    void whatCannotBeReadSafelyIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('/', '\n')))
                .isInstanceOf(BadSetting.class)
                .hasMessageContaining(cause);
    }

    @Property(seed = "9", tries = 500)
    void numbersReadBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L) + 0.0;
        assertThat(Text.number(Text.of(value)))
                .isEqualTo(Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value));
    }
}
