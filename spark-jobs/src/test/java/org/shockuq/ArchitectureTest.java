package org.shockuq;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shockuq.store.Summary;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> LAYERS = List.of("""
        math kernel formula random random.map statistics fit equation
            scheme scheme.terrain scheme.line scheme.moving scheme.reconstruction scheme.flux scheme.boundary scheme.source scheme.operator scheme.plane
            quantity problem realisation preflight model solve fronts alignment verify surrogate surrogate.line surrogate.plane
            method.sampling method.exact method.surrogate method.galerkin method.dbfe method.gpc method.collocation
            method.multilevel method.multifidelity method.analysis api
            data casefile store.legacy store spark page output run.work run.sampling run.method run.cost run report paper cli launcher""".split("\\s+"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.shockuq");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.shockuq." + layer).toArray(String[]::new);
    }

    private static void forbid(List<String> layers, String names) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(layers))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(names)
                .check(CLASSES);
    }

    @Test
    void everyPackageUsesOnlyThoseAboveIt() {
        ArchRuleDefinition.classes()
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(CLASSES);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            forbid(LAYERS.subList(0, layer), Pattern.quote("org.shockuq." + LAYERS.get(layer)) + "\\.[^.]+");
        }
    }

    private static String topLevel(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "surrogate", "fit", "model"})
    void thereIsNoCircleBetweenTopLevelClasses(String within) {
        SlicesRuleDefinition.slices()
                .assignedFrom(new SliceAssignment() {
                    @Override
                    public SliceIdentifier getIdentifierOf(JavaClass type) {
                        return type.getName().startsWith("org.shockuq." + within + ".")
                                ? SliceIdentifier.of(topLevel(type))
                                : SliceIdentifier.ignore();
                    }

                    @Override
                    public String getDescription() {
                        return "the top-level classes of " + within;
                    }
                })
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    /** DBFE and gPC are intrusive, and the exact solution is that of one equation. The plan and the library choose the model. */
    @Test
    void aMethodKnowsNeitherTheSolverNorTheEquation() {
        List<String> above = Stream.concat(
                        Stream.of("fit", "model"), LAYERS.stream().dropWhile(layer -> !"fronts".equals(layer)))
                .filter(layer -> !List.of("method.exact", "casefile").contains(layer))
                .toList();
        forbid(above, "org\\.shockuq\\.equation\\.(.*Water|.*Euler|Burgers|ScalarLaw|FormulaSystem)");
        assertThat(usersOf(target -> target.getOwner().getSimpleName().matches("FullSolve[rs]")))
                .containsExactlyInAnyOrder("FullSolver", "Surrogates", "Plan", "NodeSystem");
    }

    /** Each of these chooses a strategy, or checks what a case may say. Anything else takes its numbers from those. */
    @Test
    void fewClassesAskWhetherTheyAreInAPlane() {
        assertThat(usersOf(target -> "isPlane".equals(target.getName())))
                .contains("SurrogateStrategy")
                .hasSizeLessThanOrEqualTo(20);
    }

    private static Set<String> usersOf(Predicate<AccessTarget> wanted) {
        return CLASSES.stream()
                .filter(type -> type.getAccessesFromSelf().stream()
                        .map(JavaAccess::getTarget)
                        .anyMatch(wanted))
                .map(type -> topLevel(type).replaceFirst(".*\\.", ""))
                .collect(Collectors.toSet());
    }

    /** The library's two builders are promised. */
    @Test
    void everyTypeHasANameOfItsOwn() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.matches("|package-info|Builder")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theNumericsKnowNothingOfSparkOrFiles() {
        forbid(
                LAYERS.subList(0, LAYERS.indexOf("data")),
                "org\\.apache\\.(spark|hadoop)\\..*|java\\.nio\\.file\\..*|java\\.io\\.(?!Serializable).*");
    }

    @Test
    void onlyTheTransportAndTheLauncherKnowSparkAndTheyKnowNoCase() {
        forbid(
                LAYERS.stream()
                        .filter(layer -> !List.of("spark", "launcher").contains(layer))
                        .toList(),
                "org\\.apache\\.spark\\..*|scala\\..*");
        forbid(List.of("spark", "launcher"), "org\\.shockuq\\.(problem\\.|method\\.|casefile\\.Case).*");
    }

    @Test
    void theStoredResultsHoldNoneOfTheSolversRecords() {
        List<JavaClass> stored = CLASSES.stream()
                .filter(type -> type.getName().matches(".*\\.(Summary|StoredSurrogate|StoredFields)(\\$.*)?")
                        || (type.isAssignableTo(Summary.Detail.class) && !type.isInterface()))
                .toList();
        assertThat(stored).hasSizeGreaterThan(12);
        assertThat(stored.stream()
                        .flatMap(type -> type.getFields().stream())
                        .flatMap(field -> field.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName))
                .doesNotContain(packages(LAYERS.subList(0, LAYERS.indexOf("data"))));
    }
}
