package org.shockuq.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.serializer.KryoRegistrator;
import org.shockuq.store.RecordCodec;

/** The one type that crosses between the driver and the executors: any record, with the name of its class.
 * It is written by {@link RecordCodec} under either of Spark's serialisers, since a platform's own context may have any.
 */
@DefaultSerializer(Message.Registrator.class)
public record Message(
        @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Record content) implements Serializable {
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Sender and receiver are one typed call.
    public <T extends Record> T open() {
        return (T) content;
    }

    private Object writeReplace() throws ObjectStreamException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Uncheck.run(() -> RecordCodec.write(this, bytes));
        return new Encoded(bytes.toByteArray());
    }

    private record Encoded(byte[] bytes) implements Serializable {
        private Object readResolve() throws ObjectStreamException {
            return Uncheck.get(() -> RecordCodec.read(new ByteArrayInputStream(bytes), Message.class));
        }
    }

    /** Has Kryo write messages with {@link RecordCodec}, so that jobs also run with spark.kryo.registrationRequired. */
    public static final class Registrator extends Serializer<Message> implements KryoRegistrator {
        @Override
        public void registerClasses(Kryo kryo) {
            kryo.register(Object[].class);
            kryo.register(Message.class, this);
        }

        @Override
        public void write(Kryo kryo, Output out, Message message) {
            Uncheck.run(() -> RecordCodec.write(message, out));
        }

        @Override
        public Message read(Kryo kryo, Input in, Class<Message> type) {
            return Uncheck.get(() -> RecordCodec.read(in, type));
        }
    }
}
