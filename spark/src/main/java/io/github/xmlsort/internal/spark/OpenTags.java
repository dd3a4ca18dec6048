package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.engine.DocumentListener;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Follows the start tags outside the records of a split, which a part has to repeat. */
final class OpenTags implements DocumentListener {
  /** So many elements were closed that were open before, and these start tags are new. */
  record Change(int closed, List<String> opened) implements Serializable {
    List<String> applyTo(List<String> before) {
      if (closed == 0 && opened.isEmpty()) {
        return before;
      }
      List<String> after = new ArrayList<>(before.subList(0, before.size() - closed));
      after.addAll(opened);
      return after;
    }
  }

  private final List<String> opened = new ArrayList<>();
  private final Bytes tag = new Bytes();
  private int closed;

  /** Returns the end tags for these start tags. */
  static String closing(List<String> tags) {
    StringBuilder text = new StringBuilder();
    for (int i = tags.size() - 1; i >= 0; i--) {
      MarkupScanner scanner = MarkupScanner.of(tags.get(i));
      text.append("</").append(scanner.text(1, scanner.nameEnd(1))).append('>');
    }
    return text.toString();
  }

  Change change() {
    return new Change(closed, List.copyOf(opened));
  }

  @Override
  public void outside(Tape tape, int token, Locator locator) throws IOException {
    if (tape.kind(token) == Kind.START) {
      tag.clear();
      tape.copy(token, token + 1, tag);
      opened.add(tag.toString());
    } else if (tape.kind(token) == Kind.END && opened.isEmpty()) {
      closed++;
    } else if (tape.kind(token) == Kind.END) {
      opened.remove(opened.size() - 1);
    }
  }

  @Override
  public void startRecord(Entry entry) {}
}
