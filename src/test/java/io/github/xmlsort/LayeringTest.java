package io.github.xmlsort;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String ROOT = "io.github.xmlsort";

  /** From top to bottom, as in docs/architecture.md. Packages in one row do not know each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli", "maven"),
          List.of(""),
          List.of("command"),
          List.of("batch"),
          List.of("config"),
          List.of("document", "stax"),
          List.of("stax.reader", "stax.writer", "stax.sax"),
          List.of("stax.engine"),
          List.of("stax.codec"),
          List.of("stax.event"),
          List.of("list"),
          List.of("record", "layout", "xml.parse"),
          List.of("key.match"),
          List.of("context"),
          List.of("key.order", "format"),
          List.of("rule", "key.like"),
          List.of("xml.tape", "key.syntax", "sort"),
          List.of("charset", "file"),
          List.of("compress"),
          List.of("concurrent", "xml.markup"),
          List.of("bytes"),
          List.of("error"),
          List.of("report"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(XmlSorter.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void importsPointOnlyDown() {
    assertThat(CLASSES).isNotEmpty();
    for (JavaClass source : CLASSES) {
      for (var dependency : source.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(ROOT) && !partOf(target).equals(partOf(source))) {
          assertThat(layerOf(target))
              .as(dependency.getDescription())
              .isGreaterThan(layerOf(source));
        }
      }
    }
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
        .resideInAnyPackage("..cli", "..maven", "..rule", "..config", "..key..", "..command..")
        .should()
        .callConstructorWhere(target(owner(type(IllegalArgumentException.class))))
        .because("the front ends report any other IllegalArgumentException as a bug")
        .check(CLASSES);
  }

  private static String partOf(JavaClass type) {
    String below = type.getPackageName().substring(ROOT.length());
    String name = below.replaceFirst("^\\.(internal\\.)?", "");
    return name.replaceFirst("^(command)\\..*", "$1");
  }

  private static int layerOf(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> LAYERS.get(layer).contains(partOf(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getName() + " is in no layer"));
  }
}
