package org.shockuq.formula;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How a formula uses its names. A name may be in several sets.
 *
 * @param values those whose values pass into the result
 * @param compared those whose order decides something: in a comparison, a floor or a sign
 * @param matched those that are tested for equality, or are a condition themselves
 * @param needed those that count everywhere: no if, max, min or varying factor can pass them over
 */
public record Usage(Set<String> values, Set<String> compared, Set<String> matched, Set<String> needed) {
    /** The most factors that are told apart on one name. */
    private static final int MOST_FACTORS = 256;

    public static Usage of(Formula formula) {
        Set<String> compared = new TreeSet<>();
        Set<String> matched = new TreeSet<>();
        Set<String> values = formula.root().fold((node, operands) -> {
            if (!(node instanceof Node.Call call)) {
                return node instanceof Node.Name name ? Set.of(name.name()) : Set.of();
            }
            Set<String> passed = new TreeSet<>();
            for (int k = 0; k < operands.size(); k++) {
                Set<String> use = switch (call.operation()) {
                    case LESS, AT_MOST, FLOOR, SIGN -> compared;
                    case EQUAL -> matched;
                    case IF -> k == 0 ? matched : passed;
                    default -> passed;
                };
                use.addAll(operands.get(k));
            }
            return passed;
        });
        return new Usage(values, compared, matched, formula.root().fold(Usage::needed));
    }

    private static Set<String> needed(Node node, List<Set<String>> operands) {
        if (!(node instanceof Node.Call call)) {
            return node instanceof Node.Name name ? Set.of(name.name()) : Set.of();
        }
        Set<String> all = new TreeSet<>();
        switch (call.operation()) {
            case IF, MAX, MIN -> {
                all.addAll(operands.get(operands.size() - 1));
                all.retainAll(operands.get(operands.size() - 2));
            }
            case MULTIPLY -> {
                if (call.operands().stream().anyMatch(Node.Literal.class::isInstance)) {
                    operands.forEach(all::addAll);
                }
            }
            default -> operands.forEach(all::addAll);
        }
        return all;
    }

    /** The products of some of a node's numbers: of those that multiply the name, or if it has not the name, of its own factors. */
    private record Products(boolean hasName, Set<Double> products) {}

    /** Whether every use of a name is multiplied by numbers of which some make a factor, to a share {@code tolerance} and whatever their sign. */
    public static boolean scales(Formula formula, String name, double factor, double tolerance) {
        Predicate<Double> fits = product -> Math.abs(product / factor - 1) <= tolerance;
        Products all = formula.root().fold((node, operands) -> {
            if (!(node instanceof Node.Call call)) {
                return new Products(
                        node instanceof Node.Name named && named.name().equals(name),
                        node instanceof Node.Literal number
                                ? Set.copyOf(List.of(1.0, Math.abs(number.value())))
                                : Set.of(1.0));
            }
            // A use that has its factor needs nothing more.
            List<Products> open = operands.stream()
                    .filter(products ->
                            products.hasName && products.products.stream().noneMatch(fits))
                    .toList();
            if (call.operation() != Operation.MULTIPLY && call.operation() != Operation.DIVIDE) {
                Set<Double> common = new TreeSet<>(open.isEmpty() ? Set.of(1.0) : open.get(0).products);
                open.forEach(products -> common.retainAll(products.products));
                return call.operation() == Operation.NEGATE ? operands.get(0) : new Products(!open.isEmpty(), common);
            }
            return new Products(
                    !open.isEmpty(),
                    operands.get(0).products.stream()
                            .flatMap(one -> operands.get(1).products.stream()
                                    .map(other -> call.operation() == Operation.DIVIDE ? one / other : one * other))
                            .distinct()
                            .limit(MOST_FACTORS)
                            .collect(Collectors.toCollection(TreeSet::new)));
        });
        return !all.hasName || all.products.stream().anyMatch(fits);
    }
}
