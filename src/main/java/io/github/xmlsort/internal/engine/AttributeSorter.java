package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.engine.AttributeOrder.Ranked;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.TagFormat;
import io.github.xmlsort.internal.xml.TagFormat.Span;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the attributes of a start tag. Only the attributes move: the white space between them, and
 * so any line breaks, stay where they are.
 */
final class AttributeSorter {
  private final TagFormat format;

  /** By rule; null for one that sorts no attributes. */
  private final List<@Nullable AttributeOrder> orders = new ArrayList<>();

  private final List<Ranked> attributes = new ArrayList<>();
  private final Bytes sortedTag = new Bytes();

  AttributeSorter(TagFormat format, List<CompiledRule> rules) {
    this.format = format;
    for (CompiledRule compiled : rules) {
      orders.add(compiled.rule().sortAttributes() ? new AttributeOrder(compiled.rule()) : null);
    }
  }

  /** Returns the tag's new stored bytes, or null if its attributes are in this rule's order. */
  @Nullable Bytes sort(Tape tape, int token, int rule) {
    AttributeOrder order = orders.get(rule);
    if (order == null || tape.content().attributeCount(tape.item(token)) < 2) {
      return null;
    }
    byte[] stored = tape.stored().array();
    List<Span> spans = format.attributes(stored, tape.start(token), tape.end(token));
    attributes.clear();
    for (Span span : spans) {
      attributes.add(order.rank(stored, span));
    }
    if (isSorted()) {
      return null;
    }
    attributes.sort(null);
    sortedTag.clear();
    int at = tape.start(token);
    for (int i = 0; i < spans.size(); i++) {
      Span moved = attributes.get(i).span();
      sortedTag.write(stored, at, spans.get(i).start() - at);
      sortedTag.write(stored, moved.start(), moved.end() - moved.start());
      at = spans.get(i).end();
    }
    sortedTag.write(stored, at, tape.end(token) - at);
    return sortedTag;
  }

  private boolean isSorted() {
    for (int i = 1; i < attributes.size(); i++) {
      if (attributes.get(i - 1).compareTo(attributes.get(i)) > 0) {
        return false;
      }
    }
    return true;
  }
}
