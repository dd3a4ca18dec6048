package io.github.xmlsort;

import io.github.xmlsort.internal.document.Processor;

/** Lets the tests reach what is behind a sorter. */
public final class Internals {
  private Internals() {}

  public static Processor processorOf(XmlSorter sorter) {
    return sorter.plainProcessor();
  }
}
