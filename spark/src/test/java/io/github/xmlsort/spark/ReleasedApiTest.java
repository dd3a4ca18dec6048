package io.github.xmlsort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.cli.SparkMain;
import io.github.xmlsort.internal.project.CommandOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs and calls that were written against a release of this module still work. */
class ReleasedApiTest {
  @Test
  void everyReleasedMemberIsStillThere() throws IOException {
    String released = Files.readString(Path.of("src/test/resources/released-api.txt"));

    assertThat(declarations(publicMembers())).containsAll(declarations(released));
  }

  @Test
  void theFactoryIsStillALambda() {
    SparkSorter.Factory factory = () -> XmlSorter.of("p", "@k");

    assertThat(factory).isInstanceOf(Serializable.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--master", "--conf", "--split-size", "--parts"})
  void everyReleasedFlagIsStillThere(String option) throws ClassNotFoundException {
    Object[] options = Class.forName("io.github.xmlsort.cli.SparkOption").getEnumConstants();

    assertThat(options).anyMatch(each -> ((CommandOption) each).usage().names().contains(option));
  }

  private static String publicMembers() {
    var said = new StringWriter();
    var out = new PrintWriter(said, true);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            out,
            out,
            "-public",
            "-cp",
            "target/classes",
            SparkSorter.class.getName(),
            SparkSorter.Factory.class.getName(),
            SparkMain.class.getName());
    return said.toString();
  }

  private static List<String> declarations(String javap) {
    return javap.lines().filter(line -> line.contains("public")).toList();
  }
}
