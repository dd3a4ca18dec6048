package io.github.xmlsort.internal.engine.list;

import static io.github.xmlsort.testing.Sorts.check;
import static io.github.xmlsort.testing.Sorts.sort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.report.Message;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListsTest {
  private static final Rule P = Rule.of("p", ".");
  private static final Rule ATTACH = P.withComments(Rule.Comments.ATTACH);

  @Test
  void commentsTravelWithTheirRecordAndHeadingsStay() throws IOException {
    assertThat(
            sort(
                "<l>\n<!--head-->\n\n<!--c-->\n<p>c</p>\n<p>b</p> <!--b-->\n<!--a--><p>a</p>\n<!--end-->\n</l>",
                ATTACH))
        .isEqualTo(
            "<l>\n<!--head-->\n\n<!--a--><p>a</p>\n<p>b</p> <!--b-->\n<!--c-->\n<p>c</p>\n<!--end-->\n</l>");
  }

  @Test
  void aCommentAfterATrailingCommentOfTwoLinesGoesWithIt() throws IOException {
    assertThat(sort("<l><p>b</p><!--1\n2--> <!--3-->\n\n<p>a</p></l>", ATTACH))
        .isEqualTo("<l><p>a</p>\n\n<p>b</p><!--1\n2--> <!--3--></l>");
  }

  @Test
  void aCommentThatOpensAGroupIsAHeadingAndNeedsNoNote() throws IOException {
    Rule rule = P.withComments(Rule.Comments.HEADINGS);
    String document =
        "<l><!--1-->\n<p>d</p>\n<!--c-->\n<p>c</p>\n\n<!--2-->\n<!--b-->\n<p>b</p>\n<p>a</p></l>";
    assertThat(sort(document, rule))
        .isEqualTo(
            "<l><!--1-->\n<!--c-->\n<p>c</p>\n<p>d</p>\n\n<!--2-->\n<p>a</p>\n<!--b-->\n<p>b</p></l>");
    assertThat(notes(document, rule)).isEmpty();
  }

  @Test
  void aSkippedElementMovesButNothingInItDoes() throws IOException {
    Rule any = Rule.of("*", "name()").withRecursive(true).withSortAttributes(true).withSkip("s");
    assertThat(sort("<l><s b='' a=''><z b='' a=''/><y/></s><a b='' a=''/></l>", any))
        .isEqualTo("<l><a a='' b=''/><s b='' a=''><z b='' a=''/><y/></s></l>");
    assertThat(sort("<l><s><p>a</p><p>b</p></s></l>", P.withSkip("s"), Rule.of("p", ".,desc")))
        .isEqualTo("<l><s><p>b</p><p>a</p></s></l>");
  }

  @Test
  void mixedContentIsKeptByTextAnywhereInARecordAndElsewhereByTextBefore() throws IOException {
    Rule any = Rule.of("*", "name()").withRecursive(true).withMixed(Rule.Mixed.KEEP);
    assertThat(sort("<l><z/><y/> and <x><c/><b/>!</x><w><c/><b/></w></l>", any))
        .isEqualTo("<l><y/><z/> and <x><c/><b/>!</x><w><b/><c/></w></l>");
    assertThat(
            sort(
                "<l xml:space='preserve'><z><c/><b/></z><y xml:space='default'><c/><b/></y></l>",
                any))
        .isEqualTo(
            "<l xml:space='preserve'><z><c/><b/></z><y xml:space='default'><b/><c/></y></l>");
  }

  @Test
  void rulesWithDifferentOptionsShareAParent() throws IOException {
    assertThat(
            sort(
                "<l><p>2</p><q>d</q><q>c</q><p>1</p><q>b</q><q>a</q></l>",
                P.withGather(true),
                Rule.of("q")))
        .isEqualTo("<l><p>1</p><q>c</q><q>d</q><p>2</p><q>a</q><q>b</q></l>");
  }

  @Test
  void attributesTradePlacesAroundTheirWhiteSpace() throws IOException {
    assertThat(
            sort(
                "<l z='' a=''><p z='1'\n b = \"'\" xmlns:x='u'  xmlnsa='' xmlns='v' ><c b='' a=''/></p></l>",
                P.withSortAttributes(true)))
        .isEqualTo(
            "<l z='' a=''><p xmlns='v'\n xmlns:x='u' b = \"'\"  xmlnsa='' z='1' ><c a='' b=''/></p></l>");
  }

  @Test
  void sortingAttributesDoesNotChangeWhichOneIsTheKey() throws IOException {
    Rule rule = Rule.of("p", "@k").withSortAttributes(true);
    assertThat(sort("<l xmlns:a='a' xmlns:b='b'><p b:k='1' a:k='9'/><p k='5'/></l>", rule))
        .isEqualTo("<l xmlns:a='a' xmlns:b='b'><p k='5'/><p a:k='9' b:k='1'/></l>");
  }

  @Test
  void nothingChangesWhileSortingIsSwitchedOff() throws IOException {
    String off =
        "<!-- xmlsort:off because it matters --><p b='' a=''>2</p><p>1</p><!--xmlsort:on-->";
    assertThat(
            sort("<l>" + off + "<p>2</p><p>1</p></l>", P.withSortAttributes(true).withGather(true)))
        .isEqualTo("<l>" + off + "<p>1</p><p>2</p></l>");
  }

  @Test
  void anUnreadableNumberNeitherDropsAZeroNorIsDropped() throws IOException {
    assertThat(
            sort(
                "<l><p>x</p> <p>0</p> <p>x</p> <p>0.0</p> <p/> <p/></l>",
                Rule.of("p", ".,num").withUnique(true)))
        .isEqualTo("<l><p>x</p> <p>0</p> <p>x</p> <p/> <p/></l>");
  }

  @Test
  void aBlankLineInTextEndsAGatheredListToo() throws IOException {
    Rule rule = P.withGather(true).withBlankLines(Rule.BlankLines.SPLIT);
    assertThat(sort("<l><p>d</p>,\n<p>c</p>.\r\n \r\n<p>b</p>,<p>a</p></l>", rule))
        .isEqualTo("<l><p>c</p>,\n<p>d</p>.\r\n \r\n<p>a</p>,<p>b</p></l>");
  }

  @Test
  void droppingNeverJoinsTextIntoSomethingForbidden() throws IOException {
    Rule rule = P.withGather(true).withUnique(true);
    assertThatThrownBy(() -> sort("<l><p>a</p>]]<p>a</p>></l>", rule)).hasMessageContaining("]]>");
    assertThat(sort("<l><p>a</p>]]<p>a</p> ></l>", rule)).isEqualTo("<l><p>a</p>]] ></l>");
  }

  @Test
  void aKeyThatMatchesNothingMayNotDrop() {
    assertThatThrownBy(
            () -> sort("<l><p g='' name='1'/></l>", Rule.of("p", "@g;@nmae").withUnique(true)))
        .hasMessageContainingAll("'@nmae'", "did you mean '@name'?");
  }

  @Test
  void aSplitListIsNotedOnceWithTheOptionThatJoinsIt() throws IOException {
    assertThat(notes("<l><p/>\n<!--c--><p/><!--c--><p/></l>", P))
        .singleElement()
        .satisfies(
            note ->
                assertThat(note.toString())
                    .startsWith("2:9: note: ")
                    .contains("withComments(Rule.Comments.ATTACH)", "2 times"));
    assertThat(notes("<l><p/><!--c--><x/><p/></l>", P).get(0).text()).contains("withGather(true)");
    assertThat(notes("<l><p/>\n<!--c-->\n\n<p/></l>", ATTACH).get(0).text())
        .contains("withGather(true)");
    assertThat(notes("<l><p/><x/>\n\n<p/></l>", P.withBlankLines(Rule.BlankLines.SPLIT))).isEmpty();
    assertThat(notes("<l><x/><p/><p/><x/><g><p/></g></l>", P)).isEmpty();
  }

  @Test
  void aCheckListsTheFirstMisplacedRecordsInDocumentOrder() throws IOException {
    String document =
        "<l><g k='2'/>\n<g k='1'><p>b</p>\n<p>a</p></g>" + "\n<p>2</p><p>1</p>".repeat(20) + "</l>";
    List<Message> misplaced = check(document, Rule.of("g", "@k"), P).misplaced();
    assertThat(misplaced).hasSize(10);
    assertThat(misplaced.get(0)).hasToString("2:1: not sorted: '1' belongs before '2'");
    assertThat(misplaced.get(1)).hasToString("3:1: not sorted: 'a' belongs before 'b'");
  }

  @Test
  void theNoteNamesWhatSplitsTheList() throws IOException {
    assertThat(note("<l><p/><!--c--><hr/><br/><p/></l>", P)).startsWith("the element 'hr' ");
    assertThat(note("<l><p/>\n and&#9;so <p/></l>", P)).startsWith("the text 'and\\tso' ");
    assertThat(note("<l><p/><?pi?><p/></l>", P)).startsWith("a processing instruction ");
    assertThat(note("<l><p/><q/><q/><p/></l>", P, Rule.of("q"))).startsWith("the element 'q' ");
  }

  @Test
  void aRuleThatCanMoveNothingSaysWhy() throws IOException {
    String document = "<l><g><p/></g><g><p/></g></l>";
    assertThat(note(document, Rule.of("l"))).contains("'l'", "only the root");
    assertThat(note(document, Rule.of("*"))).contains("the root", "ecursive");
    assertThat(note(document, P)).contains("'p'", "the only one in its parent");
    assertThat(note(document, Rule.of("l/*"), Rule.of("g"))).contains("'g'", "an earlier rule");
  }

  @Test
  void aRuleThatHasWorkOrMayGetSomeIsLeftInPeace() throws IOException {
    assertThat(notes("<l><p/></l>", P)).isEmpty();
    assertThat(notes("<l><g><p/></g><g><p/></g></l>", P, Rule.of("g"))).isEmpty();
    assertThat(notes("<l><p/><p/></l>", Rule.of("*").withRecursive(true))).isEmpty();
    assertThat(notes("<l b='' a=''/>", Rule.of("l").withSortAttributes(true))).isEmpty();
    assertThat(notes("<l><!--xmlsort:off--><p/><p/></l>", P)).isEmpty();
  }

  @Test
  void aStarThatMovesWordsIsNotedWhereverTheTextStands() throws IOException {
    Rule any = Rule.of("*", "name()").withRecursive(true);
    assertThat(note("<l><p>Do <i>not</i> <b>ever</b></p></l>", any)).contains("among text");
    assertThat(note("<p><i>Not</i> <b>ever</b> again</p>", any)).contains("among text");
    assertThat(notes("<p>Do <b>not</b> <i>ever</i></p>", any)).isEmpty();
    assertThat(notes("<l><p><i>a</i> <b>b</b></p><q>text</q></l>", any)).isEmpty();
    assertThat(notes("<p>Do <i>not</i> <b>ever</b></p>", Rule.of("i|b", "name()"))).isEmpty();
  }

  private static String note(String document, Rule... rules) throws IOException {
    List<Message> notes = notes(document, rules);
    assertThat(notes).extracting(Message::kind).containsExactly(Message.Kind.NOTE);
    return notes.get(0).text();
  }

  private static List<Message> notes(String document, Rule... rules) throws IOException {
    return check(document, rules).warnings();
  }
}
