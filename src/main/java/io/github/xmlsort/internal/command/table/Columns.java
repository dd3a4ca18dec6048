package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.key.KeyOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The columns of a table: one for each key, between those whose names are fixed. */
record Columns(List<String> before, KeyOrder keys, List<String> after) {
  /** Names each key by its path. With {@code distinct}, one whose name is taken gets a number. */
  List<String> names(boolean distinct) {
    Set<String> taken = new HashSet<>(before);
    taken.addAll(after);
    List<String> names = new ArrayList<>(before);
    for (int key = 0; key < keys.keyCount(); key++) {
      String name = keys.label(key);
      for (int number = 2; distinct && !taken.add(name); number++) {
        name = keys.label(key) + "_" + number;
      }
      names.add(name);
    }
    names.addAll(after);
    return names;
  }
}
