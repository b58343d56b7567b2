package org.shockuq.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.serializer.KryoRegistrator;
import org.shockuq.store.RecordCodec;

/** The one type that crosses between the driver and the executors: any record, with the name of its class. */
public record Message(
        @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Record content) {
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Sender and receiver are one typed call.
    public <T extends Record> T open() {
        return (T) content;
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
            try {
                RecordCodec.write(message, out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public Message read(Kryo kryo, Input in, Class<Message> type) {
            try {
                return RecordCodec.read(in, type);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
