package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A hash table in which a name is looked up where it stands in a block, without making a string of
 * it. One thread at a time may add to it, while any others look names up.
 */
final class NameCache<T> {
  /** A name that finds no place so near its hash is left out, so no choice of names is slow. */
  private static final int MOST_PROBES = 16;

  @SuppressWarnings("ArrayRecordComponent") // never compared or handed out
  private record Slot<T>(byte[] name, int length, T value) {}

  private final AtomicReferenceArray<@Nullable Slot<T>> slots;
  private final int mask;

  NameCache(int expectedSize) {
    slots = new AtomicReferenceArray<>(Integer.highestOneBit(Math.max(4, expectedSize)) * 8);
    mask = slots.length() - 1;
  }

  @Nullable T get(byte[] bytes, int start, int end) {
    int index = indexOf(bytes, start, end);
    Slot<T> slot = index < 0 ? null : slots.get(index);
    // Another thread may just have given the free place to another name.
    return slot != null && isFor(slot, bytes, start, end) ? slot.value() : null;
  }

  boolean hasRoomFor(byte[] bytes, int start, int end) {
    return indexOf(bytes, start, end) >= 0;
  }

  /** Returns false if there is no room for the name. */
  boolean put(String name, T value) {
    int length = name.getBytes(UTF_8).length;
    byte[] padded = (name + "\0".repeat(Block.PADDING)).getBytes(UTF_8);
    int index = indexOf(padded, 0, length);
    if (index >= 0) {
      slots.set(index, new Slot<>(padded, length, value));
    }
    return index >= 0;
  }

  /** Returns the name's place, or else the free one that it would get, or else -1. */
  private int indexOf(byte[] bytes, int start, int end) {
    int hash = hash(bytes, start, end);
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      int index = (hash + probe) & mask;
      Slot<T> slot = slots.get(index);
      if (slot == null || isFor(slot, bytes, start, end)) {
        return index;
      }
    }
    return -1;
  }

  private static boolean isFor(Slot<?> slot, byte[] bytes, int start, int end) {
    return slot.length() == end - start && Swar.equal(slot.name(), 0, bytes, start, end - start);
  }

  private static int hash(byte[] bytes, int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at += Long.BYTES) {
      long word = Swar.get(bytes, at) & Swar.firstBytes(end - at);
      hash = (Long.rotateLeft(hash, 23) ^ word) * 0x9E3779B97F4A7C15L; // Fibonacci hashing
    }
    return (int) (hash >>> 40);
  }
}
