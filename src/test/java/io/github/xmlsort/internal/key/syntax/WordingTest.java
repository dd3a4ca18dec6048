package io.github.xmlsort.internal.key.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import java.util.List;
import org.junit.jupiter.api.Test;

class WordingTest {
  @Test
  void findsTheNearestWord() {
    List<String> known = List.of("person", "lastName", "num", "id");
    assertThat(Nearest.to("nmu", known)).isEqualTo("num");
    assertThat(Nearest.to("LASTNME", known)).isEqualTo("lastName");
    assertThat(Nearest.to("persons", known)).isEqualTo("person");
    assertThat(Nearest.to("title", known)).isNull();
  }

  @Test
  void showsInputHarmlessly() {
    assertThat(Quoting.shown("a\n\u001B[2J\u202Eé")).isEqualTo("'a\\n\\u001B[2J\\u202Eé'");
    assertThat(Quoting.shown("😀".repeat(81))).isEqualTo("'" + "😀".repeat(80) + "...'");
  }

  @Test
  void quotesForTheShellOnlyWhereNeeded() {
    assertThat(Quoting.forShell("a/@id,num")).isEqualTo("a/@id,num");
    assertThat(Quoting.forShell("")).isEqualTo("''");
    assertThat(Quoting.forShell("a[@b='$c']")).isEqualTo("'a[@b='\\''$c'\\'']'");
  }

  @Test
  void pointsIntoTheRightLine() {
    assertThat(Quoting.pointAt("why", "a\n名\tx\nc", 4)).isEqualTo("why\n  名\\tx\n      ^");
  }
}
