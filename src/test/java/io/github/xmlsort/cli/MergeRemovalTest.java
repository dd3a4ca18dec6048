package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No input is replaced or removed unless the output holds all of it. */
class MergeRemovalTest {
  private static final String REMOVE = "--remove-inputs -o out.xml";
  private static final String ONE = "<l><p>1</p></l>";
  private static final String TWO = "<l><p>2</p></l>";
  private static final String BOTH = "<l><p>1</p><p>2</p></l>";

  private final MergeCall merge;

  MergeRemovalTest(@TempDir Path folder) {
    merge = new MergeCall(folder);
  }

  @Test
  void inputsGoOnceTheOutputHoldsThem() throws IOException {
    for (int round = 0; round < 2; round++) { // the second finds the result in place
      merge.merged(REMOVE, TWO, ONE, "<l/>");
      assertThat(merge.names()).containsExactly("out.xml");
      assertThat(merge.file("out.xml")).hasContent(BOTH);
    }
  }

  @Test
  void theOutputMayBeAnyInputAndStays() throws IOException {
    for (String name : List.of("a.xml", "b.xml")) {
      merge.merged("--remove-inputs -o " + name, TWO, ONE);
      assertThat(merge.names()).containsExactly(name);
      assertThat(merge.file(name)).hasContent(BOTH);
    }
  }

  @Test
  void linksNeverCostTheOutput() throws IOException {
    Files.createSymbolicLink(merge.file("out.xml"), merge.file("a.xml"));
    merge.merged(REMOVE, TWO, ONE);
    assertThat(merge.names()).containsExactly("a.xml", "out.xml");
    assertThat(merge.file("out.xml")).hasContent(BOTH);
    merge.merged("--remove-inputs -o a.xml out.xml");
    assertThat(merge.names()).containsExactly("a.xml", "out.xml");
    assertThat(merge.warning("--remove-inputs -o new.xml out.xml"))
        .contains("out.xml: note: a symbolic link");
    assertThat(merge.names()).containsExactly("a.xml", "new.xml", "out.xml");
  }

  @Test
  void aFileNamedTwiceIsMergedTwiceAndRemovedOnce() throws IOException {
    merge.merged(REMOVE + " a.xml", ONE);
    assertThat(merge.names()).containsExactly("out.xml");
    assertThat(merge.file("out.xml")).hasContent("<l><p>1</p><p>1</p></l>");
  }

  @Test
  void nothingGoesIfAnythingWasLeftOut() throws IOException {
    for (String other : List.of(TWO + "<!--c-->", "<l><q>2</q></l>")) {
      assertThat(merge.warning(REMOVE, ONE, other))
          .contains("b.xml: warning", "no input is removed");
      assertThat(merge.names()).containsExactly("a.xml", "b.xml", "out.xml");
    }
  }

  @Test
  void aDroppedRecordIsALossUnlessItIsACopy() throws IOException {
    String unique = REMOVE + " -k . -u --comments attach";
    for (String other :
        List.of("<l><p a=''>1</p></l>", "<l><!--c--><p>1</p></l>", "<l><p>1</p><!--c--></l>")) {
      assertThat(merge.warning(unique, ONE, other)).contains("b.xml: warning: -u dropped");
      assertThat(merge.names()).containsExactly("a.xml", "b.xml", "out.xml");
    }
    assertThat(merge.warning(unique + " -r i -k .", ONE, "<l><p><i>2</i><i a=''>2</i></p></l>"))
        .contains("b.xml: warning: -u dropped");
    merge.merged(unique, ONE, "<l>\n<p>1</p></l>");
    assertThat(merge.names()).containsExactly("out.xml");
  }

  @Test
  void aFailureChangesNothing() throws IOException {
    merge.refusal("--remove-inputs -o a.xml", ONE, "<l><p>2</p><p>1</p></l>");
    merge.refusal("--remove-inputs -o a.xml --strict", ONE, TWO + "<!--c-->");
    assertThat(merge.refusal("--remove-inputs", ONE, TWO)).contains("needs -o");
    assertThat(merge.refusal("--remove-inputs -o -", ONE, TWO)).contains("needs -o");
    assertThat(merge.names()).containsExactly("a.xml", "b.xml");
    assertThat(merge.file("a.xml")).hasContent(ONE);
  }
}
