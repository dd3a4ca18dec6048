package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.syntax.RecordPath;
import io.github.xmlsort.rule.Rule;
import java.util.List;

/**
 * What the name of a record's next sibling says of its list, before the engine has seen either.
 * Both questions may be answered with no: that costs only time.
 */
final class Outlook {
  private final List<CompiledRule> rules;
  private boolean namesakesContinue = true;
  private boolean strangersEnd = true;

  Outlook(List<CompiledRule> rules) {
    this.rules = rules;
    for (CompiledRule compiled : rules) {
      Rule rule = compiled.rule();
      namesakesContinue &=
          !compiled.path().tellsNamesakesApart() && rule.blankLines() != Rule.BlankLines.SPLIT;
      // Which comments a list's last record takes along depends on whether a record follows.
      strangersEnd &= !rule.gather() && rule.comments() != Rule.Comments.ATTACH;
    }
  }

  /** Tells whether the sibling is sure to join the list, if only white space is between them. */
  boolean continues(Name record, Name sibling) {
    return namesakesContinue && record.equals(sibling);
  }

  /** Tells whether the list is sure to end before the sibling, whatever is between them. */
  boolean ends(Name record, Name sibling) {
    if (!strangersEnd || record.equals(sibling)) {
      return false;
    }
    for (CompiledRule rule : rules) {
      RecordPath path = rule.path();
      if (path.allowsLocalName(record.pathLocal) && path.allowsLocalName(sibling.pathLocal)) {
        return false;
      }
    }
    return true;
  }
}
