package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules and settings of a filter.
 *
 * @param failure the error that makes these settings unusable, if any; the filter throws it on
 *     first use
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
