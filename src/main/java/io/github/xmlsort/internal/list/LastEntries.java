package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.key.order.KeyOrder;
import io.github.xmlsort.internal.key.order.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a sorted list without those whose key comes again, for {@code -u --keep last}.
 *
 * <p>A droppable entry is a <i>candidate</i> until the next droppable one or the next key shows
 * whether it stays. Entries that cannot be dropped must not overtake it, and there may be any
 * number of them, so they wait in a spool.
 */
final class LastEntries implements Entries {
  private final Entries source;
  private final KeySequence keys;
  private final SortContext context;
  private final UniqueEntries.Observer observer;

  /** The key and unmarked payload of the candidate, or else of the current entry. */
  private final Bytes held = new Bytes();

  private int keyLength;
  private boolean hasCandidate;

  /** Is made when first needed, since a document may have millions of lists. */
  private @Nullable Spool waiting;

  // Where the source stands
  private boolean taken = true;
  private boolean atNewKey;
  private boolean atEnd;

  LastEntries(
      Entries sorted, KeyOrder order, SortContext context, UniqueEntries.Observer observer) {
    this.source = sorted;
    this.keys = new KeySequence(order);
    this.context = context;
    this.observer = observer;
  }

  @Override
  public boolean next() throws IOException {
    while (true) {
      if (!hasCandidate && waiting != null && !waiting.isEmpty()) {
        holdNextOf(waiting);
        return true;
      }
      if (taken) {
        advance();
      }
      if (hasCandidate) {
        if (judgeCandidate()) {
          return true;
        }
      } else if (atEnd) {
        closeSpool();
        return false;
      } else {
        holdSource();
        hasCandidate = UniqueEntries.isDroppable(source);
        if (!hasCandidate) {
          return true;
        }
      }
    }
  }

  private void advance() throws IOException {
    taken = false;
    atEnd = !source.next();
    atNewKey = atEnd || keys.next(source.array(), source.keyOffset(), source.keyLength()) != 0;
  }

  /** Tells whether the source's entry shows that the candidate stays. */
  private boolean judgeCandidate() throws IOException {
    if (!atNewKey && !UniqueEntries.isDroppable(source)) {
      spoolSource();
      return false;
    }
    hasCandidate = false;
    observer.see(this, !atNewKey);
    if (!atNewKey) {
      context.diagnostics().markChanged();
    }
    return atNewKey;
  }

  private void holdSource() {
    keyLength = source.keyLength();
    held.clear();
    held.write(source.array(), source.keyOffset(), keyLength);
    held.write(source.array(), source.payloadOffset(), unmarkedLength());
    taken = true;
  }

  private void spoolSource() throws IOException {
    if (waiting == null) {
      waiting = context.workspace().newSpool();
    }
    waiting.writeNumber(source.keyLength());
    waiting.writeNumber(unmarkedLength());
    waiting.write(source.array(), source.keyOffset(), source.keyLength());
    waiting.write(source.array(), source.payloadOffset(), unmarkedLength());
    taken = true;
  }

  private void holdNextOf(Spool spool) throws IOException {
    keyLength = (int) spool.readNumber();
    held.clear();
    spool.transferTo(held, keyLength + spool.readNumber());
  }

  private void closeSpool() {
    if (waiting != null) {
      waiting.close();
      waiting = null;
    }
  }

  private int unmarkedLength() {
    return source.payloadLength() - 1;
  }

  @Override
  public byte[] array() {
    return held.array();
  }

  @Override
  public int keyOffset() {
    return 0;
  }

  @Override
  public int keyLength() {
    return keyLength;
  }

  @Override
  public int payloadOffset() {
    return keyLength;
  }

  @Override
  public int payloadLength() {
    return held.length() - keyLength;
  }
}
