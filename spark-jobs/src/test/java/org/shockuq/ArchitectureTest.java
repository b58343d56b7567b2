package org.shockuq;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "math",
            "formula",
            "random",
            "equation",
            "scheme",
            "problem",
            "statistics",
            "reprojection",
            "method",
            "api",
            "casefile",
            "store",
            "job",
            "report",
            "cli");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.shockuq");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.shockuq." + layer + "..").toArray(String[]::new);
    }

    @Test
    void everyPackageUsesOnlyThoseAboveIt() {
        ArchRuleDefinition.classes()
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(CLASSES);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, LAYERS.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void theNumericsKnowNothingOfSparkOrFiles() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("casefile"))))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "org\\.apache\\.(spark|hadoop)\\..*|java\\.nio\\.file\\..*|java\\.io\\.(?!Serializable).*")
                .check(CLASSES);
    }
}
