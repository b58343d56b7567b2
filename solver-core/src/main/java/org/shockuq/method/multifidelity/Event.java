package org.shockuq.method.multifidelity;

/** That each of the reported values [from, to) exceeds a level. */
public record Event(int from, int to, double level) {
    int count() {
        return to - from;
    }
}
