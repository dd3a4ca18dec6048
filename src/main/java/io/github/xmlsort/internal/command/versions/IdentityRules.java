package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What tells the records of a document apart. An {@code <identify>} that matches an element gives
 * its identity. Without one, the keys of the rule that sorts the element do.
 */
public record IdentityRules(List<CompiledRule> sorting, List<CompiledRule> identifying) {
  public static final IdentityRules NONE = new IdentityRules(List.of(), List.of());

  public IdentityRules {
    for (CompiledRule rule : sorting) {
      rule.order()
          .refusePosition("where records are matched; name a value that stays with the record");
    }
  }

  /** Takes the identities that the rules carry. */
  public static IdentityRules of(List<CompiledRule> rules) {
    return new IdentityRules(rules, CompiledRule.identitiesOf(rules));
  }

  public boolean isEmpty() {
    return sorting.isEmpty() && identifying.isEmpty();
  }

  List<CompiledRule> all() {
    List<CompiledRule> all = new ArrayList<>(sorting);
    all.addAll(identifying);
    return all;
  }

  /** Returns what applies {@code -i} and {@code -s} to a value, as {@code uniq} does. */
  UnaryOperator<String> valueEditor() {
    Rule first = sorting.isEmpty() ? Rule.of("*") : sorting.get(0).rule();
    if (!first.ignoreCase() && !first.normalizeSpace()) {
      return UnaryOperator.identity();
    }
    KeyEncoder encoder =
        KeyOrder.of(List.of(Key.of(".")), first.ignoreCase(), first.normalizeSpace()).newEncoder();
    return value -> encoder.text(0, new Bytes[] {Bytes.of(value)});
  }
}
