package org.shockuq.casefile;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.shockuq.math.BadSetting;

/** Reads a list of points of a plane. */
final class PointList {
    private PointList() {}

    /** {@code value} is null if the key is not set. */
    static List<double[]> of(String key, @Nullable ConfigValue value, int most, ToDoubleFunction<ConfigValue> number) {
        List<ConfigValue> listed = value == null
                ? List.of()
                : value instanceof ConfigList list
                                && (list.isEmpty() || list.stream().anyMatch(ConfigList.class::isInstance))
                        ? list
                        : List.of(value);
        List<double[]> points = new ArrayList<>();
        for (ConfigValue item : listed) {
            if (!(item instanceof ConfigList point) || point.size() != 2 || listed.size() > most) {
                throw new BadSetting(
                        key,
                        "must list up to " + most + " points of the plane. Write them as [[0.5, 0.2], [0.7, 0.2]].");
            }
            points.add(point.stream().mapToDouble(number).toArray());
        }
        return points;
    }
}
