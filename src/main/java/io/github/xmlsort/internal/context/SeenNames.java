package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.xml.tape.Content;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** A sample of local names from the input, attributes with an {@code @}, for "did you mean". */
public final class SeenNames implements Serializable {
  private static final long serialVersionUID = 1;

  /** A path that matches late or never must not slow the whole of a large file. */
  private static final int MAX_TAGS = 50_000;

  private static final int MAX_NAMES = 2_000;
  private static final int MAX_NAME_LENGTH = 200;

  /** Each name, with the number of the tag in which it was first seen. */
  private final LinkedHashMap<String, Integer> names = new LinkedHashMap<>();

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
    return names.keySet();
  }

  void addAll(SeenNames other) {
    for (String name : other.names()) {
      add(name);
    }
  }

  void closeIfFull(SeenNames earlier) {
    tags = earlier.tags < MAX_TAGS ? 0 : MAX_TAGS;
  }

  /** Takes from a later range of the same document the names that one reader would have taken. */
  void join(SeenNames range) {
    for (Map.Entry<String, Integer> name : range.names.entrySet()) {
      if (tags + name.getValue() <= MAX_TAGS) {
        add(name.getKey(), tags + name.getValue());
      }
    }
    tags = Math.min(MAX_TAGS, tags + range.tags);
  }

  private void add(String name) {
    add(name, tags);
  }

  private void add(String name, int tag) {
    if (names.size() < MAX_NAMES && name.length() <= MAX_NAME_LENGTH) {
      names.putIfAbsent(name, tag);
    }
  }
}
