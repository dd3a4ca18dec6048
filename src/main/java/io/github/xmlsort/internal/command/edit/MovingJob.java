package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.key.CompiledRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds to each record figures of the latest values in its list. There is one rule, whose key is the
 * path of the value.
 *
 * @param empty what stands for each figure until the window is full, {@linkplain
 *     NewAttribute#escaped escaped}; null to use the values there are
 * @param format null to write the median in full, and the others in the default format
 */
public record MovingJob(
    NumberKey value,
    int window,
    boolean median,
    @Nullable String empty,
    @Nullable FigureFormat format)
    implements EditJob {

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return new Moving(this, context.diagnostics(), rule);
  }

  @Override
  public List<NewAttribute> newAttributes() {
    NewAttribute mean = new NewAttribute("moving_mean");
    NewAttribute deviation = new NewAttribute("moving_stddev");
    return median
        ? List.of(mean, deviation, new NewAttribute("moving_median"))
        : List.of(mean, deviation);
  }
}
