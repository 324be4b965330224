package org.gridsettle.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gridsettle.testing.Checkout;
import org.junit.jupiter.api.Test;

/** Imports point one way. */
class ArchitectureTest {
    private static final String SOURCES = "src/main/java";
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
    void noPackagesFormACycle() {
        slices().matching("org.gridsettle.(**)").should().beFreeOfCycles().check(CODE);
    }

    /** By the source files, as the benchmarks and examples are not on this classpath. */
    @Test
    void eachClassNameHasOneMeaning() throws IOException {
        Map<String, List<Path>> byName = new TreeMap<>();
        List<Path> modules;
        try (Stream<Path> found =
                Files.find(Checkout.root(), 2, (path, attributes) -> Files.isDirectory(path.resolve(SOURCES)))) {
            modules = found.toList();
        }
        for (Path module : modules) {
            try (Stream<Path> files = Files.walk(module.resolve(SOURCES))) {
                files.filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
                        .forEach(file -> byName.computeIfAbsent(
                                        file.getFileName().toString(), unused -> new ArrayList<>())
                                .add(file));
            }
        }

        assertThat(byName).containsKey("Main.java");
        assertThat(byName.values()).filteredOn(files -> files.size() > 1).isEmpty();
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
