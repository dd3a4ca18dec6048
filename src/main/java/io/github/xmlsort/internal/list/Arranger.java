package io.github.xmlsort.internal.list;

import java.io.IOException;

/**
 * Decides what goes into the places of one list after another. Each record brings one place, which
 * must be filled or dropped by the end of the list. What is settled early is written early.
 */
public interface Arranger {
  void add(Entry entry, Places places) throws IOException;

  void endList(Places places) throws IOException;
}
