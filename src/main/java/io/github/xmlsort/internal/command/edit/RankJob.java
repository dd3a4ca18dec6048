package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.key.CompiledRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts each list by the value, and says in each record where it stands. There is one rule, whose
 * keys are the paths of the value and of any weight.
 *
 * @param weight is set for {@link Mode#WEIGHTED} alone
 */
public record RankJob(
    NumberKey value,
    Mode mode,
    @Nullable NumberKey weight,
    NewAttribute attribute,
    FigureFormat format)
    implements EditJob {

  /** What is said of a record. Above and below are places in the sorted list. */
  public enum Mode {
    /** The share of the records that are at or below it. */
    PERCENTILE,
    /** One more than the number of records above it. */
    RANK,
    /** The share of all weight that the records at or below it have. */
    WEIGHTED
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return new Ranking(this, context, rule);
  }

  @Override
  public List<NewAttribute> newAttributes() {
    return List.of(attribute);
  }
}
