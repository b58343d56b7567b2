package org.shockuq.scheme.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.shockuq.scheme.terrain.Swashes.G;
import static org.shockuq.scheme.terrain.Swashes.given;
import static org.shockuq.scheme.terrain.Swashes.water;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.Examples;
import org.shockuq.api.Surrogates;
import org.shockuq.formula.Formula;
import org.shockuq.math.Doubles;
import org.shockuq.math.Polyline;
import org.shockuq.method.dbfe.Dbfe;
import org.shockuq.method.dbfe.DbfeSettings;
import org.shockuq.method.gpc.Gpc;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.method.surrogate.LineSurrogate;
import org.shockuq.method.surrogate.Surrogate;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.GaussianField;
import org.shockuq.random.GaussianSurface;
import org.shockuq.random.PlaneCovariance;
import org.shockuq.random.RandomField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Truncation;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;

/** Shallow water over a bed, with dry land, friction and open ends. */
class TerrainTest {
    private static final RandomField ROUGH = roughness(30);

    private static RandomField roughness(int terms) {
        return GaussianField.of(Covariance.exponential(1, 2), 0, 0, 10, Truncation.toTerms(terms));
    }

    private static Problem.Builder lake(int terms) {
        return Problem.of(water("0.3*g + max(0, 1.5 - abs(x - 5))", "0.02"), new Grid(0, 10, 50))
                .random("g", roughness(terms))
                .initial("surface", "0.7")
                .initial("hu", "0")
                .times(0, 3);
    }

