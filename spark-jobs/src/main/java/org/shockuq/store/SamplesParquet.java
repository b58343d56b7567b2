package org.shockuq.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.shockuq.casefile.Case;
import org.shockuq.model.Solutions;
import org.shockuq.scheme.Grid;
import org.shockuq.scheme.Shape;

/** Inputs and realisations as Parquet: one row per sample and output time, with a list of cell averages per variable. */
public final class SamplesParquet implements Closeable {
    static final String FOLDER = "mc/samples";

    private static final long ROW_GROUP_BYTES = 16L << 20;
    private static final Pattern RANGE = Pattern.compile(".*-(\\d+)-(\\d+)\\.parquet");

    private record SampleRow(long sample, int time, double[] point, double[] values) {}

    private final ParquetWriter<SampleRow> writer;

    /** Writes to a stream, and closes it at the end. */
    public SamplesParquet(Case runCase, OutputStream out) throws IOException {

        this.writer = new WriterBuilder(new StreamFile(out), new RowWriter(runCase))
                .withConf(new Configuration(false))
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withDictionaryEncoding(false)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    /** The file for samples [first, end). */
    public static String path(long first, long end) {
        return String.format(Locale.ROOT, "%s/part-%016d-%016d.parquet", FOLDER, first, end);
    }

    /** The first sample of such a file. */
    public static long first(String path) {
        return Long.parseLong(RANGE.matcher(path).replaceFirst("$1"));
    }

    /** The sample after its last. */
    public static long end(String path) {
        return Long.parseLong(RANGE.matcher(path).replaceFirst("$2"));
    }

    /** Whether a file is there and ends as a Parquet file does, which one that was cut short does not. */
    static boolean isWhole(Folder folder, String path) {
        return folder.readRanges(path, (file, size) -> {
                    byte[] last = new byte[ParquetFileWriter.MAGIC.length];
                    if (size > 2L * last.length) {
                        file.readFully(size - last.length, last);
                    }
                    return Optional.of(Arrays.equals(last, ParquetFileWriter.MAGIC));
                })
                .orElse(false);
    }

    public void add(long first, Solutions solutions) throws IOException {
        for (int sample = 0; sample < solutions.points().length; sample++) {
            double[] point = solutions.points()[sample];
            for (int time = 0; time < solutions.shape().times(); time++) {
                writer.write(
                        new SampleRow(first + sample, time, point, solutions.values()[sample]));
            }
        }
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    /** The schema, and each row in it. */
    private static final class RowWriter extends WriteSupport<SampleRow> {
        private final List<String> inputs;
        private final List<String> variables;
        private final double[] times;
        private final Shape shape;
        private final List<Integer> cells;
        private @Nullable RecordConsumer consumer;

        RowWriter(Case runCase) {
            this.inputs = runCase.problem().inputs().columns();
            this.variables = runCase.variables().stream()
                    .map(name -> FieldFile.nameOfSamples(runCase, name))
                    .toList();
            this.times = runCase.problem().times();
            this.shape = runCase.shape();
            this.cells =
                    runCase.problem().domain().axes().stream().map(Grid::cells).toList();
        }

        @Override
        @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
        public WriteContext init(Configuration settings) {
            List<Type> fields = new ArrayList<>(
                    List.of(Types.required(PrimitiveTypeName.INT64).named("sample"), number("time")));
            variables.forEach(variable -> fields.add(Types.requiredList()
                    .requiredElement(PrimitiveTypeName.DOUBLE)
                    .named(variable)));
            if (!inputs.isEmpty()) {
                fields.add(Types.requiredGroup()
                        .addFields(inputs.stream().map(RowWriter::number).toArray(Type[]::new))
                        .named("inputs"));
            }
            Map<String, String> notes = Map.of(
                    "shockuq.format_version", Integer.toString(Summary.FORMAT), "shockuq.cells", cells.toString());
            return new WriteContext(new MessageType("samples", fields), notes);
        }

        private static Type number(String name) {
            return Types.required(PrimitiveTypeName.DOUBLE).named(name);
        }

        @Override
        public void prepareForWrite(RecordConsumer recordConsumer) {
            consumer = recordConsumer;
        }

        @Override
        public void write(SampleRow row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            field(out, "sample", 0, () -> out.addLong(row.sample));
            field(out, "time", 1, () -> out.addDouble(times[row.time]));
            for (int variable = 0; variable < variables.size(); variable++) {
                double[] profile = shape.variable(row.values, row.time, variable);
                Runnable elements = () -> Arrays.stream(profile)
                        .forEach(value -> group(out, () -> field(out, "element", 0, () -> out.addDouble(value))));
                Runnable list = () -> group(out, () -> field(out, "list", 0, elements));
                field(out, variables.get(variable), 2 + variable, list);
            }
            Runnable coordinates = () -> IntStream.range(0, inputs.size())
                    .forEach(axis -> field(out, inputs.get(axis), axis, () -> out.addDouble(row.point[axis])));
            if (!inputs.isEmpty()) {
                field(out, "inputs", 2 + variables.size(), () -> group(out, coordinates));
            }
            out.endMessage();
        }

        private static void field(RecordConsumer out, String name, int index, Runnable content) {
            out.startField(name, index);
            content.run();
            out.endField(name, index);
        }

        private static void group(RecordConsumer out, Runnable content) {
            out.startGroup();
            content.run();
            out.endGroup();
        }
    }

    private static final class WriterBuilder extends ParquetWriter.Builder<SampleRow, WriterBuilder> {
        private final RowWriter rows;

        WriterBuilder(OutputFile file, RowWriter rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected WriterBuilder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
        protected WriteSupport<SampleRow> getWriteSupport(Configuration settings) {
            return rows;
        }
    }

    /** An open stream as the file that Parquet asks for. */
    private record StreamFile(OutputStream out) implements OutputFile {

        @Override
        public PositionOutputStream create(long blockSize) {
            return HadoopStreams.wrap(new FSDataOutputStream(out, null));
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
