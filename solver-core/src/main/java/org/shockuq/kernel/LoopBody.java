package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The instructions of one loop as they are collected, and the caller's fields that they use. */
final class LoopBody {
    private final Kernel.Margins margins;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final Map<Term, Integer> places = new HashMap<>();

    LoopBody(Kernel.Margins margins) {
        this.margins = margins;
    }

    int size() {
        return instructions.size();
    }

    boolean has(Term value) {
        return places.containsKey(value);
    }

    int placeOf(Term value) {
        return Objects.requireNonNull(places.get(value));
    }

    void compute(Term value, List<Integer> operands) {
        places.put(value, size());
        instructions.add(Instruction.of(value.opcode, operands, value.detail instanceof Double number ? number : 0));
    }

    void load(Term value, Field.Shifted place) {
        places.put(value, size());
        access(Opcode.LOAD, List.of(), place.field(), place.shift());
    }

    void store(Field.Shifted target, int place) {
        access(Opcode.STORE, List.of(place), target.field(), target.shift());
    }

    private void access(Opcode opcode, List<Integer> operands, Field field, int shift) {
        boolean scratch = field.layout == Field.Storage.SCRATCH;
        if (!scratch && !fields.contains(field)) {
            fields.add(field);
        }
        int array = scratch ? 0 : fields.indexOf(field);
        instructions.add(new Instruction(opcode, operands, 0, field.layout, array, field.origin + shift * LANES));
    }

    Kernel.Step compiled() {
        if (instructions.isEmpty()) {
            return (scratch, start, count) -> {};
        }
        CompiledLoop loop = CompiledLoop.of(List.copyOf(instructions));
        Field[] used = fields.toArray(Field[]::new);
        double[][] arrays = new double[used.length][];
        int from = -margins.before() * LANES;
        int beyond = margins.after() * LANES;
        return (scratch, start, count) -> {
            for (int array = 0; array < arrays.length; array++) {
                // Few bindings change, and storing a reference costs more than comparing it.
                if (arrays[array] != used[array].values()) {
                    arrays[array] = used[array].values();
                }
            }
            loop.run(arrays, scratch, start, from, count + beyond);
        };
    }
}
