package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.xml.Content;
import org.jspecify.annotations.Nullable;

/** A test in a step's brackets, ready to be held against a start tag. */
final class AttributeMatcher {
  private final AttributeTest test;
  private final NameMatcher name;
  private final @Nullable Bytes wanted;
  private final boolean attributesByName;
  private final Bytes value = new Bytes();

  AttributeMatcher(AttributeTest test, boolean attributesByName) {
    this.test = test;
    this.name = new NameMatcher(test.name());
    this.wanted = test.value() == null ? null : Bytes.of(test.value());
    this.attributesByName = attributesByName;
  }

  boolean matches(Content content, int tag) {
    boolean found = test.partial() ? anyContains(content, tag) : hasValue(content, tag);
    return found != test.negated();
  }

  private boolean hasValue(Content content, int tag) {
    int attribute = name.findAttribute(content, tag, attributesByName);
    if (attribute == NameMatcher.NONE || wanted == null) {
      return attribute != NameMatcher.NONE;
    }
    value.clear();
    content.appendValue(attribute, value);
    return value.contentEquals(wanted);
  }

  private boolean anyContains(Content content, int tag) {
    String part = test.value();
    for (int i = 0; part != null && i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (name.matches(content, attribute)
          && !content.isNamespaceDeclaration(attribute)
          && content.value(attribute).contains(part)) {
        return true;
      }
    }
    return false;
  }
}
