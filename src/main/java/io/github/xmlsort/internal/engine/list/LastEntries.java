package io.github.xmlsort.internal.engine.list;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a sorted list without those whose key and identity come again, for {@code -u
 * --keep last}.
 *
 * <p>Only the end of a group of entries with one key shows which of them stay. A group may have any
 * size, so it waits in a spool.
 */
final class LastEntries implements Entries, Marked {
  private final Entries source;
  private final KeySequence keys;
  private final SortContext context;
  private final UniqueEntries.Observer observer;

  /** The key and the marked payload of the current entry. */
  private final Bytes held = new Bytes();

  private int keyLength;

  /** Is made when first needed, since a document may have millions of lists. */
  private @Nullable Spool group;

  /** For each identity in the group, the index of its last entry. */
  private Map<String, Long> lastIndex = new HashMap<>();

  private long groupSize;
  private long nextIndex;
  private boolean sourceEnded;

  LastEntries(
      Entries sorted, KeyOrder order, SortContext context, UniqueEntries.Observer observer) {
    this.source = sorted;
    this.keys = new KeySequence(order);
    this.context = context;
    this.observer = observer;
  }

  @Override
  public boolean next() throws IOException {
    while (nextIndex < groupSize || readGroup()) {
      if (groupSize > 1) {
        holdNextOf(requireNonNull(group));
      }
      long index = nextIndex++;
      String identity = heldIdentity();
      if (identity == null) {
        return true;
      }
      boolean dropped = groupSize > 1 && index != requireNonNull(lastIndex.get(identity));
      observer.see(this, dropped);
      if (!dropped) {
        return true;
      }
      context.diagnostics().markDropped();
    }
    if (group != null) {
      group.close();
      group = null;
    }
    return false;
  }

  /** Reads the entries of the next key. One that is alone, as most are, skips the spool. */
  private boolean readGroup() throws IOException {
    if (groupSize == 0) {
      nextHasSameKey();
    }
    if (sourceEnded) {
      return false;
    }
    holdSource();
    nextIndex = 0;
    for (groupSize = 1; nextHasSameKey(); groupSize++) {
      if (groupSize == 1) {
        lastIndex = new HashMap<>();
        spoolHeld(0);
      }
      holdSource();
      spoolHeld(groupSize);
    }
    return true;
  }

  private boolean nextHasSameKey() throws IOException {
    sourceEnded = sourceEnded || !source.next();
    return !sourceEnded && keys.next(source.array(), source.keyOffset(), source.keyLength()) == 0;
  }

  private @Nullable String heldIdentity() {
    return UniqueEntries.identityBefore(held.array(), held.length());
  }

  private void holdSource() {
    keyLength = source.keyLength();
    held.clear();
    held.write(source.array(), source.keyOffset(), keyLength);
    held.write(source.array(), source.payloadOffset(), source.payloadLength());
  }

  private void spoolHeld(long index) throws IOException {
    if (group == null) {
      group = context.workspace().newSpool();
    }
    group.writeNumber(keyLength);
    group.writeNumber(held.length());
    group.write(held);
    String identity = heldIdentity();
    if (identity != null) {
      lastIndex.put(identity, index);
    }
  }

  private void holdNextOf(Spool spool) throws IOException {
    keyLength = (int) spool.readNumber();
    held.clear();
    spool.transferTo(held, spool.readNumber());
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
    return markedLength() - UniqueEntries.lengthOfMarkBefore(held.array(), held.length());
  }

  @Override
  public int markedLength() {
    return held.length() - keyLength;
  }
}
