package org.shockuq.benchmarks;

import static org.shockuq.math.Simd.LANES;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.shockuq.equation.Euler;
import org.shockuq.formula.Formula;
import org.shockuq.method.sampling.FullSolver;
import org.shockuq.model.Solutions;
import org.shockuq.problem.Boundary;
import org.shockuq.problem.Problem;
import org.shockuq.realisation.InitialState;
import org.shockuq.scheme.Domain;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Integrator;
import org.shockuq.scheme.Scheme;
import org.shockuq.verify.Discrepancy;

/** Each scheme's error against its CPU time, as the grid is refined. */
final class Schemes {
    private static final int[] CELLS = {100, 200, 400, 800, 1600};

    /** The default scheme on this many cells is the truth for the two problems with shocks. */
    private static final int FINEST = 12_800;

    private static final double WARM_UP_SECONDS = 12;
    private static final double TIMED_SECONDS = 0.5;

    private Schemes() {}

    private static Map<String, Scheme> schemes() {
        Map<String, Scheme> schemes = new LinkedHashMap<>();
        schemes.put("order 2 (default)", Scheme.standard());
        schemes.put("order 1", Scheme.standard(1));
        schemes.put("order 2, kt, ssp2", new Scheme(2, Scheme.Flux.KT, Integrator.SSP2, 0.45, 0));
        schemes.put("order 5", Scheme.standard(5));
        return schemes;
    }

    private static Problem.Builder gas(double left, double right, String density, String velocity, String pressure) {
        return Problem.of(new Euler(Formula.constant(1.4)), new Grid(left, right, CELLS[0]))
                .initial("rho", density)
                .initial("velocity", velocity)
                .initial("pressure", pressure);
    }

    static void report() throws IOException {
        Problem sod = gas(0, 1, "if(x < 0.5, 1, 0.125)", "0", "if(x < 0.5, 1, 0.1)")
                .times(0.2)
                .build();
        Problem shuOsher = gas(
                        -5,
                        5,
                        "if(x < -4, 3.857143, 1 + 0.2*sin(5*x))",
                        "if(x < -4, 2.629369, 0)",
                        "if(x < -4, 10.33333, 1)")
                .boundaries(Boundary.INITIAL, Boundary.OUTFLOW)
                .times(1.8)
                .build();
        // A wave of density that goes once round, and is then the initial state again.
        Problem smooth = gas(0, 1, "1 + 0.5*sin(8*pi*x)", "1", "1")
                .boundaries(Boundary.PERIODIC, Boundary.PERIODIC)
                .times(1)
                .build();
        schemes().values().forEach(scheme -> seconds(sod.withScheme(scheme), WARM_UP_SECONDS));
        Benchmarks.row("problem", "scheme", "cells", "CPU time over the default's on 400 cells", "L1 error in density");
        Charts.save(
                List.of(
                        chart("Sod's tube", sod),
                        chart("Shu and Osher's problem", shuOsher),
                        chart("A smooth wave", smooth)),
                "schemes");
    }

    private static XYChart chart(String title, Problem problem) {
        Problem finest = problem.on(problem.domain().withCells(any -> FINEST));
        double[] truth = new double[finest.stateSize()];
        if (problem.isPeriodic()) {
            new InitialState(finest, finest.grid()).average(new double[0], truth);
        } else {
            truth = new FullSolver(finest).solve(finest, new double[0])[0];
        }
        XYChart chart = Charts.of(title, "CPU time, over the default's on 400 cells");

        for (Map.Entry<String, Scheme> scheme : schemes().entrySet()) {
            double[] costs = new double[CELLS.length];
            double[] errors = new double[CELLS.length];
            for (int size = 0; size < CELLS.length; size++) {
                Problem trial = problem.withScheme(scheme.getValue())
                        .on(new Domain(List.of(problem.grid().withCells(CELLS[size]))));
                double[] density = Arrays.copyOf(new FullSolver(trial).solve(trial, new double[0])[0], CELLS[size]);
                double[] exact = Solutions.coarsened(Arrays.copyOf(truth, FINEST), 1, FINEST / CELLS[size]);
                errors[size] = Discrepancy.of(Solutions.ofProfile(density), Solutions.ofProfile(exact))
                        .l1();
                costs[size] = seconds(trial, TIMED_SECONDS)
                        / seconds(problem.on(problem.domain().withCells(any -> 400)), TIMED_SECONDS);
                Benchmarks.row(title, scheme.getKey(), CELLS[size], costs[size], errors[size]);
            }
            Charts.add(chart, chart.getSeriesMap().size(), scheme.getKey(), costs, errors);
        }
        return chart;
    }

    /** The mean CPU time of a batch, over as many as fill the given time. */
    private static double seconds(Problem problem, double budget) {
        FullSolver solver = new FullSolver(problem);
        double total = 0;
        int batches = 0;
        for (; total < budget; batches++) {
            total += Benchmarks.Timed.of(() -> solver.solve(problem, new double[LANES][0]))
                    .seconds();
        }
        return total / batches;
    }
}
