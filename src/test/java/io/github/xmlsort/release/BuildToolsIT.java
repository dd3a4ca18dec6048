package io.github.xmlsort.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.testing.Manual;
import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Node;
import org.xmlunit.builder.Input;
import org.xmlunit.xpath.JAXPXPathEngine;

/** Runs the manual's snippets for Gradle and Spotless, and reads what Eclipse would. */
class BuildToolsIT {
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final String SORTED =
      "<resources><bool name='a'>é</bool><bool name='b'/></resources>\n";

  @TempDir Path folder;
  private Path values;

  @BeforeEach
  void makeAProject() throws Exception {
    values = Files.createDirectories(folder.resolve("src/main/res/values")).resolve("bools.xml");
    Files.writeString(values, "<resources><bool name='b'/><bool name='a'>é</bool></resources>\n");
    assertThat(Shell.run(folder, "xmlsort init -q").status()).isZero();
  }

  /**
   * {@code -Dgradle.command=FILE} names a Gradle 9, as .ci/run does. The jar comes from the
   * repository into which the invoker plugin has installed this build.
   */
  @Test
  void gradleChecksAndSorts() throws Exception {
    String command = System.getProperty("gradle.command");
    assumeTrue(command != null, "no -Dgradle.command");
    assumeTrue(!Boolean.getBoolean("invoker.skip"), "-Dinvoker.skip");
    Files.writeString(folder.resolve("xmlsort.gradle"), Manual.block("groovy", ":cli@jar"));
    Files.writeString(folder.resolve("settings.gradle"), "");
    String gradle =
        "JAVA_HOME=%s %s -Dorg.gradle.jvmargs='%s' --no-daemon --offline -g gradle-home"
                .formatted(
                    Quoting.forShell(System.getProperty("java.home")),
                    Quoting.forShell(command),
                    QUICK_JVM)
            + " --warning-mode fail -Dmaven.repo.local=\"$PROJECT/target/it-repository\" ";

    // As at the top of an Android project, there is a clean task but no check task.
    Path build = folder.resolve("build.gradle");
    Files.writeString(build, "apply from: 'xmlsort.gradle'\ntasks.register('clean', Delete)\n");
    Shell check = Shell.run(folder, gradle + "check");
    assertThat(check.err()).contains("bools.xml:1:28: not sorted", "task ':checkXml'");
    assertThat(check.status()).isOne();

    Files.writeString(build, "apply from: 'xmlsort.gradle'\napply plugin: 'base'\n");
    Shell sort = Shell.run(folder, gradle + "sortXml check");
    assertThat(sort.out()).as(sort.err()).contains(":checkXml");
    assertThat(sort.status()).as(sort.err()).isZero();
    assertThat(values).hasBinaryContent(SORTED.getBytes(UTF_8));
  }

  @Test
  void spotlessChecksAndSorts() throws Exception {
    String pom =
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
          <build><plugins>%s</plugins></build>
        </project>
        """;
    Files.writeString(folder.resolve("pom.xml"), pom.formatted(Manual.block("xml", "<nativeCmd>")));
    // From another folder, since Spotless starts the command wherever Maven was started.
    String maven =
        "cd / && MAVEN_OPTS=\"$MAVEN_OPTS %s\" %s -B -q -f %s -Dmaven.repo.local=%s"
                .formatted(
                    QUICK_JVM,
                    Quoting.forShell(System.getProperty("maven.home") + "/bin/mvn"),
                    Quoting.forShell(folder.toString()),
                    Quoting.forShell(System.getProperty("maven.repo.local")))
            + inheritedOptions()
            + " -Dxmlsort.launcher=\"$PROJECT/bin/xmlsort\" ";

    Shell check = Shell.run(folder, maven + "spotless:check");
    assertThat(check.out()).contains("format violations", "bools.xml");
    assertThat(check.status()).isOne();

    Shell sort = Shell.run(folder, maven + "spotless:apply spotless:check");
    assertThat(sort.status()).as(sort.out()).isZero();
    assertThat(values).hasBinaryContent(SORTED.getBytes(UTF_8));
  }

  @Test
  void eclipseIgnoresEveryGoal() throws Exception {
    assertThat(
            texts(
                "META-INF/m2e/lifecycle-mapping-metadata.xml",
                "/lifecycleMappingMetadata/pluginExecutions/pluginExecution[action/ignore]"
                    + "/pluginExecutionFilter/goals/goal"))
        .contains("sort")
        .containsExactlyInAnyOrderElementsOf(texts("META-INF/maven/plugin.xml", "//mojo/goal"));
  }

  /** Returns the {@code -o} and {@code -s} of the Maven that runs this test. */
  private static String inheritedOptions() {
    String settings = System.getProperty("outer.settings");
    return (Boolean.getBoolean("outer.offline") ? " -o" : "")
        + (Files.exists(Path.of(settings)) ? " -s " + Quoting.forShell(settings) : "");
  }

  private static List<String> texts(String entry, String xpath) throws Exception {
    try (ZipFile jar = new ZipFile("target/xmlsort-" + Bundle.VERSION + ".jar")) {
      var source = Input.fromStream(jar.getInputStream(jar.getEntry(entry))).build();
      List<String> texts = new ArrayList<>();
      for (Node node : new JAXPXPathEngine().selectNodes(xpath, source)) {
        texts.add(node.getTextContent());
      }
      return texts;
    }
  }
}
