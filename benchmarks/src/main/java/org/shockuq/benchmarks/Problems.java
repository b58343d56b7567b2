package org.shockuq.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.shockuq.casefile.Case;
import org.shockuq.casefile.CaseReader;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.equation.Burgers;
import org.shockuq.equation.Equation;
import org.shockuq.equation.Euler;
import org.shockuq.equation.ScalarLaw;
import org.shockuq.equation.ShallowWater;
import org.shockuq.formula.Formula;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Ensemble;
import org.shockuq.problem.Problem;
import org.shockuq.random.Covariance;
import org.shockuq.random.GaussianField;
import org.shockuq.random.Sampler;
import org.shockuq.random.Truncation;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Scheme;
import org.shockuq.statistics.Tally;

/** The problems that are timed. */
final class Problems {

    private Problems() {}

    /** conf/cases/burgers-paper.conf, for any equation and grid. */
    static Problem.Builder paper(Equation equation, int cells) {
        return Problem.of(equation, new Grid(-1, 1, cells))
                .random("g", GaussianField.of(Covariance.exponential(0.5, 1), 0, -1, 1, Truncation.toTerms(3)))
                .initial("u", "-atan(x) + 0.1*g")
                .boundaries(Boundary.INITIAL, Boundary.INITIAL)
                .times(1.1);
    }

    static Problem paper(int cells) {
        return paper(new Burgers(), cells).build();
    }

    /** A case from conf/cases, with settings. */
    static Case example(String name, String... settings) {
        return plan(name, settings).runCase();
    }

    static Plan plan(String name, String... settings) {
        return Catalogue.STANDARD.read(
                new CaseReader(new Location("conf/cases/" + name + ".conf"), List.of(settings), FileSource.DIRECT));
    }

    /** A periodic wave that steepens into a shock. */
    static Problem wave(String kind, int cells) {
        Equation equation = switch (kind) {
            case "formula" -> new ScalarLaw(Formula.parse("u^2/2"));
            case "shallow-water" -> new ShallowWater(Formula.constant(9.81));
            case "non-convex" -> new ScalarLaw(Formula.parse("(u - 1)^3 + u"));
            case "euler", "fifth-order" -> new Euler(Formula.constant(1.4));
            default -> new Burgers();
        };
        Problem.Builder builder = Problem.of(equation, new Grid(-1, 1, cells))
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(1)
                .scheme(Scheme.standard("first-order".equals(kind) ? 1 : "fifth-order".equals(kind) ? 5 : 2));
        equation.primitives().forEach(variable -> builder.initial(variable, "1 + 0.3*sin(pi*x)"));
        return builder.build();
    }

    /** Samples from an ensemble, tallied as a run does it. */
    static Tally tally(Problem problem, Ensemble ensemble, Sampler sampler, long first, long end, int sketchRows) {
        double[][] solutions = new double[Tally.BLOCK][problem.solutionSize()];
        return LongStream.iterate(first, block -> block < end, block -> block + Tally.BLOCK)
                .mapToObj(block -> {
                    ensemble.evaluate(sampler.points(block, Tally.BLOCK), solutions);
                    return Tally.ofBlock(block, solutions, Map.of(), sketchRows);
                })
                .reduce(Tally::then)
                .orElseThrow();
    }
}
