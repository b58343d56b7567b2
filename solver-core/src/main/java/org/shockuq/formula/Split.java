package org.shockuq.formula;

import static org.shockuq.formula.Node.call;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Formulas whose coefficients have been taken out and named. A coefficient is a largest part that does not depend on the
 * state, so it can be averaged over each cell once. A condition then becomes the share of the cell in which it holds, and
 * blends its two branches.
 *
 * @param formulas in the names that remain, and in those of the coefficients
 */
public record Split(List<Formula> formulas, List<Coefficient> coefficients) {
    /** A named part: {@code value} itself, or its derivative along {@code slopeAxis} if that is not negative. */
    public record Coefficient(String name, Formula value, int slopeAxis) {
        /** Whether it changes in time. */
        public boolean travels() {
            return value.names().contains("t");
        }
    }

    /**
     * Takes out every {@link Formula#slope}, and the parts that have a {@code wanted} name but no {@code changing} one.
     *
     * @param prefix begins the coefficients' names
     */
    public static Split of(
            List<Formula> formulas, Predicate<String> changing, Predicate<String> wanted, String prefix) {
        Splitter splitter = new Splitter(changing, wanted, prefix);
        List<Formula> rest = formulas.stream()
                .map(formula -> new Formula(splitter.named(formula.root().fold(splitter::part))))
                .toList();
        return new Split(rest, List.copyOf(splitter.found.values()));
    }

    /**
     * The same for formulas in some {@code variables} and t, whose means over cells are wanted. Factors of position are gathered
     * first. With {@code travelling}, a part in which position and t are entangled is a coefficient too, and has t in it.
     */
    public static Split forMeans(
            List<Formula> formulas,
            List<String> variables,
            Predicate<String> isPlace,
            boolean travelling,
            String prefix) {
        List<Formula> gathered = formulas.stream()
                .map(Formula::root)
                .map(root -> travelling ? Multiplicands.withTravellingParts(root, variables, isPlace) : root)
                .map(root -> new Formula(root).gathered(variables, isPlace))
                .toList();
        Predicate<String> changing = name -> variables.contains(name) || "t".equals(name);
        Split split = of(gathered, changing, isPlace.or(Multiplicands.OWN_TIME::equals), prefix);
        Map<String, Formula> time = Map.of(Multiplicands.OWN_TIME, Formula.named("t"));
        List<Coefficient> inTime = split.coefficients.stream()
                .map(part -> new Coefficient(part.name, part.value.with(time), part.slopeAxis))
                .toList();
        return new Split(split.formulas, inTime);
    }

    public List<String> names() {
        return coefficients.stream().map(Coefficient::name).toList();
    }

    /**
     * A node, rewritten if it cannot be taken out whole.
     *
     * @param identity the same for nodes of the same form
     */
    private record Subformula(Node node, int identity, boolean stays, boolean isWanted) {}

    private static final class Splitter {
        private final Predicate<String> changing;
        private final Predicate<String> wanted;
        private final String prefix;
        private final Map<Object, Integer> identities = new HashMap<>();
        private final Map<Integer, Coefficient> found = new LinkedHashMap<>();

        Splitter(Predicate<String> changing, Predicate<String> wanted, String prefix) {
            this.changing = changing;
            this.wanted = wanted;
            this.prefix = prefix;
        }

        private Subformula part(Node node, List<Subformula> operands) {
            if (!(node instanceof Node.Call call)) {
                boolean stays = node instanceof Node.Name named && changing.test(named.name());
                boolean isWanted = node instanceof Node.Name named && wanted.test(named.name());
                return new Subformula(node, identity(node), stays, isWanted);
            }
            List<Integer> identitiesBelow =
                    operands.stream().map(Subformula::identity).toList();
            int identity = identity(List.of(call.operation(), identitiesBelow));
            if (call.applies(Operation.SLOPE)) {
                int axis = call.operand(1).is(0) ? 0 : 1;
                return new Subformula(name(identity, call.operand(0), axis), identity, true, true);
            }
            boolean stays = operands.stream().anyMatch(Subformula::stays);
            boolean isWanted = operands.stream().anyMatch(Subformula::isWanted);
            if (!stays || !isWanted) {
                return new Subformula(node, identity, stays, isWanted);
            }
            List<Node> inner = operands.stream().map(this::named).toList();
            boolean blends = call.applies(Operation.IF) && call.operand(0).isCondition() && operands.get(0).isWanted;
            Node rewritten = blends ? blend(inner.get(0), inner.get(1), inner.get(2)) : node.with(inner);
            return new Subformula(rewritten, identity, true, true);
        }

        private int identity(Object form) {
            return identities.computeIfAbsent(form, key -> identities.size());
        }

        private Node named(Subformula part) {
            return part.stays || !part.isWanted ? part.node : name(part.identity, part.node, -1);
        }

        private Node name(int identity, Node value, int slopeAxis) {
            return new Node.Name(found.computeIfAbsent(
                            identity, key -> new Coefficient(prefix + found.size(), new Formula(value), slopeAxis))
                    .name);
        }

        /** A branch that has no share may be NaN. */
        private static Node blend(Node share, Node then, Node otherwise) {
            Node rest = call(Operation.SUBTRACT, Node.Literal.ONE, share);
            return call(Operation.ADD, weighted(share, then), weighted(rest, otherwise));
        }

        private static Node weighted(Node share, Node value) {
            return value.is(0)
                    ? value
                    : call(Operation.IF, share, call(Operation.MULTIPLY, share, value), Node.Literal.ZERO);
        }
    }
}
