package org.shockuq.casefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.shockuq.run.method.Catalogue;
import org.shockuq.run.method.Plan;

/** Holds docs/case-files.md to the keys and defaults that the reader really has. */
class ReferenceTest {
    private static final String BASE =
            "domain { left = 0, right = 1 }, time.end = 1, boundary { left = outflow, right = outflow }\n";
    private static final String FIELD = "type = gaussian-field, sigma = 1, length = 1";
    private static final Map<String, byte[]> FILES = Map.of(
            "data",
            "x,a\n0,1\n1,1".getBytes(UTF_8),
            "map",
            "x,y,z\n0,0,0\n0,1,0\n1,0,0\n1,1,0".getBytes(UTF_8),
            "dated",
            "date,q\n2024-03-01,1\n2024-03-02,1".getBytes(UTF_8));
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([\\w.-]+)` \\| (.*?) \\|");

    /** Between them these give every required key, and leave out every other. */
    private static final List<String> CASES = List.of(
            "equation.name = shallow-water, initial { h = 1, hu = 0 }",
            "equation { name = system, variables = [p, q], flux { p = q, q = p }, source.p = 1 }, initial { p = 1, q = 0 }, define.w = 1, quantities { a { of = p, at = 0, every = 1 }, b { of = p, space = max, time = max } }",
            "equation.class = \"org.shockuq.casefile.StudyKeysTest$Drift\", initial.h = 1, random { a { type = triangular, lower = 1, mode = 1, upper = 2 }, b { type = gumbel, location = 0 }, c { type = lognormal, mean = 1, deviation = 1 }, d { type = empirical, file = data, column = a } }",
            "equation.name = euler, initial { rho = 1, momentum = 0, energy = 1 }",
            "define { z.file = map, q.file = dated }, domain { like = z, spacing = 0.1, solid = \"x > 0.9\" }, time.start = \"2024-03-01\", equation { name = shallow-water, bed = z }, initial { h = 1, hu = 0, hv = 0 }\n"
                    + "boundary { bottom = wall, top = wall, outside = wall }, inflows { a { at = [0.5, 0.5], discharge = q }, b { where = \"x < 0.5\", discharge = 1 } }\n"
                    + "quantities { a { of = h, through = [[0, 0], [1, 1]], observed = 1, error = 1 }, b { of = h, space = max, where = \"x < 0.5\" } }",
            "equation.name = burgers, initial.u = 0, domain { bottom = 0, top = 1 }, boundary { bottom = outflow, top = outflow }, random.e { "
                    + FIELD + ", terms = 2 }",
            "equation { name = scalar, flux = u }, initial.u = 0, random { a { type = normal, sigma = 1 }, b { type = lognormal, sigma = 1 }, c { type = beta, alpha = 1, beta = 1 }, d { type = gamma, shape = 1 }\n"
                    + "e { " + FIELD + " }, f { " + FIELD + ", kernel = triangular }, g { " + FIELD
                    + ", kernel = modulated }, h { " + FIELD + ", kernel = matern }\n"
                    + "i { type = gaussian-field, kernel = formula, covariance = 1 }, j { type = measured-field, file = data } }");

    @Test
    void theManualListsEveryKeyWithItsDefault() throws IOException {
        Map<String, String> documented = ROW.matcher(Files.readString(Path.of("../docs/case-files.md")))
                .results()
                .collect(Collectors.toMap(row -> row.group(1), row -> row.group(2)));
        // A spacing is resolved into cells.
        Set<String> real = new TreeSet<>(Set.of("domain.spacing"));
        for (String text : CASES) {
            Config given = ConfigFactory.parseString(BASE + text);
            Plan resolved = Catalogue.STANDARD.read(new CaseText(BASE + text, FILES));
            resolved.text()
                    .settings()
                    .lines()
                    .filter(line -> line.contains(" = "))
                    .map(line -> line.split(" = ", 2))
                    .forEach(setting -> {
                        String key = setting[0]
                                .replaceFirst("^(random|define|quantities|inflows)\\.\\w+", "$1.NAME")
                                .replaceFirst("^(equation\\.(flux|source))\\..*", "$1.VARIABLE")
                                .replaceFirst("^initial\\..*", "initial.VARIABLE")
                                .replaceFirst("^define\\..*", "define.NAME");
                        real.add(key);
                        // These defaults follow from other settings, and are described in words.
                        if (!given.hasPath(setting[0])
                                && !text.contains("like =")
                                && !List.of("title", "time.outputs", "output.variables")
                                        .contains(key)) {
                            assertThat(documented.get(key)).as(key).contains("`" + setting[1] + "`");
                        }
                    });
        }
        assertThat(documented.keySet()).containsExactlyInAnyOrderElementsOf(real);
    }
}
