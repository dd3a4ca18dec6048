package io.github.xmlsort.internal.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.xmlsort.report.Place;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  private static final Path FOLDER = Path.of("/home/project").toAbsolutePath();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *.xml               | a.xml .hidden.xml           | b/a.xml a.xmlx A.XML ../a.xml
          **/a.xml            | a.xml b/a.xml b/c/a.xml     | ba.xml a.xml/b ../a.xml
          b/**/c/**/*.xml     | b/c/a.xml b/c/c/x/c/a.xml   | b/a.xml c/a.xml
          b/                  | b/a.xml b/c/a.xml           | bb/a.xml
          ./b//a.xml          | b/a.xml                     | a.xml
          ../other/*.xml      | ../other/a.xml              | other/a.xml
          *.{a,b} , ?[,x-z].c | x.a x.b q,.c qy.c           | x.c qa.c
          a+(1).xml,[*].xml,  | a+(1).xml *.xml             | aa1.xml
          """)
  void matches(String globs, String included, String others) {
    FileSet set = new FileSet(parse(globs), List.of(), List.of());
    for (String name : included.split(" ", -1)) {
      assertThat(set.contains(FOLDER.resolve(name).normalize())).as(name).isTrue();
    }
    for (String name : others.split(" ", -1)) {
      assertThat(set.contains(FOLDER.resolve(name).normalize())).as(name).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "**/*.xml, build/**, build, false",
    "**/*.xml, build, build/deep, false",
    "**/*.xml, build/**, app/build, true",
    "**/*.xml, **/build/**, app/build, false",
    "**/*.xml, build/*.xml, build, true",
    "res/*/a.xml, none, res/values, true",
    "res/*/a.xml, none, res/values/deep, false",
    "res/*/a.xml, none, node_modules, false",
    "*.xml, none, .., true"
  })
  void entersOnlyFoldersThatMayHoldAFile(
      String include, String exclude, String folder, boolean entered) {
    FileSet set = new FileSet(parse(include), parse(exclude), List.of());
    assertThat(set.mayHaveFilesIn(FOLDER.resolve(folder).normalize())).isEqualTo(entered);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /etc/*.xml | is absolute
          C:/a.xml   | is absolute
          a\\b.xml   | backslash
          **.xml     | whole folders
          a/../b.xml | only at the start
          {a/b,c}    | must be closed
          [a.xml     | must be closed
          ,          | empty
          """)
  void refuses(String glob, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(glob))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a/{b,c}.xml, a/d.xml | a/b.xml a/c.xml a/d.xml | a/e.xml b.xml a/B.xml
          {a[,]b,]c}, [[]1]    | a,b/x ]c [1]            | a b 1
          **/gen, *.tmp        | gen/a x/gen/b x.tmp/a   | agen x/a.tmp
          a}, [{]b}            | a} {b}                  | a b
          a[\\]b, {x,y}{1,2}   | a\\b x2                 | a_b x
          """)
  void excludes(String globs, String excluded, String others) {
    FileSet set = new FileSet(parse("**"), parse(globs), List.of());
    assertThat(excluded.split(" ", -1)).noneMatch(name -> set.contains(FOLDER.resolve(name)));
    assertThat(others.split(" ", -1)).allMatch(name -> set.contains(FOLDER.resolve(name)));
  }

  private static List<Glob> parse(String globs) {
    return Glob.parseAll(globs, FOLDER, new Place("", 0, 0));
  }
}
