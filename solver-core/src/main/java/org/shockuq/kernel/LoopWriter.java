package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.shockuq.math.Simd;
import org.shockuq.math.Vectors;

/**
 * Writes a loop body as a class, on doubles or on the Vector API. It keeps to what JDK 17 compiles without allocating:
 * one class of vector, none passed to a method, and no multiply-add, which doubles would lack.
 */
final class LoopWriter {
    private static final String API = "jdk/incubator/vector/";
    private static final Type DOUBLES = Type.getObjectType(API + "DoubleVector");
    private static final Type VECTOR = Type.getObjectType(API + "Vector");
    private static final Type MASK = Type.getObjectType(API + "VectorMask");
    private static final Type SPECIES = Type.getObjectType(API + "VectorSpecies");
    private static final Type COMPARISON = Type.getObjectType(API + "VectorOperators$Comparison");
    private static final Type ARRAY = Type.getType(double[].class);

    // The arguments of Code.run.
    private static final int ARRAYS = 0;
    private static final int SCRATCH = 1;
    private static final int START = 2;
    private static final int FROM = 3;
    private static final int TO = 4;

    private final List<Instruction> body;
    private final int width;
    private final GeneratorAdapter out;
    private final int index;

    /** The local variable of each instruction's value. */
    private final int[] values;

    private final Map<Integer, Integer> arrays = new HashMap<>();

    /** For each field of lanes that the loop writes, the local variable that carries its value from cell to cell. */
    private final Map<Integer, Integer> running = new HashMap<>();

    private final Type valueType;

    /** With no scratch fields, the index is that of the leftmost entry that is used, so that no address needs a sum of its own. */
    private final OptionalInt leftmost;

    private LoopWriter(List<Instruction> body, int width, GeneratorAdapter out) {
        this.body = body;
        this.width = width;
        this.out = out;
        this.valueType = width == 1 ? Type.DOUBLE_TYPE : DOUBLES;
        this.index = out.newLocal(Type.INT_TYPE);
        this.values = new int[body.size()];
        this.leftmost = accesses(Field.Storage.SCRATCH).findAny().isPresent()
                ? OptionalInt.empty()
                : accesses(Field.Storage.CELLS).mapToInt(Instruction::offset).min();
    }

    private Stream<Instruction> accesses(Field.Storage layout) {
        return body.stream()
                .filter(step ->
                        (step.opcode() == Opcode.LOAD || step.opcode() == Opcode.STORE) && step.layout() == layout);
    }

    /** The code for one lane, which does not use the Vector API, or for {@link Simd#WIDTH} lanes at once. */
    static CompiledLoop.Code compile(List<Instruction> body, int width) {
        ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String name = Type.getInternalName(CompiledLoop.class) + (width == 1 ? "Plain" : "Vector");
        String[] interfaces = {Type.getInternalName(CompiledLoop.Code.class)};
        file.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", interfaces);
        Method initialiser = Method.getMethod("void <init>()");
        GeneratorAdapter constructor = new GeneratorAdapter(0, initialiser, null, null, file);
        constructor.loadThis();
        constructor.invokeConstructor(Type.getType(Object.class), initialiser);
        constructor.returnValue();
        constructor.endMethod();
        Method run = Method.getMethod("void run(double[][], double[], int, int, int)");
        new LoopWriter(body, width, new GeneratorAdapter(Opcodes.ACC_PUBLIC, run, null, null, file)).writeLoop();
        try {
            Class<?> type = MethodHandles.lookup()
                    .defineHiddenClass(file.toByteArray(), true)
                    .lookupClass();
            return (CompiledLoop.Code) type.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load a compiled loop", e);
        }
    }

    private void writeLoop() {
        body.stream()
                .filter(step -> step.layout() != Field.Storage.SCRATCH)
                .forEach(step -> arrays.computeIfAbsent(step.array(), this::fetchArray));
        boolean[] invariant = invariants();
        IntStream.range(0, body.size()).filter(place -> invariant[place]).forEach(this::write);
        List<Instruction> carried = laneStores().toList();
        for (Instruction store : carried) {
            load(store);
            running.put(store.array(), out.newLocal(valueType));
            out.storeLocal(runningLocal(store));
        }
        int limit = out.newLocal(Type.INT_TYPE);
        setIndex(index, FROM);
        setIndex(limit, TO);
        Label end = out.newLabel();
        Label test = out.mark();
        out.loadLocal(index);
        out.loadLocal(limit);
        out.ifICmp(GeneratorAdapter.GE, end);
        IntStream.range(0, body.size()).filter(place -> !invariant[place]).forEach(this::write);
        out.iinc(index, LANES);
        out.goTo(test);
        out.mark(end);
        carried.forEach(store -> store(store, () -> pushRunning(store)));
        out.returnValue();
        out.endMethod();
    }

