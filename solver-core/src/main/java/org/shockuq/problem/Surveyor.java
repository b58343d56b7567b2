package org.shockuq.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shockuq.equation.Medium;
import org.shockuq.equation.Water;
import org.shockuq.formula.Box;
import org.shockuq.formula.Formula;
import org.shockuq.formula.PlaneQuadrature;
import org.shockuq.formula.Usage;
import org.shockuq.math.Doubles;
import org.shockuq.random.InputSpace;
import org.shockuq.random.Sampler;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.terrain.Barriers;
import org.shockuq.scheme.terrain.Relief;

/** Finds a problem's {@link Barriers} at one point of the input space at a time. Not thread-safe. */
public final class Surveyor {
    /** The fewest points along a cell where formulas or shapes make the ground. An odd number has one at the centre. */
    private static final int POINTS = 5;

    /** The rounds that close in on the top of a ridge, each with this many places; a round gains a factor of 4. */
    private static final int ROUNDS = 12;

    private static final int PLACES = 9;

    /** A share this near to another is its round-off. */
    private static final double SLIVER = 1e-9;

    /** The inputs at which an uncertain solid is looked for, and the share of each law that lies beyond an end of its range. */
    private static final int TRIED = 32;

    private static final double TAIL = 1e-3;

    /** The barriers that were found last, which all of a problem's threads share. */
    record Surveyed(double[] point, Barriers barriers) {}

    private final Problem problem;
    private final Domain domain;
    private final Formula bed;
    private final boolean needed;
    private final boolean certain;
    private double[] point = new double[0];
    private @Nullable Barriers barriers;
    private @Nullable BuiltUp ground;

    public Surveyor(Problem problem) {
        Site site = problem.site();
        this.problem = problem;
        this.domain = problem.domain();
        this.bed = problem.medium().has(Medium.CREST) ? ((Water) problem.equation()).bed() : Formula.constant(0);
        this.needed = site.hasWalls() || !bed.isZero();
        this.certain = problem.scope().isCertain(bed) && problem.scope().isCertain(site.solid());
    }

    /** Whether a bed may hold something thinner than a cell: it is measured, or has a jump, a kink or a narrow pulse. */
    static boolean mayHaveCrests(Formula bed, Scope scope) {
        InputSpace inputs = scope.inputs();
        if (!new Seams(inputs, bed.names()).isEmpty()
                || !bed.switches(scope.spatial()).isEmpty()) {
            return true;
        }
        List<String> names = scope.withPlaneAndTime();
        PlaneQuadrature quadrature = new PlaneQuadrature(List.of(bed), names, scope.spatial(), (x, y, variables) -> {});
        double[] median = inputs.median();
        inputs.scalarNames().forEach(name -> quadrature.set(names.indexOf(name), median[inputs.offset(name)]));
        Domain domain = scope.domain();
        return !quadrature
                .roughCells(domain.axis(0).faces(), domain.facesAlongY())
                .isEmpty();
    }

    /** Whether a bed is measured, or has a condition on the place. */
    static boolean mayJump(Formula bed, Scope scope) {
        Usage usage = Usage.of(bed);
        return !new Seams(scope.inputs(), bed.names()).isEmpty()
                || Stream.concat(usage.compared().stream(), usage.matched().stream())
                        .anyMatch(scope.spatial()::contains);
    }

    /** Whether they are the same for all inputs. */
    public boolean isCertain() {
        return certain;
    }

    /**
     * The cells that have no results. Water has a depth of 0 under a solid that is there in some samples only. Any other law has no
     * value there, so the cells that such a solid covers at a few inputs, and at the ends of their ranges, count too.
     */
    public static BitSet withoutResults(Problem problem) {
        Site site = problem.site();
        BitSet blocked = new BitSet();
        if (site.hasWalls()) {
            InputSpace inputs = problem.inputs();
            boolean fixed = inputs.isCertain(site.solid().names());
            boolean moves = !fixed && !(problem.equation() instanceof Water);
            Sampler sampler = problem.sampler(Sampler.Kind.SOBOL, 1);
            Surveyor surveyor = new Surveyor(problem);
            for (int k = 0; k < (moves ? TRIED + 2 : 1); k++) {
                double end = k == TRIED ? TAIL : 1 - TAIL;
                surveyor.point = !moves
                        ? inputs.median()
                        : k < TRIED ? sampler.point(k) : inputs.quantiles(Doubles.of(inputs.dimension(), i -> end));
                double[] closed = surveyor.shares(closed(fixed || moves ? site.solid() : Formula.constant(0), site));
                IntStream.range(0, closed.length)
                        .filter(cell -> blocks(closed[cell]))
                        .forEach(blocked::set);
            }
        }
        return blocked;
    }

    private static Formula closed(Formula solid, Site site) {
        return solid.choose(Formula.constant(1), site.holes().choose(Formula.constant(1), site.outside()));
    }

    /** Moves to a point. */
    public Barriers at(double[] newPoint) {
        if (barriers == null || !(certain || Arrays.equals(point, newPoint))) {
            point = newPoint.clone();
            ground = null;
            Surveyed known = problem.barriers.get();
            if (known == null || !(certain || Arrays.equals(known.point, point))) {
                known = new Surveyed(point, needed ? find() : Barriers.none(domain));
                problem.barriers.set(known);
            }
            barriers = known.barriers;
        }
        return barriers;
    }

