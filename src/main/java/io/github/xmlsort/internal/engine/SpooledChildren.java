package io.github.xmlsort.internal.engine;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.schema.Ranking;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * A stretch of a large element with at most one list of children, for the {@link SchemaSorter}.
 * Namesakes never pass each other, so each name has a queue, and any new order can be written
 * straight from those. A child that is large itself is only referred to, and not copied.
 */
final class SpooledChildren {
  private final Workspace workspace;

  /** Holds twice the length of what stays, and its bytes; or twice a child's symbol, plus one. */
  private final Spool slots;

  private final Spool symbols;
  private final Map<Integer, Namesakes> byName = new HashMap<>();
  private final TreeMap<Integer, Spool> symbolsByRank = new TreeMap<>();
  private long size;
  private int height;

  private static final class Namesakes {
    /** Holds twice each child's length, plus one if a large part comes first, and its bytes. */
    final Spool bytes;

    final ArrayDeque<List<SpooledChildren>> large = new ArrayDeque<>();
    long count;

    Namesakes(Spool bytes) {
      this.bytes = bytes;
    }
  }

  SpooledChildren(Workspace workspace) {
    this.workspace = workspace;
    slots = workspace.newSpool();
    symbols = workspace.newSpool();
  }

  static long size(List<SpooledChildren> parts) {
    return parts.stream().mapToLong(part -> part.size).sum();
  }

  /** Returns how deep the references go, and so the calls of {@link #write}. */
  static int height(List<SpooledChildren> parts) {
    return parts.stream().mapToInt(part -> part.height).max().orElse(0);
  }

  /** Writes the parts out, and frees them. */
  static void write(List<SpooledChildren> parts, ByteSink out) throws IOException {
    for (SpooledChildren part : parts) {
      part.writeTo(out);
    }
    parts.clear();
  }

  void addFixed(byte[] bytes, int offset, int length) throws IOException {
    if (length > 0) {
      slots.writeNumber(2L * length);
      slots.write(bytes, offset, length);
      size += length;
    }
  }

  /** Adds a child, which consists of any large parts and then these bytes. */
  void addChild(int symbol, List<SpooledChildren> large, byte[] bytes, int offset, int length)
      throws IOException {
    slots.writeNumber(2L * symbol + 1);
    symbols.writeNumber(symbol);
    Namesakes queue = byName.computeIfAbsent(symbol, key -> new Namesakes(workspace.newSpool()));
    queue.count++;
    queue.bytes.writeNumber(2L * length + (large.isEmpty() ? 0 : 1));
    queue.bytes.write(bytes, offset, length);
    size += length;
    if (!large.isEmpty()) {
      queue.large.add(large);
      size += size(large);
      height = Math.max(height, height(large) + 1);
    }
  }

  /** Has the children written by rank, and tells whether that moves any. */
  boolean sort(Ranking ranking) throws IOException {
    long[] counts = new long[ranking.symbols()];
    byName.forEach((symbol, queue) -> counts[symbol] = queue.count);
    IntUnaryOperator ranks = ranking.ranks(() -> counts);
    boolean moves = false;
    while (!symbols.isEmpty()) {
      int symbol = (int) symbols.readNumber();
      int rank = ranks.applyAsInt(symbol);
      symbolsByRank.computeIfAbsent(rank, key -> workspace.newSpool()).writeNumber(symbol);
      moves |= rank < symbolsByRank.lastKey();
    }
    return moves;
  }

  private void writeTo(ByteSink out) throws IOException {
    while (!slots.isEmpty()) {
      long slot = slots.readNumber();
      if (slot % 2 == 0) {
        slots.transferTo(out, slot / 2);
        continue;
      }
      int symbol = symbolsByRank.isEmpty() ? (int) (slot / 2) : nextByRank();
      Namesakes queue = requireNonNull(byName.get(symbol));
      long header = queue.bytes.readNumber();
      if (header % 2 == 1) {
        write(queue.large.removeFirst(), out);
      }
      queue.bytes.transferTo(out, header / 2);
    }
    slots.close();
    symbols.close();
    byName.values().forEach(queue -> queue.bytes.close());
  }

  private int nextByRank() throws IOException {
    Spool lowest = symbolsByRank.firstEntry().getValue();
    int symbol = (int) lowest.readNumber();
    if (lowest.isEmpty()) {
      symbolsByRank.pollFirstEntry().getValue().close();
    }
    return symbol;
  }
}
