package org.shockuq.fit;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.Doubles;
import org.shockuq.math.Matrix;
import org.shockuq.random.InputSpace;
import org.shockuq.statistics.Moments;

/**
 * Fits data with one row per node as functions of the inputs.
 *
 * @param basis the chaos basis to which the data was confined, if any
 * @param degree the highest degree of a chaos series; any limit below {@link ChaosBasis#MAX_DEGREE} rules out local terms
 */
public record Regression(
        InputSpace inputs, Nodes nodes, @Nullable ChaosBasis basis, int degree) {

    /** With no limit. */
    public Regression(InputSpace inputs, Nodes nodes) {
        this(inputs, nodes, null, ChaosBasis.MAX_DEGREE);
    }

    /** A chaos series: in the whole basis if there is one, and else with the number of terms that cross-validation prefers. */
    public Response series(Matrix data) {
        ChaosFit fit = basis != null
                ? new ChaosFit(basis, inputs, nodes)
                : ChaosFit.ranked(ChaosFit.importance(data, inputs, nodes), inputs, nodes, degree);
        int terms = basis != null ? basis.size() : fit.bestLength(data).terms();
        return new Response(fit.basis().prefix(terms), RadialTerms.NONE, fit.fit(data, terms));
    }

    /** The best that few nodes allow: kriging, unless the data is held to a series. */
    ScoredFit best(Matrix data) {
        return basis != null || degree < ChaosBasis.MAX_DEGREE
                ? new ScoredFit(series(data), 0, 0)
                : KrigingFit.of(inputs, nodes, data);
    }

    /** The same for a few numbers that each have the same say, whatever their units. */
    public Response ofNumbers(Matrix data) {
        Moments moments = Moments.of(data.toRows());
        // The floor keeps the round-off of a number that is certain from having any say.
        double least = 1e-9 * Math.sqrt(data.squaredNorm() / data.rows()) + 1e-100;
        double[] units = Doubles.of(data.columns(), column -> Math.sqrt(moments.variance(column)) + least);
        Matrix mean = Matrix.ofRow(moments.mean());
        Matrix departures = data.copy();
        IntStream.range(0, data.rows()).forEach(node -> departures.addToRow(node, -1, mean, 0));
        Response fit = best(departures.withScaledColumns(Doubles.map(units, unit -> 1 / unit)))
                .response();
        Matrix coefficients = fit.coefficients().withScaledColumns(units);
        coefficients.addToRow(0, 1, mean, 0);
        return fit.withCoefficients(coefficients);
    }
}
