package org.shockuq.data;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.geodesic.Geodesic;

/**
 * A coordinate reference system. Its x is the easting or the longitude, whatever order its authority gives.
 *
 * @param code in the EPSG registry; 0 if it has none
 * @param parameters its definition in the words of PROJ; empty if that is not known
 */
public record Crs(int code, String name, String parameters) {
    /** Longitude and latitude on WGS 84. */
    public static final Crs DEGREES = new Crs(4326, "WGS 84", "+proj=longlat +datum=WGS84 +no_defs");

    private static final Pattern NAMED = Pattern.compile("(?i)(?:.*EPSG(?:[:/ ]+[\\d.]*[:/]+|[:/ ]*))?(\\d{4,6})");

    /** WGS 84's and GRS 80's greater radius. Datums on those lie within about 2 m of each other. */
    private static final double EARTH_CENTRED = 6_378_137;

    /** The one that has a code; it is not {@link #isKnown} if the registry lacks that. */
    public static Crs of(int code) {
        return Epsg.entry(code);
    }

    /** From a name such as EPSG:32756, or a URN of the OGC. */
    public static Optional<Crs> named(String text) {
        Matcher code = NAMED.matcher(text.strip());
        return text.matches("(?i).*CRS:?84")
                ? Optional.of(DEGREES)
                : code.matches() ? Optional.of(of(Integer.parseInt(code.group(1)))) : Optional.empty();
    }

    /** The zone of UTM that holds a longitude and a latitude. */
    public static Crs zoneOf(double[] degrees) {
        return of((degrees[1] < 0 ? 32_701 : 32_601) + Math.floorMod((int) Math.floor((degrees[0] + 180) / 6), 60));
    }

    /** Its code, as a case gives it; else its name. */
    public String label() {
        return code > 0 ? "EPSG:" + code : Text.quoted(name);
    }

    /** Whether it can be projected. */
    public boolean isKnown() {
        try {
            return !parameters.isEmpty() && system().getProjection() != null;
        } catch (Proj4jException | IllegalArgumentException e) {
            return false;
        }
    }

    /** The value of one of its parameters; empty for one that it lacks. */
    Optional<String> parameter(String key) {
        return Text.find("\\+" + key + "(?:=(\\S+)|\\b)", parameters);
    }

    /** The name that PROJ has for its projection, with a zone of UTM as the transverse Mercator that it is. */
    String projection() {
        return parameter("proj").orElse("").replace("utm", "tmerc");
    }

    public boolean isInDegrees() {
        return projection().equals("longlat");
    }

    /** The metres in a unit of its coordinates, if it is projected. */
    public double unit() {
        return 1 / system().getProjection().getFromMetres();
    }

    /** Whether a case can be in it: it has a code, and is a map with x to the east and y to the north, in metres. */
    public boolean suitsACase() {
        return code > 0
                && isKnown()
                && !isInDegrees()
                && !projection().equals("geocent")
                && unit() == 1
                && parameter("axis").isEmpty();
    }

    /** Krüger's series is exact far from the central meridian, where proj4j's usual one is not. */
    CoordinateReferenceSystem system() {
        return new CRSFactory().createFromParameters(name, parameters.replace("+proj=tmerc", "+proj=etmerc"));
    }

    /** Whether it says how its datum lies against WGS 84 without a grid of corrections, which is not at hand. */
    private boolean isTied() {
        CoordinateReferenceSystem system = system();
        return system.getDatum().hasTransformToWGS84()
                || parameter("towgs84").isPresent()
                || system.getDatum().getEllipsoid().getA() == EARTH_CENTRED;
    }

    /** Whether both are known, and so is the shift between their datums. */
    public boolean reaches(Crs other) {
        return isKnown()
                && other.isKnown()
                && ((isTied() && other.isTied())
                        || name.replaceFirst(" / .*", "").equals(other.name.replaceFirst(" / .*", "")));
    }

    /** Turns its points into another's. A point that the other has not becomes NaN. Not thread-safe. */
    public UnaryOperator<double[]> to(Crs other) {
        return equals(other) ? point -> point : between(system(), other.system());
    }

    /** Turns its points into longitude and latitude on its own datum. */
    public UnaryOperator<double[]> toDegrees() {
        return isInDegrees() ? point -> point : between(system(), system().createGeographic());
    }

    UnaryOperator<double[]> fromDegrees() {
        return isInDegrees() ? point -> point : between(system().createGeographic(), system());
    }

    private static UnaryOperator<double[]> between(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        CoordinateTransform transform = new CoordinateTransformFactory().createTransform(from, to);
        boolean degrees = from.isGeographic();
        return point -> {
            try {
                double x = degrees && point[0] > 180 ? point[0] - 360 : point[0];
                ProjCoordinate result = transform.transform(new ProjCoordinate(x, point[1]), new ProjCoordinate());
                return new double[] {result.x, result.y};
            } catch (Proj4jException | IllegalStateException e) {
                return new double[] {Double.NaN, Double.NaN};
            }
        };
    }

    /** As the attributes of a grid mapping in the CF conventions, each a String, a Double or an array of doubles. */
    public Map<String, Object> gridMapping() {
        return CrsDefinition.gridMapping(this);
    }

    /** The share by which a length on the map differs from that on the ground at a place, along the worse axis. */
    public double distortion(double x, double y) {
        double step = 100;
        UnaryOperator<double[]> degrees = toDegrees();
        double[] here = degrees.apply(new double[] {x, y});
        return Stream.of(new double[] {x + step, y}, new double[] {x, y + step})
                .map(degrees)
                .mapToDouble(there ->
                        Math.abs(step / Geodesic.WGS84.Inverse(here[1], here[0], there[1], there[0]).s12 - 1))
                .max()
                .orElseThrow();
    }
}
