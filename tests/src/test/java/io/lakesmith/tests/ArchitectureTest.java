package io.lakesmith.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.lakesmith.lake.delta.DeltaLog;
import io.lakesmith.lake.delta.DeltaVersion;
import io.lakesmith.lake.delta.TableContent;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPackages(Stream.of("base", "lake", "formats", "spec", "runtime", "bronze", "silver", "gold", "cli")
                    .map(module -> "io.lakesmith." + module)
                    .toList());

    @Test
    void dependenciesPointOneWayAndNoStageKnowsAnother() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("base")
                .definedBy("io.lakesmith.base..")
                .layer("lake")
                .definedBy("io.lakesmith.lake..")
                .layer("formats")
                .definedBy("io.lakesmith.formats..")
                .layer("spec")
                .definedBy("io.lakesmith.spec..")
                .layer("runtime")
                .definedBy("io.lakesmith.runtime..")
                .layer("bronze")
                .definedBy("io.lakesmith.bronze..")
                .layer("silver")
                .definedBy("io.lakesmith.silver..")
                .layer("gold")
                .definedBy("io.lakesmith.gold..")
                .layer("cli")
                .definedBy("io.lakesmith.cli..")
                .whereLayer("base")
                .mayNotAccessAnyLayer()
                .whereLayer("lake")
                .mayOnlyAccessLayers("base")
                .whereLayer("formats")
                .mayOnlyAccessLayers("base")
                .whereLayer("spec")
                .mayOnlyAccessLayers("base", "formats")
                .whereLayer("bronze")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("silver")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("gold")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void definitionsAndReadersNeedNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("io.lakesmith.base..", "io.lakesmith.formats..", "io.lakesmith.spec..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheLakeWritesADeltaLog() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.lakesmith.lake..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.delta..", "org.apache.spark.sql.delta..")
                .orShould()
                .callMethod(DeltaLog.class, "commit", DeltaVersion.class, TableContent.class, Map.class, boolean.class)
                .check(PRODUCT);
    }
}
