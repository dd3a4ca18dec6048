package io.github.xmlsort;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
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
