package org.shockuq.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shockuq.math.Doubles;
import org.shockuq.math.Simd;

class KernelTest {
    private static final int CELLS = 623;
    private static final int START = Kernel.OVERRUN * LANES;
    private static final int LENGTH = CELLS * LANES + 2 * START;

    private static double[] noise(SplittableRandom random, int length) {
        return random.doubles(length, -2, 2).toArray();
    }

    /** Every kind of instruction on random operands, with a running value, a store after each, and some NaN. */
    private static List<Instruction> randomBody(SplittableRandom random) {
        List<Instruction> body = new ArrayList<>(List.of(
                new Instruction(Opcode.LOAD, List.of(), 0, Field.Storage.CELLS, 0, -LANES),
                new Instruction(Opcode.LOAD, List.of(), 0, Field.Storage.CELLS, 0, LANES),
                new Instruction(Opcode.LOAD, List.of(), 0, Field.Storage.LANES, 1, 0),
                new Instruction(Opcode.LOAD, List.of(), 0, Field.Storage.LANES, 2, 0),
                Instruction.of(Opcode.CONSTANT, List.of(), 0.3)));
        List<Integer> values = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Supplier<Integer> any = () -> values.get(random.nextInt(values.size()));
        for (Opcode opcode : EnumSet.range(Opcode.ADD, Opcode.AT_MOST)) {
            boolean unary = EnumSet.of(Opcode.NEGATE, Opcode.ABS, Opcode.SQRT).contains(opcode);
            body.add(Instruction.of(
                    opcode, Stream.generate(any).limit(unary ? 1 : 2).toList(), 0));
            if (opcode.isComparison()) {
                body.add(Instruction.of(Opcode.CHOOSE, List.of(body.size() - 1, any.get(), any.get()), 0));
            }
            values.add(body.size() - 1);
            body.add(new Instruction(
                    Opcode.STORE, List.of(body.size() - 1), 0, Field.Storage.SCRATCH, 0, opcode.ordinal() * 4 * LANES));
        }
        body.add(new Instruction(Opcode.STORE, List.of(any.get()), 0, Field.Storage.LANES, 2, 0));
        return body;
    }

    @Property(seed = "4", tries = 40)
    void vectorCodeGivesThePlainCodesBits(@ForAll long seed) {
        List<Instruction> body = randomBody(new SplittableRandom(seed));
        IntFunction<double[]> results = width -> {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] arrays = {noise(random, 6 * LANES), noise(random, LANES), noise(random, LANES)};
            double[] scratch = new double[Opcode.values().length * 4 * LANES];
            CompiledLoop.Code code = LoopWriter.compile(body, width);
            for (int lane = 0; lane < LANES; lane += width) {
                code.run(arrays, scratch, LANES, lane, 4 * LANES);
            }
            return DoubleStream.concat(Arrays.stream(scratch), Arrays.stream(arrays[2]))
                    .toArray();
        };
        assertThat(Arrays.toString(results.apply(Simd.WIDTH))).isEqualTo(Arrays.toString(results.apply(1)));
    }

    /** A continued fraction in one cell's u, which a running sum then divides by. */
    @Test
    void aLongChainIsCutAtItsDivisionsAndKeepsItsValue() {
        double[] u = Doubles.map(noise(new SplittableRandom(2), LENGTH), value -> value + 3);
        Field given = Field.ofCells().bind(u.clone());
        Field sum = Field.ofLanes();
        Term fraction = given.here();
        double[] expected = u.clone();
        for (int link = 0; link < 12; link++) {
            fraction = Term.ONE.over(fraction).plus(given.here());
            Arrays.setAll(expected, i -> 1 / expected[i] + u[i]);
        }
        assertThat(Chains.cuts(List.of(fraction))).hasSize(3);
        Term running = sum.here();
        for (int link = 0; link < 6; link++) {
            running = running.over(fraction).plus(1);
        }
        Kernel.ofCells(Map.of(given, fraction, sum, running)).run(START, 40 * LANES);

        double[] sums = new double[LANES];
        for (int i = START; i < START + 40 * LANES; i++) {
            assertThat(given.values()[i]).isEqualTo(expected[i]);
            for (int link = 0; link < 6; link++) {
                sums[i % LANES] = sums[i % LANES] / expected[i] + 1;
            }
        }
        assertThat(sum.values()).containsExactly(sums);
    }

    /** Three passes: a cell's x, then a face's y with its running maximum, then a cell's difference of y. */
    @ParameterizedTest
    @CsvSource({"false,3,false", "true,3,false", "true,9,false", "false,150,false", "true,3,true"})
    void passesGiveWhatPlainLoopsGive(boolean fused, int chain, boolean calls) {
        SplittableRandom random = new SplittableRandom(1);
        double[] u = noise(random, LENGTH);
        Field given = Field.ofCells().bind(u);
        Field factor = Field.ofLanes().bind(noise(random, LANES));
        Field result = Field.ofCells().bind(new double[LENGTH]);
        Field greatest = Field.ofLanes();
        JavaCall halve = (inputs, outputs, count) -> Arrays.setAll(outputs[0], i -> inputs[0][i] / 2);
        Kernel kernel = new Kernel();
        Term term = given.at(1).minus(given.at(-1));
        for (int link = 0; link < chain; link++) {
            term = term.times(0.5).plus(given.here());
        }
        Field x = kernel.keep(
                        Kernel.Margins.BESIDE_FACES,
                        List.of(calls ? Term.call(halve, List.of(term), 1).get(0) : term))
                .get(0);
        Term face = x.at(-1).min(x.here()).times(factor.here());
        Field y = kernel.keep(
                        Kernel.Margins.FACES,
                        List.of(face),
                        Map.of(greatest, greatest.here().max(face)))
                .get(0);
        kernel.write(
                Kernel.Margins.CELLS, Map.of(result, y.at(1).minus(y.here()).plus(given.here())));
        if (fused) {
            kernel.fuse();
        }
        // Beyond the ghosts, where only a fused loop's idle rounds read.
        Arrays.fill(u, 0, START - 2 * LANES, 1e9);
        Arrays.fill(u, LENGTH - START + 2 * LANES, LENGTH, -1e9);
        kernel.run(START, CELLS * LANES);

        IntToDoubleFunction expectedX = i -> {
            double value = u[i + LANES] - u[i - LANES];
            for (int link = 0; link < chain; link++) {
                value = value * 0.5 + u[i];
            }
            return calls ? value / 2 : value;
        };
        IntToDoubleFunction expectedY = i ->
                Math.min(expectedX.applyAsDouble(i - LANES), expectedX.applyAsDouble(i)) * factor.values()[i % LANES];
        assertThat(Arrays.copyOfRange(result.values(), START, LENGTH - START))
                .containsExactly(IntStream.range(START, LENGTH - START)
                        .mapToDouble(i -> expectedY.applyAsDouble(i + LANES) - expectedY.applyAsDouble(i) + u[i])
                        .toArray());
        assertThat(greatest.values())
                .containsExactly(Doubles.of(
                        LANES,
                        lane -> IntStream.rangeClosed(0, CELLS)
                                .mapToDouble(k -> expectedY.applyAsDouble(START + k * LANES + lane))
                                .reduce(0, Math::max)));
    }
}
