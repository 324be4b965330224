package org.gridsettle.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports point one way. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.gridsettle");

    @Test
    void eachModuleIsUsedOnlyFromAbove() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : List.of(
                "schemas",
                "grid",
                "market",
                "planning",
                "simulation",
                "formats",
                "reports",
                "pipeline",
                "console",
                "cli")) {
            layers = layers.layer(module).definedBy("org.gridsettle." + module + "..");
        }
        layers.whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("grid")
                .mayNotAccessAnyLayer()
                .whereLayer("market")
                .mayOnlyAccessLayers("grid")
                .whereLayer("planning")
                .mayOnlyAccessLayers("grid", "market")
                .whereLayer("simulation")
                .mayOnlyAccessLayers("grid", "market")
                .whereLayer("formats")
                .mayOnlyAccessLayers("grid", "market", "planning")
                .whereLayer("reports")
                .mayOnlyAccessLayers("grid", "market", "planning", "formats")
                .whereLayer("pipeline")
                .mayOnlyAccessLayers("schemas", "grid", "market")
                .whereLayer("console")
                .mayOnlyAccessLayers("schemas", "grid", "market", "formats", "reports", "pipeline")
                .check(CODE);
    }

    @Test
    void thePackagesOfTheRulesFormNoCycle() {
        slices().matching("org.gridsettle.market.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void theRulesKnowNoKafkaAvroOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.gridsettle.grid..",
                        "org.gridsettle.market..",
                        "org.gridsettle.planning..",
                        "org.gridsettle.simulation..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "java.nio.file..")
                .check(CODE);
    }

    @Test
    void oneClassUsesTheInternalsOfKafkaStreams() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.BeforeCommit")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka.streams..internals..")
                .check(CODE);
    }
}
