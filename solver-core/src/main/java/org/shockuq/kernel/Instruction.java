package org.shockuq.kernel;

import java.util.List;

/**
 * One step of a loop's body. Its value is known to later instructions by its place in the body.
 *
 * @param operands the places of earlier instructions
 * @param array for a load or a store: which of the loop's arrays, unless it is in the scratch array
 * @param offset for those: the entries to add to the loop's index
 */
record Instruction(
        Opcode opcode, List<Integer> operands, double constant, Field.Storage layout, int array, int offset) {
    static Instruction of(Opcode opcode, List<Integer> operands, double constant) {
        return new Instruction(opcode, operands, constant, Field.Storage.SCRATCH, 0, 0);
    }
}
