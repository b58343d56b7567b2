package org.shockuq.formula;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import org.shockuq.math.Polyline;

/**
 * Runs a {@link Program} on an interval of its first variable (Moore, 1966), and tells whether the formulas are tame
 * there. They are if no branch switches, and if no function's argument runs through much of that function's own scale.
 * NaN stands for a value that is not known, and is taken to be tame. Not thread-safe.
 */
final class Intervals {
    /** A flag: a formula may jump or have a kink. */
    static final int SWITCHES = 1;

    /** A flag: a formula may curve too much. */
    static final int CURVES = 2;

    /** Beyond this argument, exp(−x) and 1 − tanh x are lost in round-off. */
    private static final double SATURATED = 40;

    /** Powers up to this one make no narrow feature. */
    private static final double MILD_POWER = 8;

    /** Beyond any coordinate, but finite, since 0 times infinity has no value. */
    private static final double ANYWHERE = 1e30;

    private final Program program;
    private final double fineness;
    private final double[] low;
    private final double[] high;
    private final int[] flags;
    private final boolean[] varies;

    /** The divisors that vary, and their least values anywhere. Above a positive one a quotient has a tail, as 1/cosh² x has. */
    private final int[] divisors;

    private final double[] floors;
    private boolean floorsAreKnown;

    /** Whether unknown parts drop out of sums; in a box, where only fields and states are unknown, they do not. */
    private final boolean guesses;

    /** The registers for a single point. */
    private final double[] point;

    /** A tame argument runs through at most {@code fineness} times the scale. With {@code box}, the second variable is a coordinate too. */
    Intervals(Program program, double fineness, boolean box) {
        this.guesses = !box;
        this.program = program;
        this.fineness = fineness;
        this.low = program.newRegisters();
        Arrays.fill(low, 0, program.variables.size(), Double.NaN);
        this.high = low.clone();
        this.point = low.clone();
        this.flags = new int[low.length];
        this.varies = program.dependence(0);
        if (box) {
            boolean[] second = program.dependence(1);
            IntStream.range(0, varies.length).forEach(register -> varies[register] |= second[register]);
        }
        this.divisors = program.instructions.stream()
                .filter(step -> step.operation() == Operation.DIVIDE && varies[step.b()])
                .mapToInt(Program.Operands::b)
                .toArray();
        this.floors = new double[low.length];
    }