    /** As {@link Barriers#home}, at the present point. */
    public int home(double[] place) {
        Barriers barriers = at(point);
        int cell = domain.cellAt(place);
        if (barriers.isClear(cell) && problem.site().solid().isZero()) {
            return cell;
        }
        double height = ground().probe.values(place)[0];
        return height >= Relief.WALL
                ? -1
                : barriers.isClear(cell) ? cell : barriers.home(place, height, ground().relief);
    }

    /** The share of each cell in which a formula is not 0, at the present point. */
    public double[] shares(Formula condition) {
        return condition.isZero()
                ? new double[domain.cells()]
                : CellAverages.once(problem, condition.indicator(), domain, point);
    }

    /** A cell is blocked if half of it is. */
    static boolean blocks(double share) {
        return share > 0.5 - SLIVER;
    }

    private Barriers find() {
        Site site = problem.site();
        double[] solid = shares(site.solid());
        double[] outside = shares(site.outside());
        double[] closed = site.holes().isZero() && site.outside().isZero() ? solid : shares(closed(site.solid(), site));
        BitSet blocked = new BitSet();
        BitSet outlets = new BitSet();
        BitSet partlySolid = new BitSet();
        for (int cell = 0; cell < solid.length; cell++) {
            blocked.set(cell, blocks(closed[cell]));
            outlets.set(
                    cell, blocked.get(cell) && site.beyond() == Boundary.OUTFLOW && outside[cell] > closed[cell] / 2);
            partlySolid.set(cell, solid[cell] > SLIVER);
        }
        double[] beds = bed.isZero()
                ? new double[solid.length]
                : CoefficientValues.ofBed(problem, domain).at(point).cells(0);
        return Barriers.of(domain, blocked, outlets, ground().relief, beds, ground().uneven, partlySolid);
    }

    private BuiltUp ground() {
        if (ground == null) {
            ground = new BuiltUp();
        }
        return ground;
    }

    /** The bed at the present point, with what is solid standing on it. */
    private final class BuiltUp implements Relief.Ground {
        private final Probe probe = new Probe(
                        problem, List.of(problem.site().solid().choose(Formula.constant(Relief.WALL), bed)))
                .at(point, 0);
        private final BitSet rough;
        private final BitSet hiding = new BitSet();
        private final BitSet uneven = new BitSet();
        private final Relief relief;

        BuiltUp() {
            double[] xs = domain.axis(0).faces();
            double[] ys = domain.facesAlongY();
            this.rough = probe.roughCells(xs, ys);
            for (int cell = 0; cell < domain.cells(); cell++) {
                Box box = Probe.box(xs, ys, cell);
                hiding.set(cell, rough.get(cell) || !probe.seams.outlinesIn(box).isEmpty());
                uneven.set(cell, hiding.get(cell) || probe.seams.cut(box));
            }
            this.relief = new Relief(domain, this::places, this);
        }

        /** The middle of each piece of a map in a cell, and more where those are too few for a path to find its way. */
        private double[] places(int axis, int index) {
            Grid grid = domain.axis(axis);
            double[] cuts = probe.seams.cuts(axis, grid.face(index), grid.face(index + 1));
            int parts = hiding.isEmpty() ? 1 : 1 + (POINTS - 1) / (cuts.length - 1);
            DoubleStream middles = IntStream.range(0, (cuts.length - 1) * parts)
                    .mapToDouble(
                            k -> cuts[k / parts] + (k % parts + 0.5) / parts * (cuts[k / parts + 1] - cuts[k / parts]));
            return Doubles.distinct(DoubleStream.concat(
                    middles, Arrays.stream(cuts, 0, probe.seams.peaksOnCuts() ? cuts.length - 1 : 0)));
        }

        @Override
        public double[] heights(double[] xs, double[] ys) {
            return probe.values(xs.length * ys.length, k -> xs[k % xs.length], k -> ys[k / xs.length]);
        }

        @Override
        public boolean hides(int cell) {
            return hiding.get(cell);
        }

        /** A rule has points in every piece, however thin. Between them lies the top of a pointed or a rounded ridge. */
        @Override
        public double highest(Box path) {
            int axis = path.left() < path.right() ? 0 : 1;
            DoubleStream.Builder all =
                    DoubleStream.builder().add(path.at(axis, 0)).add(path.at(axis, 1));
            if (path.at(axis, 0) < path.at(axis, 1)) {
                boolean sharp = rough.get(domain.cellAt(path.left(), path.bottom()))
                        || rough.get(domain.cellAt(path.right(), path.top()));
                probe.rule(path, sharp, (x, y, weight) -> all.add(axis == 0 ? x : y));
            }
            double[] places = Doubles.distinct(all.build());
            double highest = Double.NEGATIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                double[] along = places;
                double[] heights = axis == 0
                        ? heights(along, new double[] {path.bottom()})
                        : heights(new double[] {path.left()}, along);
                int top = Doubles.order(heights.length, k -> -heights[k])[0];
                highest = Math.max(highest, heights[top]);
                boolean flat = Doubles.where(heights.length, k -> heights[k] == heights[top]).length > 2;
                if (top == 0 || top == along.length - 1 || flat) {
                    break;
                }
                places = Doubles.of(PLACES, k -> along[top - 1] + k * (along[top + 1] - along[top - 1]) / (PLACES - 1));
            }
            return highest;
        }
    }
}
