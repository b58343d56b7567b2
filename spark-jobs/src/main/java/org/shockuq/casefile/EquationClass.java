package org.shockuq.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.shockuq.data.Text;
import org.shockuq.equation.Equation;
import org.shockuq.math.BadSetting;

/** Loads the user's own {@link Equation}, which {@code equation.class} names. */
final class EquationClass {

    private EquationClass() {}

    /** Spark gives its threads a class loader that sees the files of --jars. No code runs from a class that is no equation. */
    static Equation load(Section keys) {
        String name = keys.text("class", "");
        Function<String, BadSetting> fault = words -> keys.fault("class", Text.quoted(name) + " " + words);
        try {
            Class<?> type = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
            if (!Equation.class.isAssignableFrom(type)) {
                throw fault.apply("does not implement " + Equation.class.getName() + ". Name a class that does.");
            }
            keys.identify("class", checksum(type));
            return type.asSubclass(Equation.class).getConstructor().newInstance();
        } catch (ClassNotFoundException e) {
            throw fault.apply("is not found. Give its full name, with its package, and pass its jar with --jars.");
        } catch (InvocationTargetException | LinkageError | IOException e) {
            throw fault.apply("cannot be loaded: " + Objects.requireNonNullElse(e.getCause(), e)
                    + ". Mend that, or pass what it needs with --jars.");
        } catch (ReflectiveOperationException e) {
            throw fault.apply("cannot be made. Make it public, and give it a public constructor with no arguments.");
        }
    }

    /** So that a class which has been compiled anew from other code makes another case. */
    private static String checksum(Class<?> type) throws IOException {
        CRC32C checksum = new CRC32C();
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            checksum.update(in == null ? new byte[0] : in.readAllBytes());
        }
        return Long.toHexString(checksum.getValue());
    }
}
