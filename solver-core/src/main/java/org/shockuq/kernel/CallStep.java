package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.List;

/** Runs a {@link JavaCall} on copies of scratch fields. */
final class CallStep implements Kernel.Step {
    record Signature(JavaCall code, int outputs) {}

    private final JavaCall code;
    private final Kernel.Margins margins;
    private final List<Field> inputs;
    final List<Field> outputs;
    private final double[][] given;
    private final double[][] taken;

    CallStep(JavaCall code, Kernel.Margins margins, List<Field> inputs, List<Field> outputs) {
        this.code = code;
        this.margins = margins;
        this.inputs = inputs;
        this.outputs = outputs;
        this.given = new double[inputs.size()][Kernel.CAPACITY];
        this.taken = new double[outputs.size()][Kernel.CAPACITY];
    }

    @Override
    public void run(double[] scratch, int start, int count) {
        int before = margins.before() * LANES;
        int entries = before + count + margins.after() * LANES;
        for (int input = 0; input < given.length; input++) {
            System.arraycopy(scratch, inputs.get(input).origin - before, given[input], 0, entries);
        }
        code.run(given, taken, entries);
        for (int output = 0; output < taken.length; output++) {
            System.arraycopy(taken[output], 0, scratch, outputs.get(output).origin - before, entries);
        }
    }
}
