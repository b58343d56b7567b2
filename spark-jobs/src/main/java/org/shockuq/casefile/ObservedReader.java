package org.shockuq.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.shockuq.data.Text;
import org.shockuq.data.Units;
import org.shockuq.formula.Formula;
import org.shockuq.formula.Program;
import org.shockuq.math.BadSetting;
import org.shockuq.math.Doubles;
import org.shockuq.math.Numbers;
import org.shockuq.problem.Problem;
import org.shockuq.quantity.Quantities;
import org.shockuq.quantity.Quantity;
import org.shockuq.random.InputSpace;

/** Reads a quantity's keys {@code observed} and {@code error}. Their values are found once the quantity's times are known. */
final class ObservedReader {
    private final Section keys;
    private final String name;
    private final SeriesReader series;

    /** In t and the names of series; or else one value for each point of a list. */
    private final Formula formula;

    private final double[] listed;
    private final Formula error;

    ObservedReader(Section keys, Quantity quantity, Optional<PointsReader.Listed> points, FormulaReader formulas) {
        this.keys = keys;
        this.name = quantity.name();
        this.series = formulas.series;
        if (quantity.isMap() || quantity.isList() == column(keys).isEmpty()) {
            throw keys.fault(
                    "observed",
                    quantity.isMap()
                            ? "is for a number, but this quantity is a map. Give it at, space or through."
                            : quantity.isList()
                                    ? "must name a column of the points' file. Write observed { column = NAME }."
                                    : "names a column, but the quantity has no file of points. Give a number, a series, or at { file = ... }.");
        }
        this.listed = points.map(listed -> scaled(keys.section("observed"), listed, formulas.region.inMetres()))
                .orElse(new double[0]);
        this.formula = points.isPresent() ? Formula.constant(0) : formulas.withNamedSeries(keys, "observed");
        this.error = keys.has("error") ? formulas.read(keys, "error", null) : Formula.constant(0);
    }

    /** The column of the points' file that a quantity's keys name; empty if they name none. */
    static String column(Section keys) {
        return keys.isSection("observed") && !keys.section("observed").has("file")
                ? keys.section("observed").only("column", "scale").raw("column", null)
                : "";
    }

    private static double[] scaled(Section keys, PointsReader.Listed points, boolean inMetres) {
        keys.text("column", "");
        double factor = Units.factor(points.unit()).orElse(1);
        if (inMetres && factor != 1 && !keys.has("scale")) {
            throw keys.fault(
                    "column",
                    "has its values in " + Text.quoted(points.unit()) + ", and values are never converted. Add scale = "
                            + Numbers.brief(factor) + " beside column, or scale = 1 if the quantity is in that unit.");
        }
        double scale = keys.has("scale") ? keys.number("scale") : 1;
        return Doubles.map(points.observed(), value -> scale * value);
    }

    Observations in(Problem problem) {
        Quantities.Slot slot = problem.quantities().named(name).orElseThrow();
        List<String> names = List.copyOf(formula.names());
        for (String word : names) {
            if (!"t".equals(word) && series.named(word).isEmpty()) {
                throw keys.fault(
                        "observed",
                        "uses " + Text.quoted(word)
                                + ", which is no series. Give a number, or a formula in t and the series under define.");
            }
        }
        if (names.isEmpty() && slot.times().length > 1) {
            throw keys.fault(
                    "observed",
                    "is one value, but the quantity has " + slot.times().length
                            + " times. Give a series, or give the quantity time = max or its like.");
        }
        Program program = new Program(List.of(formula), names);
        DoubleUnaryOperator at = time -> {
            double[] arguments = Doubles.of(
                    names.size(),
                    k -> series.named(names.get(k)).map(found -> found.at(time)).orElse(time));
            double value = program.valueAt(arguments);
            return Double.isFinite(value) ? value : Double.NaN;
        };
        double[] values = listed;
        if (listed.length == 0) {
            values = slot.quantity().isOverTime() && !names.isEmpty()
                    ? new double[] {
                        extreme(slot.quantity(), names, at, problem.quantities().horizon())
                    }
                    : Doubles.map(slot.times(), at);
        }
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw keys.fault(
                    "observed",
                    "has no value at any of the quantity's times or points. Check the times of its series, and time.start.");
        }
        return new Observations(name, values, deviation(problem.inputs()));
    }

    /** A series is compared with a greatest or a least value by its own, during the run. */
    private double extreme(Quantity quantity, List<String> names, DoubleUnaryOperator at, double end) {
        if (quantity.time() != Quantity.Time.MAX && quantity.time() != Quantity.Time.MIN) {
            throw keys.fault(
                    "observed", "changes in time, but the quantity is one value for the whole run. Give a number.");
        }
        DoubleStream rows = names.stream()
                .flatMap(seriesName -> series.named(seriesName).stream())
                .flatMapToDouble(timeSeries -> Arrays.stream(timeSeries.line().places()));
        return DoubleStream.concat(DoubleStream.of(0, end), rows.filter(time -> time > 0 && time < end))
                .map(at)
                .filter(Double::isFinite)
                .reduce(quantity.time() == Quantity.Time.MAX ? Math::max : Math::min)
                .orElse(Double.NaN);
    }

    private double deviation(InputSpace inputs) {
        List<String> scalars = inputs.scalarNames();
        if (!scalars.containsAll(error.names())) {
            throw keys.fault("error", "uses a name that is no scalar input. Give a number, or a formula in those.");
        }
        double[] median = inputs.median();
        double[] arguments = Doubles.of(scalars.size(), k -> median[inputs.offset(scalars.get(k))]);
        double deviation = new Program(List.of(error), scalars).valueAt(arguments);
        BadSetting.requireAtLeast(keys.path("error"), deviation, 0);
        return deviation;
    }
}
