package org.shockuq.data;

import java.util.Arrays;
import java.util.Optional;

/** The file NAME.aux.xml, in which GDAL and ArcGIS keep what a raster itself does not hold. It overrules the raster, as it does for them. */
record Sidecar(String all, String ofBand) {
    /** {@code band} counts from 0. */
    static Sidecar of(DataFile raster, int band) {
        String text = raster.beside(raster.name() + ".aux.xml");
        String numbered = "[^>]*\\bband=\"" + (band + 1) + "\"";
        return new Sidecar(text, element(text, "PAMRasterBand", numbered).orElse(""));
    }

    private static Optional<String> element(String text, String name, String attributes) {
        String pattern = "(?s)<" + name + "\\b" + attributes + "[^>]*(?<!/)>(.*?)</" + name + ">";
        return Text.find(pattern, text).map(String::strip);
    }

    /** One of the band's NoDataValue, Scale, Offset and UnitType. */
    Optional<String> band(String name) {
        return element(ofBand, name, "");
    }

    /** Whether it gives one of those numbers another value than this. */
    boolean differs(String name, String number) {
        double value = Text.numberOrNaN(band(name).orElse(""));
        return Double.isFinite(value) && (float) value != (float) Text.numberOrNaN(number);
    }

    Optional<String> crs() {
        return element(all, "SRS", "").map(text -> text.replace("&quot;", "\""));
    }

    /** Refuses a raster that was moved in a GIS, and still has its old place inside. */
    void requirePlace(DataFile raster, Pixels pixels) {
        double[] map = element(all, "GeoTransform", "").stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .mapToDouble(Text::numberOrNaN)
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
