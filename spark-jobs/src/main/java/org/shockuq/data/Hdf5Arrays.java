package org.shockuq.data;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.net.URI;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables at the root of a NetCDF file of version 4, which is an HDF5 file. */
final class Hdf5Arrays {
    private Hdf5Arrays() {}

    private static <T> T open(DataFile file, Function<HdfFile, T> reader) {
        return file.read(channel -> {
            try (HdfFile hdf = new HdfFile(channel, URI.create("file:///data"))) {
                long end = hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
                if (end > channel.size()) {
                    throw file.fault("is cut short: it has " + hdf.size() + " of its " + end
                            + " bytes. Fetch it or export it again.");
                }
                return reader.apply(hdf);
            }
        });
    }

    static List<NamedArray> of(DataFile file) {
        return open(
                file,
                hdf -> hdf.getChildren().values().stream()
                        .filter(Dataset.class::isInstance)
                        .map(node -> array(file, hdf, (Dataset) node))
                        // A dimension that has no coordinates is stored as an array too.
                        .filter(array -> !array.text("NAME").startsWith("This is a netCDF dimension but not"))
                        .toList());
    }

    private static NamedArray array(DataFile file, HdfFile hdf, Dataset dataset) {
        Map<String, Object> attributes = new HashMap<>();
        dataset.getAttributes().forEach((name, attribute) -> {
            if (!name.endsWith("_LIST") && !attribute.isEmpty()) {
                List<Object> items = flattened(attribute.getData()).toList();
                attributes.put(
                        name, items.get(0) instanceof Number ? numbers(items.stream()) : String.valueOf(items.get(0)));
            }
        });
        Attribute scales = dataset.getAttribute("DIMENSION_LIST");
        String name = dataset.getName();
        List<String> dimensions = scales == null
                ? Collections.nCopies(dataset.getDimensions().length, name)
                : flattened(scales.getData())
                        .map(address -> nameAt(hdf, ((Number) address).longValue()))
                        .toList();
        SampleType type = new SampleType(
                dataset.getDataType() instanceof FloatingPoint,
                !(dataset.getDataType() instanceof FixedPoint whole) || whole.isSigned(),
                dataset.getDataType().getSize());
        NamedArray.Slabs slabs = (first, counts) -> open(
                file, again -> numbers(flattened(again.getDatasetByPath(name).getData(first, counts))));
        return new NamedArray(name, dimensions, dataset.getDimensionsAsLong(), attributes, type, slabs);
    }

    private static String nameAt(HdfFile hdf, long address) {
        return hdf.getChildren().values().stream()
                .filter(node -> !node.isLink() && node.getAddress() == address)
                .map(Node::getName)
                .findFirst()
                .orElse("");
    }

    private static double[] numbers(Stream<Object> items) {
        return items.mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }

    private static Stream<Object> flattened(Object data) {
        return data.getClass().isArray()
                ? IntStream.range(0, Array.getLength(data)).boxed().flatMap(k -> flattened(Array.get(data, k)))
                : Stream.of(data);
    }
}
