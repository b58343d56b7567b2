package org.shockuq.job;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Kryo's serialiser for records, lists and arrays, none of which Spark's Kryo builds unaided. Components are written by
 * their declared types, so only {@link Message} needs registering. This is for transport, never for storage.
 */
final class MessageSerializer extends Serializer<Message> {
    @Override
    public void write(Kryo kryo, Output out, Message message) {
        try {
            write(out, Record.class, message.content());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot send " + message.content().getClass(), e);
        }
    }

    private static void write(Output out, Type type, @Nullable Object value) throws ReflectiveOperationException {
        out.writeBoolean(value != null);
        if (value == null) {
            return;
        }
        if (value instanceof double[] numbers) {
            out.writeInt(numbers.length);
            out.writeDoubles(numbers);
        } else if (value instanceof byte[] bytes) {
            out.writeInt(bytes.length);
            out.writeBytes(bytes);
        } else if (value instanceof List<?> items) {
            out.writeInt(items.size());
            for (Object item : items) {
                write(out, ((ParameterizedType) type).getActualTypeArguments()[0], item);
            }
        } else if (value.getClass().isArray()) {
            out.writeInt(Array.getLength(value));
            for (int index = 0; index < Array.getLength(value); index++) {
                write(out, value.getClass().getComponentType(), Array.get(value, index));
            }
        } else if (value instanceof Record) {
            out.writeString(value.getClass().getName());
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                var accessor = component.getAccessor();
                accessor.setAccessible(true);
                write(out, component.getGenericType(), accessor.invoke(value));
            }
        } else if (value instanceof Double number) {
            out.writeDouble(number);
        } else if (value instanceof Number number) {
            out.writeLong(number.longValue());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else {
            out.writeString(value instanceof Enum<?> constant ? constant.name() : (String) value);
        }
    }

    @Override
    public Message read(Kryo kryo, Input in, Class<Message> type) {
        try {
            return new Message((Record) Objects.requireNonNull(read(in, Record.class)));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot receive a message", e);
        }
    }

    private static @Nullable Object read(Input in, Type declared) throws ReflectiveOperationException {
        if (!in.readBoolean()) {
            return null;
        }
        if (declared instanceof ParameterizedType list) {
            List<@Nullable Object> items = new ArrayList<>();
            for (int remaining = in.readInt(); remaining > 0; remaining--) {
                items.add(read(in, list.getActualTypeArguments()[0]));
            }
            return items;
        }
        Class<?> type = (Class<?>) declared;
        if (type.isArray()) {
            return readArray(in, type.getComponentType(), in.readInt());
        }
        if (Record.class.isAssignableFrom(type)) {
            return readRecord(
                    in,
                    Class.forName(in.readString(), false, Message.class.getClassLoader())
                            .asSubclass(Record.class));
        }
        if (type.isEnum()) {
            return type.getField(in.readString()).get(null);
        }
        return switch (type.getName()) {
            case "double" -> in.readDouble();
            case "long" -> in.readLong();
            case "int" -> (int) in.readLong();
            case "boolean" -> in.readBoolean();
            default -> in.readString();
        };
    }

    private static Object readArray(Input in, Class<?> element, int length) throws ReflectiveOperationException {
        if (element == double.class || element == byte.class) {
            return element == double.class ? in.readDoubles(length) : in.readBytes(length);
        }
        Object array = Array.newInstance(element, length);
        for (int index = 0; index < length; index++) {
            Array.set(array, index, read(in, element));
        }
        return array;
    }

    private static Record readRecord(Input in, Class<? extends Record> type) throws ReflectiveOperationException {
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] values = new Object[components.length];
        for (int index = 0; index < values.length; index++) {
            values[index] = read(in, components[index].getGenericType());
        }
        Constructor<? extends Record> constructor = type.getDeclaredConstructor(
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        constructor.setAccessible(true);
        return constructor.newInstance(values);
    }
}
