package io.github.xmlsort.internal.stax.engine;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Settings;
import java.util.List;

/** The rules and settings of a filter. */
public record FilterConfig(List<CompiledRule> rules, Settings settings) {
  boolean sortsAttributes() {
    return rules.stream().anyMatch(compiled -> compiled.rule().sortAttributes());
  }

  /** The caller's code stays on the caller's thread, whose locks and context it may rely on. */
  boolean allowsSideThread() {
    return settings.threads() > 1
        && rules.stream().noneMatch(compiled -> compiled.order().runsForeignCode());
  }
}
