package io.github.xmlsort.internal.engine.list;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a sorted list without those that repeat an earlier key, for {@code -u}; {@link
 * LastEntries} is its twin for {@code --keep last}. Each payload must have been given to {@link
 * #mark}; the mark is not shown.
 */
public final class UniqueEntries extends FilteredEntries implements Marked {
  /** Is told of each record that could be dropped, in order, and whether it is. */
  public interface Observer {
    void see(Entries record, boolean dropped) throws IOException;
  }

  private final KeySequence keys;
  private final Diagnostics diagnostics;
  private final Observer observer;

  private UniqueEntries(
      Entries sorted, KeyOrder order, Diagnostics diagnostics, Observer observer) {
    super(sorted);
    this.keys = new KeySequence(order);
    this.diagnostics = diagnostics;
    this.observer = observer;
  }

  /** Returns the entries that the rule keeps. */
  public static Entries of(
      Entries sorted, CompiledRule rule, SortContext context, Observer observer) {
    return rule.rule().keep() == Rule.Keep.LAST
        ? new LastEntries(sorted, rule.order(), context, observer)
        : new UniqueEntries(sorted, rule.order(), context.diagnostics(), observer);
  }

  /**
   * Appends what a sort or a merge must carry to tell repeats: the entry's identity, and then a
   * byte that is 0 if it cannot be dropped, and else the length of the whole mark.
   */
  public static void mark(Bytes payload, Entry entry) {
    String identity = entry.isDroppable() ? entry.identity() : "";
    for (int i = 0; i < identity.length(); i++) {
      payload.write(identity.charAt(i));
    }
    payload.write(entry.isDroppable() ? identity.length() + 1 : 0);
  }

  /** Returns the identity in the mark that ends here, or null if its entry cannot be dropped. */
  public static @Nullable String identityBefore(byte[] array, int end) {
    int length = array[end - 1];
    if (length <= 1) {
      return length == 0 ? null : "";
    }
    return new String(array, end - length, length - 1, ISO_8859_1);
  }

  public static int lengthOfMarkBefore(byte[] array, int end) {
    return Math.max(1, array[end - 1]);
  }

  @Override
  public boolean next() throws IOException {
    while (source.next()) {
      String identity = identityBefore(array(), markedEnd());
      keys.next(array(), keyOffset(), keyLength());
      boolean repeat = identity != null && keys.isRepeat(identity);
      if (identity != null) {
        observer.see(this, repeat);
      }
      if (!repeat) {
        return true;
      }
      diagnostics.markDropped();
    }
    return false;
  }

  @Override
  public int payloadLength() {
    return source.payloadLength() - lengthOfMarkBefore(array(), markedEnd());
  }

  @Override
  public int markedLength() {
    return source.payloadLength();
  }

  private int markedEnd() {
    return source.payloadOffset() + source.payloadLength();
  }
}
