package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link Rule#withLike} in a sorter that is used again and again, and in its filters. */
class LikeFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aSorterFollowsItsFileAsItIsAtEachCall(Route route) throws Exception {
    Path base = folder.resolve("base.xml");
    List<Message> warnings = new ArrayList<>();
    XmlSorter sorter =
        XmlSorter.builder().rule(Rule.of("p").withLike(base)).listener(warnings::add).build();
    String in = list("b", "c", "a");
    assertThatThrownBy(() -> route.sort(sorter, Stax.JDK, in))
        .isInstanceOf(XMLStreamException.class)
        .hasCauseInstanceOf(XmlSortException.class)
        .hasMessageContaining("base.xml");
    for (String order : List.of(list("c", "b", "a"), list("c", "a", "b"), list("b", "a", "c"))) {
      Files.writeString(base, order);
      assertThat(route.sort(sorter, Stax.JDK, in)).isEqualTo(order);
    }
    Files.writeString(base, "<l/>");
    assertThat(route.sort(sorter, Stax.JDK, in)).isEqualTo(list("a", "b", "c"));
    assertThat(warnings).singleElement().asString().contains("base.xml", "finds nothing");
  }

  @Test
  void anUnchangedFileIsReadOnce() throws Exception {
    Path base = Files.writeString(folder.resolve("base.xml"), list("x"));
    Files.setLastModifiedTime(base, FileTime.fromMillis(0));
    List<String> seen = new ArrayList<>();
    Key key = Key.of(".").mapping(value -> seen.add(value) ? value : "");
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p", key).withLike(base)).build();
    Sorts.sort(list("a"), sorter);
    Sorts.sort(list("b"), sorter);
    assertThat(seen).containsExactly("x", "a", "b");
    Files.writeString(base, list("y"));
    Sorts.sort(list("c"), sorter);
    assertThat(seen).endsWith("y", "c");
  }

  @ParameterizedTest
  @EnumSource
  void keysMatchIfTheyTieAlsoUnderAComparatorAndWhenSpilling(Route route) throws Exception {
    List<String> keys = new ArrayList<>();
    IntStream.range(0, 3_000).forEach(i -> keys.add("k".repeat(1 + i % 20) + i));
    Collections.shuffle(keys, new Random(1));
    String known = list(keys.subList(0, 2_000).toArray(String[]::new)).replace('k', 'K');
    Path base = Files.writeString(folder.resolve("base.xml"), known);
    Collections.sort(keys.subList(2_000, 3_000));
    String expected = list(keys.toArray(String[]::new));
    Collections.shuffle(keys, new Random(2));
    Key compared = Key.of(".").comparing(String.CASE_INSENSITIVE_ORDER);
    Key mapped = Key.of(".").mapping(value -> value.toLowerCase(Locale.ROOT));
    for (Key key : List.of(compared, mapped)) {
      var sorter = XmlSorter.builder().rule(Rule.of("p", key).withLike(base)).memory(8192).build();
      assertThat(route.sort(sorter, Stax.JDK, list(keys.toArray(String[]::new))))
          .isEqualTo(expected);
    }
  }

  private static String list(String... keys) {
    return List.of(keys).stream().collect(Collectors.joining("</p><p>", "<l><p>", "</p></l>"));
  }
}
