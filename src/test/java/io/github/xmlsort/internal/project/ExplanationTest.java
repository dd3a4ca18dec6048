package io.github.xmlsort.internal.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.rule.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  @Test
  void wordsTestsForAPartAndForAbsence() {
    assertThat(
            Explanation.ofCompiled(
                CompiledRule.of(List.of(Rule.of("p[not(@a)][contains(@*,'x')]")))))
        .startsWith("Sort each <p> (without the attribute a, with an attribute containing 'x') at");
  }

  @Test
  void saysAllThatRulesHold() {
    Rule first =
        Rule.of(
                "/l/p[@a='1']|{u}q",
                "./td[2]|@x:y,field(2),num(de),desc,missing(last);name(),order(A|b)")
            .withIgnoreCase(true)
            .withUnique(true)
            .withGather(true)
            .withComments(Rule.Comments.ATTACH)
            .withRecursive(true)
            .withSortAttributes(true);
    Rule second = Rule.of("*").withBlankLines(Rule.BlankLines.SPLIT);
    assertThat(Explanation.ofCompiled(CompiledRule.of(List.of(first, second))))
        .isEqualTo(
            """
        Sort each <p> (with the attribute a set to '1') directly in <l> at the root, together with \
        each <q> in the namespace u at any depth
          by the text of the first <td> (number 2 among such siblings) directly in the record, or \
        else the attribute y with the prefix x of the record or the nearest element in it that \
        has one, piece 2 when split at ';', in lower case
            as a number of the locale de, descending, empty values last
          then by the name of the record, in lower case
            in the order a, b and then all other values, ascending
          Of records with equal keys only the first is kept.
          All records of one parent form one list, whatever stands between them.
          Comments move with their records.
          White space between records stays in place.
          Records inside records are sorted too.
          The attributes in each record are sorted by name.

        Sort each element at any depth
          by the text of the record
            as text, by Unicode code point, ascending
          Records with equal keys keep their order.
          Each run of records is a list of its own: other content ends it.
          Comments stay in place and end a list.
          White space between records stays in place, and a blank line ends a list.

        An element belongs to the first rule that matches it. Inner lists are sorted first.
        """);
  }
}
