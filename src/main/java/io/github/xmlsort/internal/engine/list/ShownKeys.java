package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.ReferenceOrder;
import java.util.StringJoiner;

/**
 * Words the message about a misplaced record, as in "'Ann' belongs before 'Bob'". It keeps the
 * previous values as the document spells them, since encoded keys cannot be shown.
 */
public final class ShownKeys {
  private final KeyOrder order;
  private final KeyEncoder encoder;
  private final Bytes[] previous;
  private boolean previousIsLacked;

  public ShownKeys(KeyOrder order) {
    this.order = order;
    this.encoder = order.newEncoder();
    this.previous = new Bytes[order.paths().size()];
    for (int i = 0; i < previous.length; i++) {
      previous[i] = new Bytes();
    }
  }

  public void remember(Entry entry) {
    previousIsLacked = order.reference() != null && ReferenceOrder.isLacked(entry.key());
    for (int i = 0; i < previous.length; i++) {
      previous[i].set(entry.values()[i]);
    }
  }

  void forget() {
    for (Bytes value : previous) {
      value.release();
    }
  }

  /** Says that this record should come before the one remembered. */
  public String disorder(Entry entry) {
    if (order.endsInContent() && hasSameValues(entry)) {
      return of(entry) + " belongs before an equal record, by their comments";
    }
    String text = of(entry) + " belongs before " + of(previous);
    ReferenceOrder like = order.reference();
    if (like == null) {
      return text;
    }
    if (ReferenceOrder.isLacked(entry.key())) {
      return text + " by key, since " + like.fileName() + " has neither";
    }
    return text + (previousIsLacked ? ", which is not in " : ", as in ") + like.fileName();
  }

  public String of(Entry entry) {
    return of(entry.values());
  }

  private boolean hasSameValues(Entry entry) {
    for (int i = 0; i < previous.length; i++) {
      if (!previous[i].contentEquals(entry.values()[i])) {
        return false;
      }
    }
    return true;
  }

  private String of(Bytes[] values) {
    StringJoiner keys =
        order.keyCount() > 1 ? new StringJoiner(", ", "(", ")") : new StringJoiner("");
    for (int key = 0; key < order.keyCount(); key++) {
      keys.add(Quoting.shown(encoder.written(key, values)));
    }
    return keys.toString();
  }
}
