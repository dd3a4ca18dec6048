package io.github.xmlsort;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String ROOT = "io.github.xmlsort";

  /** The folders under {@code internal}, from top to bottom, as in docs/architecture.md. */
  private static final List<String> LAYERS =
      List.of(
          "command",
          "project",
          "document",
          "event",
          "split",
          "input",
          "engine",
          "advice",
          "key",
          "sort",
          "xml",
          "io");

  /** All that the Spark module may use of {@code internal}. */
  private static final List<String> SPARK_SEAM =
      List.of(
          "command.cluster.Cluster",
          "command.cluster.ClusterSort",
          "command.cluster.Storage",
          "command.cluster.Wire",
          // What a sort is given, and what it returns
          "document.Processor",
          "advice.Diagnostics",
          // Failures
          "io.Failures",
          "io.Quoting",
          "io.UsageException",
          // The command line
          "project.Argument",
          "project.CommandOption",
          "project.Explanation");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(XmlSorter.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void eachFolderIsALayerThatImportsOnlyFromBelow() {
    var architecture = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String layer : LAYERS) {
      architecture = architecture.layer(layer).definedBy(packagesOf(layer));
    }
    for (int i = 0; i < LAYERS.size(); i++) {
      var layer = architecture.whereLayer(LAYERS.get(i));
      architecture =
          i == 0
              ? layer.mayNotBeAccessedByAnyLayer()
              : layer.mayOnlyBeAccessedByLayers(LAYERS.subList(0, i).toArray(String[]::new));
    }
    architecture.check(CLASSES);
    classes()
        .that()
        .resideInAPackage(ROOT + ".internal..")
        .should()
        .resideInAnyPackage(LAYERS.stream().map(LayeringTest::packagesOf).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void noPackagesNeedEachOther() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Reads the sources, so that it needs no Spark. A qualified name counts as an import. */
  @Test
  void sparkUsesOnlyItsSeam() throws IOException {
    Pattern internal =
        Pattern.compile(Pattern.quote(ROOT + ".internal.") + "([a-z0-9.]+\\.[A-Z*]\\w*)");
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("spark/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        internal.matcher(Files.readString(file)).results().forEach(name -> used.add(name.group(1)));
      }
    }
    used.removeIf(name -> name.startsWith("spark."));
    assertThat(used).containsExactlyInAnyOrderElementsOf(SPARK_SEAM);
  }

  @Test
  void theExternalSortKnowsNoXml() {
    noClasses()
        .that()
        .resideInAPackage("..internal.sort")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax.xml..", "com.ctc..", "org.codehaus..")
        .check(CLASSES);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  @Test
  void aUsersMistakeIsAUsageException() {
    noClasses()
        .that()
        .resideInAnyPackage("..cli", "..maven", "..rule", "..project", "..key..", "..command..")
        .should()
        .callConstructorWhere(target(owner(type(IllegalArgumentException.class))))
        .because("the front ends report any other IllegalArgumentException as a bug")
        .check(CLASSES);
  }

  private static String packagesOf(String layer) {
    return ROOT + ".internal." + layer + "..";
  }
}
