package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules and settings of a filter.
 *
 * @param failure why it cannot work, which it throws when it is first used
 */
public record FilterConfig(
    List<CompiledRule> rules, Settings settings, @Nullable XmlSortException failure) {
  /** What is accepted is up to the caller's parser, so a filter need not wait for a second root. */
  public FilterConfig {
    settings = settings.withLenient(false);
  }

  boolean sortsAttributes() {
    return rules.stream().anyMatch(compiled -> compiled.rule().sortAttributes());
  }
}
