package org.shockuq.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The file NAME.aux.xml, in which GDAL and ArcGIS keep what a raster itself does not hold. It overrules the raster, as it does for them. */
record Sidecar(String all, String ofBand) {
    /** {@code band} counts from 0. */
    static Sidecar of(DataFile raster, int band) {
        String text = raster.beside(raster.name() + ".aux.xml");
        return new Sidecar(
                text,
                element(text, "PAMRasterBand", "[^>]*\\bband=\"" + (band + 1) + "\"")
                        .orElse(""));
    }

    private static Optional<String> element(String text, String name, String attributes) {
        return Pattern.compile("(?s)<" + name + "\\b" + attributes + "[^>]*(?<!/)>(.*?)</" + name + ">")
                .matcher(text)
                .results()
                .findFirst()
                .map(found -> found.group(1).strip());
    }

    /** One of the band's NoDataValue, Scale, Offset and UnitType. */
    Optional<String> band(String name) {
        return element(ofBand, name, "");
    }

    /** Whether it gives one of those numbers another value than this. */
    boolean differs(String name, String number) {
        double declared = Text.number(number).orElse(Double.NaN);
        return band(name).stream()
                .flatMapToDouble(text -> Text.number(text).stream())
                .anyMatch(value -> Double.isFinite(value) && (float) value != (float) declared);
    }

    Optional<String> crs() {
        return element(all, "SRS", "").map(text -> text.replace("&quot;", "\""));
    }

    /** Refuses a raster that was moved in a GIS, and still has its old place inside. */
    void requirePlace(DataFile raster, Pixels pixels) {
        double[] map = element(all, "GeoTransform", "").stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .mapToDouble(text -> Text.number(text.strip()).orElse(Double.NaN))
                .toArray();
        boolean same = map.length == 6
                && Math.abs(map[0] - pixels.left())
                                + Math.abs(map[3] - pixels.extent().top())
                                + pixels.columns() * Math.abs(map[1] - pixels.width())
                        < 1e-3 * pixels.width();
        if ((map.length > 0 && !same) || all.contains("<SourceGCPs") || all.contains("<GCPList")) {
            throw raster.fault(
                    "is put elsewhere by the .aux.xml beside it. Write that place into it with: gdalwarp IN OUT.tif");
        }
    }
}
