package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.key.order.KeyOrder;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule with its path parsed and its key types looked up. Immutable and shared by runs. */
public record CompiledRule(Rule rule, RecordPath path, @Nullable RecordPath skip, KeyOrder order) {
  public static CompiledRule of(Rule rule) {
    String skip = rule.skip();
    return new CompiledRule(
        rule,
        RecordPath.parse(rule.record()),
        skip == null ? null : RecordPath.parse(skip),
        KeyOrder.of(rule));
  }

  public static List<CompiledRule> of(List<Rule> rules) {
    List<CompiledRule> compiled = new ArrayList<>();
    for (Rule rule : rules) {
      compiled.add(of(rule));
    }
    return List.copyOf(compiled);
  }
}
