package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.testing.Sorts.check;
import static io.github.xmlsort.testing.Sorts.sort;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import org.junit.jupiter.api.Test;

/** The work that the reader leaves out inside a held record must change no result. */
class HeldRecordTest {
  private static final Rule OUTER = Rule.of("p", "@k");
  private static final Rule INNER = Rule.of("q", ".");
  private static final Rule BY_NAME = Rule.of("/l/p/*", "name();content()");

  /** Once both rules have matched, elements of other names may be passed over. */
  private static final String FIRST = "<p k='0'><q/></p>";

  @Test
  void recordsAndSwitchesAreFoundInsideElementsThatAreNoRecords() throws XmlSortException {
    String start = "<l>" + FIRST + "<p k='1'><a><b>x</b></a><a><b>";
    String end =
        "</b></a><a><!-- xmlsort:off --></a><a><!-- xmlsort:off --><q>2</q><q>1</q></a></p></l>";
    assertThat(sort(start + "<q>2</q><q>1</q>" + end, OUTER, INNER))
        .isEqualTo(start + "<q>1</q><q>2</q>" + end);
  }

  @Test
  void aPlainElementEndsAListAndGivesItsTextToAKey() throws XmlSortException {
    String late = "<p><q>2</q><a><b>z</b></a><q>1</q></p>";
    String early = "<p><q>2</q><a><b>y</b></a><q>1</q></p>";
    assertThat(sort("<l>" + FIRST + late + early + "</l>", Rule.of("p", "b"), INNER))
        .isEqualTo("<l>" + FIRST + early + late + "</l>");
  }

  @Test
  void aRecordOfManyTapesKeepsItsPlainElementsAndThePlacesAfterThem() throws XmlSortException {
    String start = "<l>" + FIRST + "<p k='1'>" + "<a><b>x</b></a>\n".repeat(30_000);
    String document = start + "<q>2</q><q>1</q></p></l>";
    assertThat(sort(document, OUTER, INNER)).isEqualTo(start + "<q>1</q><q>2</q></p></l>");
    assertThat(check(document, OUTER, INNER).misplaced())
        .singleElement()
        .satisfies(message -> assertThat(message.place().line()).isEqualTo(30_001));
  }

  @Test
  void aMistypedInnerPathStillGetsTheNearestName() throws XmlSortException {
    var report = check("<l><p k='1'/><p k='2'><a><author/></a></p></l>", OUTER, Rule.of("autor"));
    assertThat(report.warnings().get(0).text()).endsWith("did you mean 'author'?");
  }

  @Test
  void contentOrdersNamesakesAlsoIfTheirNamesAreSpelledInTwoWays() throws XmlSortException {
    String composed = "<\u00e9>2</\u00e9>";
    String decomposed = "<e\u0301>1</e\u0301>";
    String sorted =
        "<l><p k='1'><a>1</a><x:a xmlns:x='x'/><b/>" + decomposed + composed + "</p></l>";
    String given =
        "<l><p k='1'>" + composed + "<b/><x:a xmlns:x='x'/><a>1</a>" + decomposed + "</p></l>";
    assertThat(sort(given, OUTER, BY_NAME)).isEqualTo(sorted);
  }

  @Test
  void namesThatTieOnlyInOneCaseAreOrderedByContent() throws XmlSortException {
    assertThat(sort("<l><p k='1'><a/><A/></p></l>", OUTER, BY_NAME.withIgnoreCase(true)))
        .isEqualTo("<l><p k='1'><A/><a/></p></l>");
  }

  @Test
  void aCheckShowsTheContentThatSortingNeedNotRead() throws XmlSortException {
    assertThat(
            check("<l><p k='1'><b>x</b><a>y</a></p></l>", OUTER, BY_NAME).misplaced().get(0).text())
        .isEqualTo("('a', '<a>y</a>') belongs before ('b', '<b>x</b>')");
  }
}
