package io.github.xmlsort.internal.key.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.xmlsort.internal.io.UsageException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WildcardsTest {
  @ParameterizedTest
  @CsvSource({
    "a*|*|b, a, 0",
    "a*|*|b, b, 2",
    "a*|*|b, bb, 1",
    "a*|ab, ab, 0",
    "a*|b, c, 2",
    "ab*ba, aba, 1",
    "ab*ba, abba, 0",
    "a*b*b, ab, 1",
    "*b*c*, abxcd, 0",
    "a.?, abc, 1"
  })
  void ranksByTheFirstMatch(String patterns, String text, int rank) {
    assertEquals(rank, Wildcards.parse(patterns).rank(text));
  }

  @Test
  void manyStarsDoNotBacktrack() {
    assertEquals(1, Wildcards.parse("*a".repeat(200) + "*b*").rank("a".repeat(100_000)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "*|a|*", "a)b", "'a"})
  void refusesBadLists(String patterns) {
    assertThrows(UsageException.class, () -> Wildcards.parse(patterns));
  }
}
