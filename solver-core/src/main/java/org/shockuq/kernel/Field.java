package org.shockuq.kernel;

import static org.shockuq.math.Simd.LANES;

import java.util.List;
import java.util.stream.Stream;

/** An array that kernels read or write: the caller's own, which it binds before a run, or a kernel's scratch. */
public final class Field {
    /** How a loop finds an entry. */
    enum Storage {
        /** The caller's array of cells, each of which is one value per lane. */
        CELLS,
        /** The caller's array of one value per lane. */
        LANES,
        /** A part of the kernel's scratch array, which holds the current strip. */
        SCRATCH
    }

    /** A field's entry in the cell that lies {@code shift} cells to the right. */
    record Shifted(Field field, int shift) {}

    final Storage layout;

    /** Where a scratch field's strip begins in the scratch array. */
    final int origin;

    private double[] values;

    Field(Storage layout, int origin, double[] values) {
        this.layout = layout;
        this.origin = origin;
        this.values = values;
    }

    /** A field with a value for each cell and lane, to be bound. */
    public static Field ofCells() {
        return new Field(Storage.CELLS, 0, new double[0]);
    }

    public static List<Field> ofCells(int count) {
        return Stream.generate(Field::ofCells).limit(count).toList();
    }

    /** A field with one value for each lane, which is 0 until it is written or bound. */
    public static Field ofLanes() {
        return new Field(Storage.LANES, 0, new double[LANES]);
    }

    public static void bind(List<Field> fields, double[][] arrays) {
        for (int field = 0; field < fields.size(); field++) {
            fields.get(field).bind(arrays[field]);
        }
    }

    /** Each field's value {@code shift} cells to the right. */
    public static List<Term> at(List<Field> fields, int shift) {
        return Term.list(fields.size(), field -> fields.get(field).at(shift));
    }

    public Field bind(double[] array) {
        values = array;
        return this;
    }

    public double[] values() {
        return values;
    }

    /** The value {@code shift} cells to the right. */
    public Term at(int shift) {
        return new Term(Opcode.LOAD, List.of(), place(shift));
    }

    Shifted place(int shift) {
        return new Shifted(this, layout == Storage.LANES ? 0 : shift);
    }

    public Term here() {
        return at(0);
    }
}
