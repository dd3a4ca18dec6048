package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import java.io.IOException;
import java.util.List;

/** Lists each record's line, and its keys after their modifiers. */
public final class KeysJob extends TableJob {
  private final KeyOrder order;
  private final KeyEncoder keys;
  private final boolean namesFiles;

  public KeysJob(CompiledRule rule, TableStyle style, boolean namesFiles) {
    super(rule, style);
    this.namesFiles = namesFiles;
    this.order = rule.order();
    this.keys = order.newEncoder();
  }

  @Override
  List<String> columns() {
    return columns(namesFiles ? List.of("file", "line") : List.of("line"), order, List.of());
  }

  @Override
  void add(Entry entry, SortContext context, Table table) throws IOException {
    if (namesFiles) {
      table.text(entry.place().file());
    }
    table.count(entry.place().line());
    for (int key = 0; key < order.keyCount(); key++) {
      table.text(keys.value(key, entry.values()));
    }
    table.endRow();
  }
}
