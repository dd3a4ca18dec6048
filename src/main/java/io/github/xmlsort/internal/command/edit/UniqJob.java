package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.Fingerprint;
import io.github.xmlsort.rule.Key;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops records that repeat the one before them.
 *
 * @param count the attribute for the length of each run, if one is wanted
 * @param incremental whether a record that has that attribute counts as so many
 */
public record UniqJob(
    Keep keep, @Nullable NewAttribute count, boolean incremental, boolean dropEmpty)
    implements EditJob {

  /** As the only key of a rule, this very object says that whole records are compared. */
  public static final Key WHOLE_RECORD = Key.of("name()");

  /** Which records of a run stay. */
  public enum Keep {
    FIRST,
    LAST,
    BOTH
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return new Uniq(
        this, comparesWhole(rule) ? new Fingerprint(rule.rule()) : null, context.diagnostics());
  }

  @Override
  public ListProcessor innerProcessor(SortContext context, CompiledRule rule) throws IOException {
    if (count != null) {
      throw new IOException(
          "counts cannot be added to records inside other records; run uniq once for each level");
    }
    return processor(context, rule);
  }

  @Override
  public boolean drops(CompiledRule rule) {
    return true;
  }

  @Override
  public List<NewAttribute> newAttributes() {
    return count == null ? List.of() : List.of(count);
  }

  @SuppressWarnings("ReferenceEquality") // a user's own name() is an ordinary key
  private static boolean comparesWhole(CompiledRule rule) {
    return rule.rule().keys().get(0) == WHOLE_RECORD;
  }
}
