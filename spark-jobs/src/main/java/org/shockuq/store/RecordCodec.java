package org.shockuq.store;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.shockuq.method.sampling.Summation;
import org.shockuq.model.Model;

/**
 * Writes a record as JSON with its arrays of doubles beside it in binary, for checkpoints and for Spark's messages: the
 * number of arrays, each array's length and values, then the JSON's length and bytes. Numbers are big-endian.
 */
public final class RecordCodec {
    private static final int BUFFER = 8192;

    /** Strict, so that a record whose components have changed is refused and not read with zeros in their place. */
    private static final ObjectMapper MAPPER = Json.mapper()
            .enable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .addMixIn(Model.class, WithClassName.class)
            .addMixIn(Summation.class, WithClassName.class)
            .setTypeFactory(TypeFactory.defaultInstance().withClassLoader(RecordCodec.class.getClassLoader()))
            .registerModule(new SimpleModule()
                    .addSerializer(double[].class, new ArrayWriter())
                    .addDeserializer(double[].class, new ArrayReader()));

    private RecordCodec() {}

    /** A value of an interface is written with the name of its class. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    private interface WithClassName {}

    /** The arrays that the JSON names by their index. */
    private record Store(List<double[]> arrays) {}

    private static final class ArrayWriter extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator json, SerializerProvider provider) throws IOException {
            List<double[]> arrays = ((Store) provider.getAttribute(Store.class)).arrays;
            json.writeNumber(arrays.size());
            arrays.add(values);
        }
    }

    private static final class ArrayReader extends JsonDeserializer<double[]> {
        @Override
        public double[] deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return ((Store) context.getAttribute(Store.class)).arrays.get(json.getIntValue());
        }
    }

    public static void write(Record value, OutputStream target) throws IOException {
        Store store = new Store(new ArrayList<>());
        byte[] json = MAPPER.writer().withAttribute(Store.class, store).writeValueAsBytes(value);
        DataOutputStream out = new DataOutputStream(target);
        out.writeInt(store.arrays.size());
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * BUFFER);
        for (double[] values : store.arrays) {
            out.writeInt(values.length);
            for (int from = 0; from < values.length; from += BUFFER) {
                int count = Math.min(BUFFER, values.length - from);
                buffer.asDoubleBuffer().put(values, from, count);
                out.write(buffer.array(), 0, Double.BYTES * count);
            }
        }
        out.writeInt(json.length);
        out.write(json);
    }

    /** A generic record takes the classes of its type {@code parameters}. */
    public static <T extends Record> T read(InputStream source, Class<T> type, Class<?>... parameters)
            throws IOException {
        DataInputStream in = new DataInputStream(source);
        Store store = new Store(new ArrayList<>());
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * BUFFER);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            double[] values = new double[in.readInt()];
            for (int from = 0; from < values.length; from += BUFFER) {
                int count = Math.min(BUFFER, values.length - from);
                in.readFully(buffer.array(), 0, Double.BYTES * count);
                buffer.asDoubleBuffer().get(values, from, count);
            }
            store.arrays.add(values);
        }
        return MAPPER.readerFor(MAPPER.getTypeFactory().constructParametricType(type, parameters))
                .withAttribute(Store.class, store)
                .readValue(in.readNBytes(in.readInt()));
    }
}
