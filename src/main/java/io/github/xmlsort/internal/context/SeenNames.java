package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.xml.tape.Content;
import java.util.LinkedHashSet;
import java.util.Set;

/** A sample of local names from the input, attributes with an {@code @}, for "did you mean". */
public final class SeenNames {
  /** A path that matches late or never must not slow the whole of a large file. */
  private static final int MAX_TAGS = 50_000;

  private static final int MAX_NAMES = 2_000;
  private static final int MAX_NAME_LENGTH = 200;

  private final Set<String> names = new LinkedHashSet<>();
  private int tags;

  SeenNames() {}

  public void addElement(Content content, int tag) {
    if (tags < MAX_TAGS) {
      tags++;
      add(content.localName(tag));
    }
  }

  public void addAttributes(Content content, int tag) {
    for (int i = 0; tags < MAX_TAGS && i < content.attributeCount(tag); i++) {
      tags++;
      int attribute = content.attribute(tag, i);
      if (!content.isNamespaceDeclaration(attribute)) {
        add("@" + content.localName(attribute));
      }
    }
  }

  Set<String> names() {
    return names;
  }

  void addAll(SeenNames other) {
    for (String name : other.names) {
      add(name);
    }
  }

  private void add(String name) {
    if (names.size() < MAX_NAMES && name.length() <= MAX_NAME_LENGTH) {
      names.add(name);
    }
  }
}
