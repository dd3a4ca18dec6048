package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertKeeps;
import static io.github.xmlsort.cli.PresetAssertions.assertSorts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class MavenPresetsTest {

  private static final String Z = dependency("z", "z", "");
  private static final String A = dependency("a", "a", "");
  private static final String UNSORTED = "<dependencies>" + Z + A + "</dependencies>";

  @Test
  void sectionsFollowTheConventionAndUnknownOnesGoLast() {
    String names =
        "modelVersion parent mixins groupId artifactId version packaging name description url"
            + " inceptionYear organization licenses developers contributors mailingLists"
            + " prerequisites modules subprojects scm issueManagement ciManagement"
            + " distributionManagement properties dependencyManagement dependencies repositories"
            + " pluginRepositories build reports reporting profiles";
    List<String> sections = Stream.of(names.split(" ", -1)).map(n -> "<" + n + "/>").toList();
    List<String> reversed = new ArrayList<>(sections);
    Collections.reverse(reversed);
    assertSorts(
        "pom",
        project("<zeta/>" + String.join("", reversed) + "<alpha/>"),
        project(String.join("", sections) + "<zeta/><alpha/>"));
  }

  @Test
  void aCommentMovesWithItsSectionUnlessItStandsApart() {
    assertSorts(
        "pom",
        project(
            """

              <version>1</version>
              <!-- Not the folder's name -->
              <artifactId>a</artifactId>

              <!-- ==== Building ==== -->

              <build/>

              <!-- Few, please -->
              <dependencies/>
              <name>A</name> <!-- shown -->
            """),
        project(
            """

              <!-- Not the folder's name -->
              <artifactId>a</artifactId>
              <version>1</version>

              <!-- ==== Building ==== -->

              <name>A</name> <!-- shown -->

              <!-- Few, please -->
              <dependencies/>
              <build/>
            """));
  }

  @Test
  void propertiesStayInTheirGroupsAndTheLastRepeatStillWins() {
    assertSorts(
        "pom",
        project(
            """
            <properties>
              <z>2</z>
              <y>${z}</y>
              <z>1</z>

              <!-- Versions -->
              <c/>
              <!-- The last for Java 8 -->
              <b/>
              <a/>
            </properties>"""),
        project(
            """
            <properties>
              <y>${z}</y>
              <z>2</z>
              <z>1</z>

              <!-- Versions -->
              <a/>
              <!-- The last for Java 8 -->
              <b/>
              <c/>
            </properties>"""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pom", "pom-dependencies"})
  void listsThatMavenReadsInOrderStay(String preset) {
    String lookalikes = "<properties><z/><a/></properties>" + UNSORTED;
    assertKeeps(
        preset,
        project(
            """
            <modules><module>z</module><module>a</module></modules>
            <dependencyManagement>%1$s</dependencyManagement>
            <repositories><repository><id>z</id></repository><repository><id>a</id></repository></repositories>
            <build><plugins>
              <plugin><artifactId>z</artifactId>%1$s</plugin>
              <plugin><artifactId>a</artifactId>
                <configuration>%2$s<project><version/><groupId/>%2$s</project></configuration>
              </plugin>
            </plugins></build>
            <profiles>
              <profile><id>z</id><dependencyManagement>%1$s</dependencyManagement></profile>
              <profile><id>a</id><properties><z/><a/></properties></profile>
            </profiles>
            """
                .formatted(UNSORTED, lookalikes)));
  }

  @Test
  void eachPresetLeavesWhatTheOtherSorts() {
    assertKeeps("pom", project(UNSORTED));
    assertKeeps("pom-dependencies", project("<properties><z/><a/></properties><modelVersion/>"));
  }

  @Test
  void dependenciesGoByScopeAndThenByWhatMavenKnowsThemBy() {
    List<String> sorted =
        new ArrayList<>(
            List.of(
                dependency("a", "b", "<scope>compile</scope>"),
                dependency("a", "c", ""),
                dependency("a", "c", "<type>jar</type><classifier>linux</classifier>"),
                dependency("a", "c", "<type>test-jar</type>"),
                dependency(" b ", "a", "<scope>\n compile </scope>")));
    for (String scope :
        "compile-only provided system runtime test test-only test-runtime ${s}".split(" ", -1)) {
      sorted.add(dependency("a", "a", "<scope>" + scope + "</scope>"));
    }
    List<String> reversed = new ArrayList<>(sorted);
    Collections.reverse(reversed);
    String twice =
        project(
            "<dependencies>%1$s</dependencies>"
                + "<profiles><profile><dependencies>%1$s</dependencies></profile></profiles>");
    assertSorts(
        "pom-dependencies",
        twice.formatted(String.join("", reversed)),
        twice.formatted(String.join("", sorted)));
  }

  @Test
  void aDependencyTakesItsCommentAlongAndItsExclusionsHaveNoSay() {
    String z =
        "<!-- why -->\n<dependency><exclusions><exclusion><groupId>a</groupId></exclusion>"
            + "</exclusions><groupId>z</groupId></dependency>";
    String b = dependency("b", "b", "");
    String list = project("<dependencies>\n%s\n\n%s\n</dependencies>");
    assertSorts("pom-dependencies", list.formatted(z, b), list.formatted(b, z));
  }

  private static String project(String content) {
    return "<project xmlns='http://maven.apache.org/POM/4.1.0'>" + content + "</project>";
  }

  private static String dependency(String group, String artifact, String more) {
    return "<dependency><groupId>%s</groupId><artifactId>%s</artifactId>%s</dependency>"
        .formatted(group, artifact, more);
  }
}
