package org.shockuq.data;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.util.Optional;
import org.shockuq.formula.Box;

/** One band of a raster, of which only the header has been read. */
public interface RasterFile {
    /** The most pixels that are read. */
    int MAX_PIXELS = 1 << 25;

    Pixels pixels();

    /** Empty if the file names none. */
    Optional<Crs> crs();

    /** The unit that the file names for its values; empty if it names none. */
    String unit();

    /** The values of up to {@link #MAX_PIXELS}, in their order; NaN where the file marks one as missing. */
    double[] read(Pixels.Window window);

    /**
     * Reads the header.
     *
     * @param band from 1; 0 if the file must have only one
     * @param variable of a NetCDF file; empty if it must have only one map
     */
    static RasterFile open(DataFile file, int band, String variable) {
        RasterFile raster = switch (file.kind()) {
            case TIFF -> new GeoTiff(file, band);
            case ESRI_GRID -> new EsriGrid(file);
            case NETCDF_4 -> new NetCdfMap(file, Hdf5Arrays.of(file), variable, band);
            default -> new NetCdfMap(file, ClassicArrays.of(file), variable, band);
        };
        Box extent = raster.pixels().extent();
        if (!(extent.left() < extent.right() && extent.bottom() < extent.top())
                || !Double.isFinite((extent.right() - extent.left()) * (extent.top() - extent.bottom()))) {
            throw file.fault("has a header that puts its pixels nowhere. Export it again.");
        }
        return raster;
    }

    /** The index of the band that is asked for, among so many. */
    static int bandIndex(DataFile file, int band, long bands) {
        if (band > bands || (band == 0 && bands != 1)) {
            throw file.fault("has " + bands + (bands == 1 ? " band" : " bands") + ". Choose one with band = 1"
                    + (bands > 1 ? " to " + bands : "") + ".");
        }
        return Math.max(0, band - 1);
    }
}
