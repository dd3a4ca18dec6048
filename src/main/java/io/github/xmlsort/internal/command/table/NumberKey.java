package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.syntax.KeyAccess;
import io.github.xmlsort.internal.key.syntax.KeyParser;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.rule.Key;
import java.util.List;

/**
 * The parsed argument of {@code --value} or {@code --weight}, such as {@code price,num(de)}: the
 * path of a number in each record, and how to read it.
 *
 * @param path the bare path, for the rule; modifiers and warnings are a {@link NumberReader}'s job
 * @param order the whole key, from high to low unless it says {@code asc}
 * @param othersAreZero whether what is not a number counts as 0, rather than being skipped
 */
public record NumberKey(Key path, KeyOrder order, boolean othersAreZero) {
  /**
   * Throws a {@link UsageException}, which names the option, if the text is no good. Only a number
   * that {@code sorts} the records may say {@code desc}.
   */
  public static NumberKey parse(String option, String text, boolean sorts, boolean othersAreZero) {
    List<Key> keys = Key.parseAll(text);
    KeySpec spec = KeyAccess.spec(keys.get(0));
    boolean typed = spec.type().word().equals("num");
    if (keys.size() > 1
        || spec.isContent()
        || !(typed || spec.type().word().equals("alpha"))
        || (spec.descending() && !sorts)
        || spec.missing() != KeySpec.Missing.BY_TYPE) {
      throw new UsageException(
          option
              + " takes one path, and after it perhaps "
              + (sorts ? "asc, " : "")
              + "num(LOCALE), match(...), field(...) or default(...), not "
              + Quoting.shown(text));
    }
    Key numeric = typed ? keys.get(0) : keys.get(0).numeric();
    Key directed = KeyParser.saysAscending(text) ? numeric : numeric.descending();
    KeyOrder order = KeyOrder.of(List.of(directed), false, false);
    Key path = Key.of(spec.source().text());
    boolean needNotMatch = spec.edits().fallback() != null;
    return new NumberKey(needNotMatch ? path.defaultingTo("") : path, order, othersAreZero);
  }
}
