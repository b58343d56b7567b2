package org.shockuq.casefile;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shockuq.data.FileSource;
import org.shockuq.data.Location;
import org.shockuq.data.Text;
import org.shockuq.math.BadSetting;

/** Parses case files. Nothing is read but the file and the files that it includes: no URL, class path or environment. */
final class Hocon {
    private static final int MAX_CHARACTERS = 1_000_000;
    private static final int MAX_INCLUDES = 32;
    private static final int MAX_NESTING = 20;
    private static final int MAX_SUBSTITUTIONS = 200;
    /** Strings and comments, which are left as they are. */
    private static final Pattern LITERAL =
            Pattern.compile("\"\"\"[\\s\\S]*?\"\"\"|\"[^\"\\\\\\n]*+(?:\\\\.[^\"\\\\\\n]*+){0,500}\"|(?:#|//).*");

    /** Such a value is only quoted here; {@link Section} knows whether its comma is ambiguous. */
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("([=:] *)([-+]?\\d+,\\d+(?:[eEdD][-+]?\\d+)?)(?= *(?:[,;}\\n]|$))");

    private static final Pattern SEMICOLON_LIST = Pattern.compile("\\[[^\\[\\];]*+;[^\\[\\]]*+]");
    private static final Pattern TITLE = Pattern.compile(
            "\\A(\\s*+)(?!(?i:include|seed|title|methods|\\w+\\.\\w+)\\b)[^=:{}\\[\"#/\\n]++(?=\\n\\s*+[^\\s={:])");

    private final FileSource source;
    private final List<Location> included;

    /** A case file's settings, and the files that it includes. */
    record Parsed(Config settings, List<Location> included) {}

    private Hocon(FileSource source) {
        this.source = source;
        this.included = new ArrayList<>();
    }

    /** The file's settings, with each KEY=VALUE of {@code overrides} laid over them. */
    static Parsed read(Location file, List<String> overrides, FileSource source) {
        Hocon hocon = new Hocon(source);
        return guarded(() -> {
            Config config = hocon.parse(file, Text.decode(source.read(file, "case file"), file.text()));
            for (String override : overrides) {
                // These two state the same thing, so one that is set replaces the other.
                List<String> sizes = List.of("domain.cells", "domain.spacing");
                if (sizes.stream().anyMatch(key -> override.matches("\\s*" + key + "\\s*=(?!\\s*null).*"))) {
                    config = config.withoutPath(sizes.get(0)).withoutPath(sizes.get(1));
                }
                config = setting(override).withFallback(config);
            }
            return new Parsed(config.resolve(ConfigResolveOptions.noSystem()), hocon.included);
        });
    }

    /** Text that this program wrote. */
    static Config resolved(String text) {
        return guarded(() -> new Hocon(FileSource.DIRECT)
                .parse(new Location("case.conf"), text)
                .resolve(ConfigResolveOptions.noSystem()));
    }

    private static <T> T guarded(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (ConfigException e) {
            String fault = String.valueOf(e.getMessage());
            String place = e.origin() == null ? "case file" : e.origin().description();
            throw new BadSetting(
                    place.replaceFirst(": (\\d+)$", ", line $1"),
                    fault.replace(place + ": ", "")
                                    .replaceFirst("(?s) \\((if you|if ').*", "")
                                    .replaceAll("\\p{Cntrl}", " ")
                            + ". Write key = value, put formulas and paths in double quotes, and close every bracket.");
        }
    }

    /** The shell has usually removed the quotes, so any value but a list, an object or a quoted string is text. */
    private static Config setting(String override) {
        int equals = override.indexOf('=');
        if (equals <= 0) {
            throw new BadSetting(
                    "--set", Text.quoted(override) + " is not KEY=VALUE. Write, for example, --set domain.cells=400.");
        }
        String key = override.substring(0, equals).strip();
        String value = override.substring(equals + 1).strip();
        if (!key.matches("[\\p{L}\\d_-]+(\\.[\\p{L}\\d_-]+){0,8}")) {
            throw new BadSetting(
                    "--set", Text.quoted(key) + " is not a key. Write, for example, --set domain.cells=400.");
        }
        boolean structured = value.matches("(?s)[\\[{\"].*|null");
        return new Hocon(FileSource.DIRECT)
                .parse(new Location("--set"), key + " = " + (structured ? value : ConfigUtil.quoteString(value)));
    }