    private void setIndex(int local, int argument) {
        out.loadArg(argument);
        if (leftmost.isPresent()) {
            out.loadArg(START);
            out.math(GeneratorAdapter.ADD, Type.INT_TYPE);
            out.push(leftmost.getAsInt());
            out.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
        out.storeLocal(local);
    }

    private int fetchArray(int array) {
        int local = out.newLocal(ARRAY);
        out.loadArg(ARRAYS);
        out.push(array);
        out.arrayLoad(ARRAY);
        out.storeLocal(local);
        return local;
    }

    /** What is the same in every cell. The JVM cannot tell, since to it any array may be the one that is written. */
    private boolean[] invariants() {
        boolean[] invariant = new boolean[body.size()];
        for (int place = 0; place < invariant.length; place++) {
            Instruction step = body.get(place);
            invariant[place] = switch (step.opcode()) {
                case LOAD ->
                    step.layout() == Field.Storage.LANES
                            && laneStores().noneMatch(store -> store.array() == step.array());
                case STORE, LESS, AT_MOST -> false;
                default -> step.operands().stream().allMatch(operand -> invariant[operand]);
            };
        }
        return invariant;
    }

    private Stream<Instruction> laneStores() {
        return accesses(Field.Storage.LANES).filter(step -> step.opcode() == Opcode.STORE);
    }

    private void write(int place) {
        Instruction step = body.get(place);
        boolean carried = step.layout() == Field.Storage.LANES && running.containsKey(step.array());
        if (step.opcode() == Opcode.STORE && carried) {
            pushOperands(step, 0);
            out.storeLocal(runningLocal(step));
        } else if (step.opcode() == Opcode.STORE) {
            store(step, () -> pushOperands(step, 0));
        } else if (carried) {
            pushRunning(step);
        } else if (step.opcode() == Opcode.LOAD) {
            load(step);
        } else if (width > 1) {
            writeVector(step);
        } else if (step.opcode().isComparison()) {
            // On doubles, each choice makes its own comparison.
            return;
        } else {
            writePlain(step);
        }

        if (step.opcode() != Opcode.STORE) {
            values[place] = out.newLocal(step.opcode().isComparison() ? MASK : valueType);
            out.storeLocal(values[place]);
        }
    }

    private int runningLocal(Instruction step) {
        return Objects.requireNonNull(running.get(step.array()));
    }

    /**
     * Casts the vector on the stack to its own class, which has no public name. In a long or a looping method the JVM
     * loses sight of that class, and would then allocate the vector.
     */
    private void restateClass() {
        if (width > 1) {
            out.getStatic(Type.getType(Vectors.class), "CLASS", Type.getType(Class.class));
            out.swap();
            out.invokeVirtual(Type.getType(Class.class), Method.getMethod("Object cast(Object)"));
            out.checkCast(DOUBLES);
        }
    }

    private void pushRunning(Instruction step) {
        out.loadLocal(runningLocal(step));
        restateClass();
    }

    private void load(Instruction step) {
        if (width == 1) {
            pushAddress(step);
            out.arrayLoad(Type.DOUBLE_TYPE);
        } else {
            pushSpecies();
            pushAddress(step);
            out.invokeStatic(DOUBLES, method("fromArray", DOUBLES, SPECIES, ARRAY, Type.INT_TYPE));
        }
    }

    private void store(Instruction step, Runnable pushValue) {
        if (width == 1) {
            pushAddress(step);
            pushValue.run();
            out.arrayStore(Type.DOUBLE_TYPE);
        } else {
            pushValue.run();
            restateClass();
            pushAddress(step);
            out.invokeVirtual(DOUBLES, method("intoArray", Type.VOID_TYPE, ARRAY, Type.INT_TYPE));
        }
    }

    private void broadcast(double value) {
        pushSpecies();
        out.push(value);
        out.invokeStatic(DOUBLES, method("broadcast", DOUBLES, SPECIES, Type.DOUBLE_TYPE));
    }

    private void pushOperands(Instruction step, int... operands) {
        for (int operand : operands) {
            out.loadLocal(values[step.operands().get(operand)]);
        }
    }

    private void pushAddress(Instruction step) {
        if (step.layout() == Field.Storage.SCRATCH) {
            out.loadArg(SCRATCH);
        } else {
            out.loadLocal(Objects.requireNonNull(arrays.get(step.array())));
        }
        if (step.layout() == Field.Storage.LANES) {
            out.loadArg(FROM);
            out.push(LANES - 1);
            out.math(GeneratorAdapter.AND, Type.INT_TYPE);
            return;
        }
        out.loadLocal(index);
        if (step.layout() == Field.Storage.CELLS && leftmost.isEmpty()) {
            out.loadArg(START);
            out.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
        out.push(step.offset() - leftmost.orElse(0));
        out.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }

    private void writePlain(Instruction step) {
        switch (step.opcode()) {
            case CONSTANT -> out.push(step.constant());
            case ADD -> plainOperation(step, Opcodes.DADD);
            case SUBTRACT -> plainOperation(step, Opcodes.DSUB);
            case MULTIPLY -> plainOperation(step, Opcodes.DMUL);
            case DIVIDE -> plainOperation(step, Opcodes.DDIV);
            case NEGATE -> plainOperation(step, Opcodes.DNEG);
            case ABS -> plainFunction(step, "abs");
            case SQRT -> plainFunction(step, "sqrt");
            case CHOOSE -> plainChoice(step);
            default -> throw new IllegalArgumentException(step.opcode() + " is not an instruction");
        }
    }

    private void plainOperation(Instruction step, int bytecode) {
        step.operands().forEach(operand -> out.loadLocal(values[operand]));
        out.visitInsn(bytecode);
    }

    private void plainFunction(Instruction step, String name) {
        pushOperands(step, 0);
        out.invokeStatic(Type.getType(Math.class), method(name, Type.DOUBLE_TYPE, Type.DOUBLE_TYPE));
    }

    private void plainChoice(Instruction step) {
        Instruction comparison = body.get(step.operands().get(0));
        Label otherwise = out.newLabel();
        Label done = out.newLabel();
        pushOperands(comparison, 0, 1);
        // DCMPG takes NaN for greater, so that the comparison is false.
        out.visitInsn(Opcodes.DCMPG);
        out.visitJumpInsn(comparison.opcode() == Opcode.LESS ? Opcodes.IFGE : Opcodes.IFGT, otherwise);
        pushOperands(step, 1);
        out.goTo(done);
        out.mark(otherwise);
        pushOperands(step, 2);
        out.mark(done);
    }

    private void writeVector(Instruction step) {
        switch (step.opcode()) {
            case CONSTANT -> broadcast(step.constant());
            case ADD -> vectorOperation(step, method("add", DOUBLES, VECTOR));
            case SUBTRACT -> vectorOperation(step, method("sub", DOUBLES, VECTOR));
            case MULTIPLY -> vectorOperation(step, method("mul", DOUBLES, VECTOR));
            case DIVIDE -> vectorOperation(step, method("div", DOUBLES, VECTOR));
            case NEGATE -> vectorOperation(step, method("neg", DOUBLES));
            case ABS -> vectorOperation(step, method("abs", DOUBLES));
            case SQRT -> vectorOperation(step, method("sqrt", DOUBLES));
            case LESS, AT_MOST -> {
                pushOperands(step, 0);
                String name = step.opcode() == Opcode.LESS ? "LT" : "LE";
                out.getStatic(Type.getObjectType(API + "VectorOperators"), name, COMPARISON);
                pushOperands(step, 1);
                out.invokeVirtual(DOUBLES, method("compare", MASK, COMPARISON, VECTOR));
            }
            case CHOOSE -> {
                pushOperands(step, 2, 1, 0);
                out.invokeVirtual(DOUBLES, method("blend", DOUBLES, VECTOR, MASK));
            }
            default -> throw new IllegalArgumentException(step.opcode() + " is not an instruction");
        }
    }

    private void pushSpecies() {
        out.getStatic(Type.getType(Vectors.class), "SPECIES", SPECIES);
    }

    private void vectorOperation(Instruction step, Method method) {
        step.operands().forEach(operand -> out.loadLocal(values[operand]));
        out.invokeVirtual(DOUBLES, method);
    }

    private static Method method(String name, Type result, Type... arguments) {
        return new Method(name, result, arguments);
    }
}
