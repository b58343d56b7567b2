package org.shockuq.surrogate;

/**
 * How much one attempt at a surrogate spends on its solves.
 *
 * @param refinement their cells over the problem's
 * @param digits the tolerance of an adapted rank is divided by ten to this power
 * @param fixedFrame whether a frame that could move is held still
 */
public record Effort(int nodes, int refinement, int digits, boolean fixedFrame) {
    /**
     * What a method and its settings leave to be changed.
     *
     * @param nodes those of a first attempt
     * @param refinement that of a first attempt
     */
    public record Freedom(
            int nodes, int refinement, boolean ofNodes, boolean ofCells, boolean ofRank, boolean ofFrame) {
        public static Freedom none(int nodes) {
            return new Freedom(nodes, 1, false, false, false, false);
        }

        /** The same for a method whose frame cannot move. */
        public Freedom inFixedFrame() {
            return new Freedom(nodes, refinement, ofNodes, ofCells, ofRank, false);
        }

        public Effort first() {
            return new Effort(nodes, refinement, 0, false);
        }
    }

    /** Roughly, in full solves. */
    public double cost() {
        return (double) nodes * refinement * refinement;
    }

    public Effort withNodes(int count) {
        return new Effort(count, refinement, digits, fixedFrame);
    }

    public Effort withDigits(int count) {
        return new Effort(nodes, refinement, count, fixedFrame);
    }

    public Effort onTwiceTheCells() {
        return new Effort(nodes, 2, digits, fixedFrame);
    }

    public Effort inFixedFrame() {
        return new Effort(nodes, refinement, digits, true);
    }
}
