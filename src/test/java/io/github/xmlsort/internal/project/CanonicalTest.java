package io.github.xmlsort.internal.project;

import static io.github.xmlsort.testing.Sorts.sort;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CanonicalTest {
  private static final XmlSorter CANONICAL = XmlSorter.builder().preset("canonical").build();

  /** Few names and values, so that elements often differ only deep inside. */
  private static final List<String> NAMES = List.of("a", "a", "b", "x:a", "y:a");

  private static final List<String> COMMENTS = List.of("", "", "", "<!--x-->", "<!--y-->");
  private static final List<String> ATTRIBUTES = List.of("k", "v", "x:k", "y:k");
  private static final List<String> VALUES = List.of("", "1", "01", "A", "a", "a b", "a  b", "é");

  /** An element, whose content is either fixed text and markup, or children in any order. */
  private record Tree(
      String name,
      List<String> attributes,
      String fixed,
      List<Tree> children,
      String leading,
      String trailing) {}

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void anyShuffleGivesTheSameOrder(boolean indented, boolean commented) throws XmlSortException {
    int reordered = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      List<String> declarations = List.of("xmlns:x='urn:x'", "xmlns:y='urn:y'", "k='1'");
      Tree root = new Tree("root", declarations, "", children(random, 3), "", "");
      String first = write(root, indented ? "\n" : "", commented, random);
      String sorted = sort(first, CANONICAL);
      assertThat(sorted.chars().sorted().toArray()).isEqualTo(first.chars().sorted().toArray());
      Report again = CANONICAL.check(new ByteArrayInputStream(sorted.getBytes(UTF_8)));
      assertThat(again.changed()).as(sorted).isFalse();
      assertThat(again.warnings()).isEmpty();
      for (int shuffle = 0; shuffle < 3; shuffle++) {
        String other = write(root, indented ? "\n" : "", commented, random);
        assertThat(sort(other, CANONICAL)).as("seed %d: %s", seed, other).isEqualTo(sorted);
        reordered += other.equals(first) ? 0 : 1;
      }
    }
    assertThat(reordered).isGreaterThan(300);
  }

  @Test
  void indentationDoesNotDecideTheOrder() throws XmlSortException {
    String in = "<l><g>\n <b/>\n</g><g><a/></g><g> <c/> </g></l>";
    assertThat(sort(in, CANONICAL).replaceAll("\\s", ""))
        .isEqualTo("<l><g><a/></g><g><b/></g><g><c/></g></l>");
  }

  @Test
  void commentsOrderEqualElementsButDoNotKeepARepeat() throws XmlSortException {
    String in = "<l>\n<a/><!--y-->\n<a/><!--x-->\n</l>";
    assertThat(sort(in, CANONICAL)).isEqualTo("<l>\n<a/><!--x-->\n<a/><!--y-->\n</l>");
    assertThat(CANONICAL.check(new ByteArrayInputStream(in.getBytes(UTF_8))).misplaced())
        .singleElement()
        .asString()
        .contains("by their comments");
    XmlSorter unique = XmlSorter.builder().preset("canonical", r -> r.withUnique(true)).build();
    assertThat(sort(in, unique)).isEqualTo("<l>\n<a/><!--y-->\n</l>");
  }

  @Test
  void whatDoesNotAttachIsPassedOver() throws XmlSortException {
    assertThat(sort("<l><c/><?p?><b/>\n<!-- x -->\n\n<a/></l>", CANONICAL))
        .isEqualTo("<l><a/><?p?><b/>\n<!-- x -->\n\n<c/></l>");
  }

  @Test
  void sentencesAndPreservedElementsKeepTheirOrder() throws XmlSortException {
    String sentence = "<p><i>Not</i> <b>ever</b> again.</p>";
    String preserved = "<q xml:space='preserve'><z/><y/></q>";
    assertThat(sort("<d>" + preserved + sentence + "</d>", CANONICAL))
        .isEqualTo("<d>" + sentence + preserved + "</d>");
  }

  private static List<Tree> children(Random random, int depth) {
    List<Tree> children = new ArrayList<>();
    for (int count = random.nextInt(5); count > 0; count--) {
      List<String> attributes = new ArrayList<>();
      for (String name : ATTRIBUTES) {
        if (random.nextInt(5) == 0) {
          attributes.add(name + "='" + pick(VALUES, random) + "'");
        }
      }
      boolean isLeaf = depth == 0 || random.nextInt(3) == 0;
      String fixed = isLeaf ? pick(VALUES, random) : "";
      if (isLeaf && random.nextInt(4) == 0) {
        fixed = pick(List.of("<b/><a/>t", "<a/><b/>t", "t<b/><a/>", "<b>t</b>t"), random);
      }
      List<Tree> inside = isLeaf ? List.of() : children(random, depth - 1);
      children.add(
          new Tree(
              pick(NAMES, random),
              attributes,
              fixed,
              inside,
              pick(COMMENTS, random),
              pick(COMMENTS, random)));
    }
    return children;
  }

  /** Writes it with its attributes and children shuffled. A comment goes where its element does. */
  private static String write(Tree tree, String lineStart, boolean commented, Random random) {
    StringBuilder text = new StringBuilder("<" + tree.name());
    for (String attribute : shuffled(tree.attributes(), random)) {
      text.append(' ').append(attribute);
    }
    text.append('>').append(tree.fixed());
    String inner = lineStart.isEmpty() ? "" : lineStart + "  ";
    for (Tree child : shuffled(tree.children(), random)) {
      // On one line a comment could be either neighbour's, so it gets a line of its own.
      String start = commented && inner.isEmpty() ? "\n" : inner;
      text.append(start)
          .append(commented && !child.leading().isEmpty() ? child.leading() + start : "");
      text.append(write(child, inner, commented, random));
      text.append(commented ? child.trailing() : "");
    }
    return text + (tree.children().isEmpty() ? "" : lineStart) + "</" + tree.name() + ">";
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