    /** Whether an operation can make a feature of an operand that changes steadily. */
    static boolean canBeWild(Operation operation) {
        return switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, EQUAL, IF, SQRT, CBRT, LOG, ASIN, ACOS, ATAN2, SLOPE -> false;
            default -> true;
        };
    }

    void set(int variable, double value) {
        floorsAreKnown &= low[variable] == value;
        low[variable] = value;
        high[variable] = value;
        point[variable] = value;
    }

    /** The flags of the formulas in a box. */
    int flagsOn(double left, double right, double bottom, double top) {
        findFloors();
        low[1] = bottom;
        high[1] = top;
        return flagsOn(left, right);
    }

    /** The flags of the formulas on [from, to]. */
    int flagsOn(double from, double to) {
        findFloors();
        low[0] = from;
        high[0] = to;

        for (int i = 0; i < program.instructions.size(); i++) {
            Program.Operands step = program.instructions.get(i);
            flags[step.target()] = flags[step.a()] | flags[step.b()];
            apply(step, step.a(), step.b(), step.target());
        }
        int all = 0;
        for (int result : program.results) {
            all |= flags[result];
        }
        return all;
    }

    private void findFloors() {
        if (!floorsAreKnown && divisors.length > 0) {
            floorsAreKnown = true;
            if (guesses) {
                flagsOn(-ANYWHERE, ANYWHERE);
            } else {
                flagsOn(-ANYWHERE, ANYWHERE, -ANYWHERE, ANYWHERE);
            }
            Arrays.stream(divisors).forEach(divisor -> floors[divisor] = low[divisor]);
        }
    }

    /** Bounds on a formula's values on the last interval. */
    double least(int formula) {
        return low[program.results[formula]];
    }

    double greatest(int formula) {
        return high[program.results[formula]];
    }

    /** A digest of the branches that are taken at a point. */
    long branchesAt(double place) {
        point[0] = place;
        long branches = 0;
        for (int i = 0; i < program.instructions.size(); i++) {
            Program.Operands step = program.instructions.get(i);
            double a = point[step.a()];
            double b = point[step.b()];
            double first = dropsOut(step.a(), step.b(), point) ? 0 : a;
            double second = dropsOut(step.b(), step.a(), point) ? 0 : b;
            Operation operation = step.operation();
            boolean adds = operation == Operation.ADD || operation == Operation.SUBTRACT;
            point[step.target()] = adds
                    ? operation.apply(first, second, 0)
                    : operation == Operation.SLOPE ? Double.NaN : step.apply(a, b, point[step.c()]);
            branches = switch (operation) {
                case LESS, MIN, MAX -> 31 * branches + (first < second ? 1 : 0);
                case AT_MOST -> 31 * branches + (first <= second ? 1 : 0);
                case ABS -> 31 * branches + (a < 0 ? 1 : 0);
                case SIGN, FLOOR -> 31 * branches + (long) point[step.target()];
                case LOOKUP ->
                    31 * branches + Objects.requireNonNull(step.table()).segment(a);
                default -> branches;
            };
        }
        return branches;
    }

    /** An unknown part counts as 0 beside one that varies, as (x − a)² does at the peak of a pulse in x and t. */
    private boolean dropsOut(int part, int other, double[] values) {
        return guesses && Double.isNaN(values[part]) && varies[other] && !Double.isNaN(values[other]);
    }

    private void apply(Program.Operands step, int a, int b, int to) {
        Operation operation = step.operation();
        switch (operation) {
            case ADD -> sum(a, b, 1, to);
            case SUBTRACT -> sum(a, b, -1, to);
            case MULTIPLY -> product(a, b, to);
            case DIVIDE -> {
                if (floors[b] > 0) {
                    double depth = StrictMath.log(low[b] / floors[b]);
                    decay(to, true, StrictMath.log(high[b] / low[b]), depth);
                    flags[to] |= flags[a] | (flags[b] & SWITCHES);
                } else {
                    curves(to, varies[b], high[b] - low[b], distanceFromZero(b));
                }
                corners(operation, a, b, to);
                if (distanceFromZero(b) == 0) {
                    span(to, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                }
            }
            case POWER -> power(a, b, to);
            case LESS, AT_MOST, MIN, MAX -> comparison(operation, a, b, to);
            case EQUAL ->
                span(to, low[a] == high[b] && high[a] == low[b] ? 1 : 0, high[a] < low[b] || high[b] < low[a] ? 0 : 1);
            case IF -> {
                boolean never = low[a] == 0 && high[a] == 0;
                either(never ? step.c() : b, distanceFromZero(a) > 0 ? b : step.c(), to);
                flags[to] |= flags[a];
            }
            case ABS -> {
                branch(to, low[a] < 0 && high[a] >= 0);
                span(to, distanceFromZero(a), magnitude(a));
            }
            case SIGN, FLOOR -> {
                monotone(operation, low[a], high[a], to);
                flags[to] = 0;
                branch(to, low[to] < high[to]);
            }
            case SIN, COS, TAN -> wave(operation, a, to);
            case LOOKUP -> lookUp(Objects.requireNonNull(step.table()), a, to);
            case SLOPE -> span(to, Double.NaN, Double.NaN);
            case EXP -> {
                monotone(operation, low[a], high[a], to);
                decay(to, varies[a], high[a] - low[a], Math.max(0, -high[a]));
            }
            case SINH, COSH, TANH, ERF, ATAN -> {
                boolean even = operation == Operation.COSH;
                monotone(operation, even ? distanceFromZero(a) : low[a], even ? magnitude(a) : high[a], to);
                if (operation == Operation.ATAN) {
                    curves(to, varies[a], high[a] - low[a], 1 + distanceFromZero(a));
                } else {
                    decay(to, varies[a], high[a] - low[a], distanceFromZero(a));
                }
            }
            case SQRT, LOG -> monotone(operation, Math.max(0, low[a]), high[a], to);
            case ASIN, ACOS -> monotone(operation, Math.max(-1, low[a]), Math.min(1, high[a]), to);
            case NEGATE, CBRT -> monotone(operation, low[a], high[a], to);
            case ATAN2 -> {
                corners(operation, a, b, to);
                if (distanceFromZero(a) == 0 && low[b] <= 0) {
                    span(to, -Math.PI, Math.PI);
                }
            }
        }
    }

    private void lookUp(Polyline table, int a, int to) {
        DoubleSummaryStatistics range = table.range(low[a], high[a]);
        span(to, range.getMin(), range.getMax());
        branch(to, table.segment(low[a]) < table.segment(high[a]));
    }

    private double distanceFromZero(int register) {
        return Math.max(0, Math.max(low[register], -high[register]));
    }

    private double magnitude(int register) {
        return Math.max(-low[register], high[register]);
    }

    private void span(int to, double one, double other) {
        low[to] = Math.min(one, other);
        high[to] = Math.max(one, other);
    }

    private void monotone(Operation operation, double from, double upTo, int to) {
        double first = operation.apply(from, 0, 0);
        span(to, first, from == upTo ? first : operation.apply(upTo, 0, 0));
    }

    private void corners(Operation operation, int a, int b, int to) {
        corners(operation, low[a], high[a], b, to);
    }

    private void corners(Operation operation, double from, double upTo, int b, int to) {
        double first = operation.apply(from, low[b], 0);
        double second = operation.apply(upTo, low[b], 0);
        double third = low[b] == high[b] ? first : operation.apply(from, high[b], 0);
        double fourth = low[b] == high[b] ? second : operation.apply(upTo, high[b], 0);
        low[to] = Math.min(Math.min(first, second), Math.min(third, fourth));
        high[to] = Math.max(Math.max(first, second), Math.max(third, fourth));
    }

    private void curves(int to, boolean argumentVaries, double width, double scale) {
        flags[to] |= argumentVaries && width > fineness * scale ? CURVES : 0;
    }

    /** The further out in an exponential tail, the less there is to resolve. */
    private void decay(int to, boolean argumentVaries, double width, double depth) {
        curves(to, argumentVaries, width, 1 + depth);
        flags[to] = depth > SATURATED ? 0 : flags[to];
    }

    private void branch(int to, boolean undecided) {
        flags[to] |= undecided ? SWITCHES : 0;
    }

    private void either(int one, int other, int to) {
        low[to] = Math.min(low[one], low[other]);
        high[to] = Math.max(high[one], high[other]);
        flags[to] = flags[one] | flags[other];
    }

    private void sum(int a, int b, double sign, int to) {
        boolean dropA = dropsOut(a, b, low);
        boolean dropB = dropsOut(b, a, low);
        low[to] = (dropA ? 0 : low[a]) + (dropB ? 0 : sign * (sign > 0 ? low[b] : high[b]));
        high[to] = (dropA ? 0 : high[a]) + (dropB ? 0 : sign * (sign > 0 ? high[b] : low[b]));
    }

    private void product(int a, int b, int to) {
        if (magnitude(a) == 0 || magnitude(b) == 0) {
            span(to, 0, 0);
            flags[to] = 0;
        } else if (a == b) {
            span(to, distanceFromZero(a) * distanceFromZero(a), magnitude(a) * magnitude(a));
        } else {
            corners(Operation.MULTIPLY, a, b, to);
        }
    }

    private void power(int a, int b, int to) {
        boolean whole = low[b] == high[b] && low[b] == Math.rint(low[b]);
        corners(Operation.POWER, distanceFromZero(a), whole ? magnitude(a) : high[a], b, to);
        if (varies[b] || low[b] < 0 || high[b] > MILD_POWER) {
            double top = StrictMath.log(high[to]);
            decay(to, varies[to], top - StrictMath.log(low[to]), Math.max(0, -top));
        }
        if (whole && low[b] % 2 != 0 && low[a] < 0) {
            span(to, -high[to], high[a] <= 0 ? -low[to] : high[to]);
        }
    }

    private void comparison(Operation operation, int a, int b, int to) {
        sum(a, b, -1, to);
        boolean inclusive = operation == Operation.AT_MOST;
        boolean always = inclusive ? high[to] <= 0 : high[to] < 0;
        boolean never = inclusive ? low[to] > 0 : low[to] >= 0;
        boolean undecided = !always && !never && !Double.isNaN(low[to]);
        if (operation == Operation.MIN || operation == Operation.MAX) {
            int ifLess = operation == Operation.MIN ? a : b;
            int ifNot = a + b - ifLess;
            flags[to] = (never ? 0 : flags[ifLess]) | (always ? 0 : flags[ifNot]);
            low[to] = operation.apply(low[a], low[b], 0);
            high[to] = operation.apply(high[a], high[b], 0);
        } else {
            // Against an unknown, neither outcome can be ruled out.
            boolean known = !Double.isNaN(low[a] + low[b]);
            span(to, always && known ? 1 : 0, never && known ? 0 : 1);
            flags[to] = 0;
        }
        branch(to, undecided);
    }

    private void wave(Operation operation, int a, int to) {
        curves(to, varies[a], high[a] - low[a], 4);
        monotone(operation, low[a], high[a], to);
        // The extremes, or the poles, are numbered by half turns.
        double offset = operation == Operation.COS ? 0 : 0.5;
        double first = Math.ceil(low[a] / Math.PI - offset);
        double last = Math.floor(high[a] / Math.PI - offset);
        double reach = operation == Operation.TAN ? Double.POSITIVE_INFINITY : 1;
        if (first <= last) {
            boolean both = first < last || operation == Operation.TAN;
            high[to] = both || first % 2 == 0 ? reach : high[to];
            low[to] = both || first % 2 != 0 ? -reach : low[to];
        }
    }
}
