package org.shockuq.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.shockuq.equation.Equation;
import org.shockuq.scheme.Domain;

/** All that a case writes differently for a line and for a plane. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are those of List.of.
public enum Notation {
    LINE(List.of("mc", "dbfe"), 1_000_000, List.of()) {
        @Override
        double[] point(Section keys, String key) {
            if (keys.unnoted().names(key, List.of()).size() != 1) {
                throw keys.fault(key, "is not one point of this domain. Write it as a single x.");
            }
            return keys.numbers(key, 1);
        }

        @Override
        public List<double[]> points(Section keys, String key, int most) {
            return Arrays.stream(keys.numbers(key, most))
                    .mapToObj(x -> new double[] {x})
                    .toList();
        }

        @Override
        List<double[]> section(Section keys, String key) {
            return List.of(point(keys, key));
        }

        @Override
        OptionalInt axis(Section keys) {
            if (keys.has("over")) {
                keys.word("over", "x", List.of("x"));
            }
            return OptionalInt.of(0);
        }

        @Override
        Equation alongX(Equation equation) {
            return equation;
        }
    },

    PLANE(List.of("mc"), 1 << 24, List.of("outside")) {
        @Override
        double[] point(Section keys, String key) {
            if (!keys.isList(key)) {
                throw keys.fault(key, "is not one point of this domain. Write it as [x, y].");
            }
            return keys.perAxis(key, null);
        }

        @Override
        public List<double[]> points(Section keys, String key, int most) {
            return keys.points(key, most);
        }

        @Override
        List<double[]> section(Section keys, String key) {
            return keys.points(key, MAX_CORNERS);
        }

        @Override
        OptionalInt axis(Section keys) {
            int axis = List.of("x", "y").indexOf(keys.word("over", "both", List.of("x", "y", "both")));
            return axis < 0 ? OptionalInt.empty() : OptionalInt.of(axis);
        }

        @Override
        Equation alongX(Equation equation) {
            return equation.along(0);
        }
    };

    private static final int MAX_CORNERS = 10_000;

    final List<String> defaultMethods;

    /** The most reported values per realisation: times × variables × cells. */
    final int mostValues;

    /** The keys of {@code boundary} beside the sides. */
    final List<String> boundaryKeys;

    Notation(List<String> defaultMethods, int mostValues, List<String> boundaryKeys) {
        this.defaultMethods = defaultMethods;
        this.mostValues = mostValues;
        this.boundaryKeys = boundaryKeys;
    }

    public static Notation of(Domain domain) {
        return domain.isPlane() ? PLANE : LINE;
    }

    abstract double[] point(Section keys, String key);

    public abstract List<double[]> points(Section keys, String key, int most);

    /** The corners of a line through which a flux is counted. */
    abstract List<double[]> section(Section keys, String key);

    /** The one axis along which a field varies; empty if it varies along both of a plane. */
    abstract OptionalInt axis(Section keys);

    /** The law whose variables a case names. */
    abstract Equation alongX(Equation equation);
}