    private Config parse(Location file, String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new BadSetting(
                    file.text(), "has more than " + MAX_CHARACTERS + " characters. Put measured data in a CSV file.");
        }
        ConfigParseOptions options = ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.CONF)
                .setOriginDescription(file.text())
                .setIncluder(new Includer(file));
        return folded(ConfigFactory.parseString(tidied(file, text), options).root(), "")
                .toConfig();
    }

    /** Forgives a title line, curly quotes, quoted tabs, decimal commas and semicolons, none of which HOCON could read otherwise. */
    private static String tidied(Location file, String saved) {
        String straight =
                saved.contains("\"") ? saved : saved.replace('\u201C', '"').replace('\u201D', '"');
        String text = TITLE.matcher(straight).replaceFirst("$1").replace('\t', ' ');
        StringBuilder tidy = new StringBuilder();
        Matcher literal = LITERAL.matcher(text);
        int depth = 0;
        int substitutions = 0;
        for (int from = 0; from < text.length(); ) {
            boolean found = literal.find();
            String code = text.substring(from, found ? literal.start() : text.length());
            for (int at = 0; at < code.length(); at++) {
                char character = code.charAt(at);
                depth += character == '{' || character == '[' ? 1 : character == '}' || character == ']' ? -1 : 0;
                substitutions += character == '$' ? 1 : 0;
                if (depth > MAX_NESTING || substitutions > MAX_SUBSTITUTIONS) {
                    throw new BadSetting(
                            file.text(),
                            "nests more than " + MAX_NESTING + " brackets, or has more than " + MAX_SUBSTITUTIONS
                                    + " substitutions. Simplify it.");
                }
            }
            code = SEMICOLON_LIST
                    .matcher(code)
                    .replaceAll(list -> Matcher.quoteReplacement(list.group().replace(',', '.')));
            code = DECIMAL_COMMA.matcher(code).replaceAll("$1\"$2\"").replace(';', ',');
            tidy.append(code.replaceAll("(?<=\\d[eEdD])\\+", "").replaceAll("(?i)\\binclude(?=\\s+$)", "include"));
            tidy.append(found ? literal.group() : "");
            from = found ? literal.end() : text.length();
        }
        return tidy.toString();
    }

    /** Keys in lower case, but for the names of inputs, definitions, quantities and inflows. */
    static ConfigObject folded(ConfigObject object, String path) {
        ConfigObject result = ConfigFactory.empty().root().withOrigin(object.origin());
        for (Map.Entry<String, ConfigValue> entry : new TreeMap<>(object).entrySet()) {
            String key =
                    List.of("random.", "define.", "quantities.", "inflows.").contains(path)
                            ? entry.getKey()
                            : entry.getKey().toLowerCase(Locale.ROOT);
            ConfigValue value = entry.getValue();
            // An object that waits for a substitution cannot be looked into yet.
            if (value instanceof ConfigObject inner && inner.toConfig().isResolved()) {
                value = folded(inner, path + key + ".");
            }
            ConfigValue twin = result.get(key);
            if (twin != null && !(twin instanceof ConfigObject && value instanceof ConfigObject)) {
                throw new BadSetting(path + key, "is set twice, in different letter case. Keep one.");
            }
            result = result.withValue(key, twin == null ? value : value.withFallback(twin));
        }
        return result;
    }

    /** Reads included files from beside the including one, and refuses every other kind of include. */
    private final class Includer
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        private final Location file;

        Includer(Location file) {
            this.file = file;
        }

        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String name) {
            if (name.matches("(?s)[a-zA-Z][\\w+.-]+:.*")) {
                throw notLocal();
            }
            if (included.size() >= MAX_INCLUDES) {
                throw new BadSetting(
                        "include",
                        "is used more than " + MAX_INCLUDES + " times in " + file.text()
                                + ". Check that no file includes itself.");
            }
            Location other = file.sibling(name.matches("(?s).*\\.\\w+") ? name : name + ".conf");
            included.add(other);
            return parse(other, Text.decode(source.read(other, "include"), other.text()))
                    .root();
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File name) {
            return include(context, name.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
            throw notLocal();
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String name) {
            throw notLocal();
        }

        private BadSetting notLocal() {
            return new BadSetting(
                    "include",
                    "in " + file.text()
                            + " names a URL or a resource, but only local files can be included. Copy it beside the case file.");
        }
    }
}