    private static void assertAtRest(Problem problem, double[] solution) {
        double[] start = problem.shape().state(solution, 0);
        assertThat(problem.shape().variable(solution, 0, 0)).contains(0);
        assertThat(problem.shape().state(solution, 1)).containsExactly(start, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1,WALL", "2,WALL", "2,OUTFLOW", "2,INITIAL", "2,PERIODIC", "5,INITIAL"})
    void aLakeRoundARandomIslandStaysAtRest(int order, Boundary.Named side) {
        Problem line =
                lake(20).boundaries(side, side).scheme(Scheme.standard(order)).build();
        assertAtRest(line, Examples.solve(line, Examples.fresh(line, 1)[0]));
        Problem plane = Problem.of(
                        water("0.2*g + max(0, 1.5 - abs(x - 5) - abs(y - 4))", "0"),
                        new Grid(0, 10, 20),
                        new Grid(0, 8, 13))
                .random(
                        "g",
                        GaussianSurface.of(
                                PlaneCovariance.elliptic(Covariance.squaredExponential(1, 1), 3, 3),
                                0,
                                0,
                                10,
                                0,
                                8,
                                Truncation.toTerms(6)))
                .initial("surface", "0.3")
                .initial("hu", "0")
                .initial("hv", "0")
                .boundaries(side, side, side, side)
                .scheme(Scheme.standard(order))
                .times(0, 3)
                .build();
        assertAtRest(plane, Examples.solve(plane, Examples.fresh(plane, 1)[0]));
    }

    @Test
    void everySurrogateKeepsThatLakeAtRest() {
        Problem problem =
                lake(2).boundaries(Boundary.WALL, Boundary.OUTFLOW).times(0, 4).build();
        Surrogate galerkin =
                LineSurrogate.untuned(problem, null, new Gpc(3, 0, 0).solve(problem, 1, (time, steps) -> {}));
        double[] point = Examples.fresh(problem, 1)[0];
        for (Surrogate surrogate : List.of(Surrogates.dbfe(problem, 1), Surrogates.collocation(problem, 1), galerkin)) {
            assertThat(surrogate.ensemble(problem).solve(problem, point)[0])
                    .containsExactly(Examples.solve(problem, point), within(1e-12));
            assertThat(Surrogates.check(problem, surrogate, 1).l1ByVariable())
                    .containsExactly(new double[2], within(1e-12));
        }
    }

    @Test
    void dbfeOnDryLandResumesToTheSameBits() {
        Problem problem = Swashes.ritter(40, "d")
                .random("d", Examples.uniform(0.004, 0.006))
                .build();
        List<Dbfe.Checkpoint> saved = new ArrayList<>();
        Dbfe.Evolution whole = Dbfe.solve(
                problem, DbfeSettings.automatic(), 1, null, (time, checkpoint) -> saved.add(checkpoint.get()));
        Dbfe.Evolution resumed =
                Dbfe.solve(problem, DbfeSettings.automatic(), 1, saved.get(1), (time, checkpoint) -> {});
        assertThat(resumed.solution().expansions())
                .usingRecursiveComparison()
                .isEqualTo(whole.solution().expansions());
    }

    @Test
    void aDamBreakOntoDryLandAndASwingingShoreConverge() {
        DoubleUnaryOperator ritter = x -> Swashes.ritterDepth(0.005, x, 6);
        assertThat(Swashes.error(Swashes.ritter(400, "0.005"), ritter))
                .isLessThan(5e-3)
                .isLessThan(0.6 * Swashes.error(Swashes.ritter(200, "0.005"), ritter));
        assertThat(Swashes.error(Swashes.thacker(200), Swashes::thackerDepth))
                .isLessThan(2e-2)
                .isLessThan(0.5 * Swashes.error(Swashes.thacker(100), Swashes::thackerDepth));
    }

    @Test
    void aRiverOverABumpJumpsWhereItShould() {
        assertThat(Swashes.error(Swashes.bump(200), Swashes::bumpDepth))
                .isLessThan(3e-3)
                .isLessThan(0.7 * Swashes.error(Swashes.bump(100), Swashes::bumpDepth));
    }

    /** Its ends are within 2% of critical flow, where a bed that flickers keeps it from settling. */
    @Test
    void macDonaldsChannelFillsAndConvergesAtSecondOrder() {
        assertThat(Swashes.error(Swashes.macDonald(400), Swashes::macDonaldDepth))
                .isLessThan(0.3 * Swashes.error(Swashes.macDonald(200), Swashes::macDonaldDepth))
                .isLessThan(1e-4);
    }

    @Test
    void thackersPlanarSurfaceComesRoundAgain() {
        IntToDoubleFunction error = cells -> {
            double frequency = Math.sqrt(0.2 * G);
            Grid side = new Grid(0, 4, cells);
            Problem problem = Problem.of(water("0.1*((x - 2)^2 + (y - 2)^2 - 1)", "0"), side, side)
                    .initial("surface", "0.1*(x - 2) - 0.025")
                    .initial("velocity_x", "0")
                    .initial("velocity_y", Double.toString(frequency / 2))
                    .times(0, 2 * Math.PI / frequency)
                    .build();
            double[] solution = Examples.solve(problem);
            return Doubles.sum(cells * cells, cell -> Math.abs(solution[problem.stateSize() + cell] - solution[cell]))
                    / Arrays.stream(solution, 0, cells * cells).sum();
        };
        assertThat(error.applyAsDouble(64)).isLessThan(6e-2).isLessThan(0.4 * error.applyAsDouble(32));
    }

    /** No water can be faster than its fall and its depth allow, so neither can the steps be shorter. */
    @Property(seed = "13", tries = 12)
    void waterOnRoughSlopesKeepsItsVolumeAndItsSteps(@ForAll long seed, @ForAll boolean fifthOrder) {
        Scheme scheme = Scheme.standard(fifthOrder ? 5 : 2);
        Problem problem = Problem.of(water("0.4*g - 0.3*x + 0.5*(x > 6)", "0"), new Grid(0, 10, 40))
                .random("g", ROUGH)
                .initial("h", "if(x < 2, 1, 0)")
                .initial("hu", "0")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .scheme(scheme)
                .times(10)
                .build();
        FullSolver solver = new FullSolver(problem);
        double[] state =
                solver.solve(problem, problem.sampler(Sampler.Kind.RANDOM, seed).point(0))[0];
        assertThat(Arrays.stream(state, 0, 40).sum()).isCloseTo(8, within(1e-12));
        double fastest = Math.sqrt(2 * G * 5) + 2 * Math.sqrt(G);
        assertThat(solver.cellUpdates() / 40.0 / scheme.integrator().stages())
                .isLessThan(10 * fastest / (0.25 * scheme.cfl()));
    }

    /** The kinematic wave: q = r x, and friction balances the slope. The top is open, and must let nothing in. */
    @Test
    void rainRunsOffAHillsideAsAFilm() {
        double[] state = Examples.solve(Problem.of(water("-0.05*x", "0.03"), new Grid(0, 100, 50))
                .source("h", Formula.constant(1e-4))
                .initial("h", "0")
                .initial("hu", "0")
                .times(2000)
                .build());
        for (int cell : new int[] {10, 25, 49}) {
            assertThat(state[cell])
                    .isCloseTo(Math.pow(1e-4 * (2 * cell + 1) * 0.03 / Math.sqrt(0.05), 0.6), withinPercentage(2));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5})
    void frictionThatVariesInSpaceSlowsAFlowAsItShould(int order) {
        Grid side = new Grid(0, 1e6, 8);
        double[] state = Examples.solve(Problem.of(water("0", "if(x < 5e5, 0.02, 0.04)"), side, side)
                .initial("h", "0.3")
                .initial("hu", "0.3")
                .initial("hv", "-0.4")
                .scheme(new Scheme(
                        order, Scheme.Flux.HLLC, Scheme.standard(order).integrator(), 0.45, 0.05))
                .times(5)
                .build());
        for (int column : new int[] {0, 7}) {
            double left = 1 / (1 + 5 * 0.5 * G * Math.pow(column == 0 ? 0.02 : 0.04, 2) / Math.pow(0.3, 7.0 / 3));
            assertThat(new double[] {state[64 + column], state[128 + column]})
                    .containsExactly(new double[] {0.3 * left, -0.4 * left}, within(1e-5));
        }
    }

    @Test
    void aSinkDriesThePoolAndNoMore() {
        double[] state = Examples.solve(Problem.of(water("0.1*x", "0"), new Grid(0, 10, 40))
                .source("h", Formula.constant(-0.1))
                .initial("surface", "0.5")
                .initial("velocity", "0.2")
                .boundaries(Boundary.WALL, Boundary.WALL)
                .times(8)
                .build());
        assertThat(state).containsExactly(new double[80], within(1e-11));
    }

    /** The inlet's edges lie inside faces. */
    @Test
    void anInletPassesExactlyTheVolumeOfItsHydrograph() {
        Formula hydrograph =
                Formula.measured(new Polyline(new double[] {0, 1.3, 4, 9}, new double[] {0, 0.2, 0, 0}), "t");
        Boundary inlet = new Boundary.Switched(
                Formula.parse("1.1 < x < 2.3"), new Boundary.Given(Map.of("hv", hydrograph)), Boundary.WALL);
        double[] state =
                Examples.solve(Problem.of(water("0.02*x - 0.01*y", "0.03"), new Grid(0, 4, 16), new Grid(0, 6, 12))
                        .initial("h", "0")
                        .initial("hu", "0")
                        .initial("hv", "0")
                        .boundaries(Boundary.WALL, Boundary.WALL, inlet, Boundary.WALL)
                        .times(6)
                        .build());
        assertThat(Arrays.stream(state, 0, 192).sum() * 0.125).isCloseTo(1.2 * 0.4, within(1e-11));
    }

    /** The pulse's tails pass through every tiny discharge. Steps integrate a formula's pulse to a part in several hundred. */
    @Test
    void aPulseOntoDryLandBringsItsVolume() {
        double[] state = Examples.solve(Problem.of(water("0", "0.03"), new Grid(0, 1000, 20))
                .initial("h", "0")
                .initial("hu", "0")
                .boundaries(given("hu", "exp(-((t - 600)/20)^2)"), Boundary.WALL)
                .times(1200)
                .build());
        assertThat(50 * Arrays.stream(state, 0, 20).sum()).isCloseTo(20 * Math.sqrt(Math.PI), withinPercentage(0.3));
    }

    /** A level that falls at an end sends in a simple wave, in which u + 2c keeps its value. */
    @ParameterizedTest
    @CsvSource({"h,0.64", "surface,2.64", "hu,0.8018155", "velocity,1.2528368"})
    void anyOneValueAtAnEndGivesTheSameWave(String name, String value) {
        double[] state = Examples.solve(Problem.of(water("2", "0"), new Grid(0, 10, 200))
                .initial("h", "1")
                .initial("hu", "0")
                .boundaries(Boundary.WALL, given(name, value))
                .times(2)
                .build());
        assertThat(new double[] {state[190], state[390]})
                .containsExactly(new double[] {0.64, 0.64 * 0.4 * Math.sqrt(G)}, within(2e-3));
    }
}
