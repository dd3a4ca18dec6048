package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import java.util.Arrays;

/**
 * A record of the old or the new document, as it comes out of the external sort. It keeps its bytes
 * as they were written, so two versions with equal bytes need never be parsed again.
 */
final class Version {
  private static final int NEW = 1;
  private static final int SORTED = 2;

  final Bytes payload = new Bytes();
  final boolean isNew;

  /** Whether a rule sorts it, so that its place in its parent has no meaning. */
  final boolean isSorted;

  final long line;

  /** Its number among the records of its document, from 1. */
  final long ordinal;

  /**
   * How much outside the records comes before its parent or, unless it is sorted, before itself. If
   * the outside is equal and this is not, the record has moved to another place in it.
   */
  final long home;

  /** See {@link Outside.Level#anchor}. */
  final long anchor;

  /** How many elements are around it. */
  final int depth;

  private final int tagsStart;
  private final int bodyStart;
  private int position;

  Version(byte[] array, int offset, int length) {
    payload.write(array, offset, length);
    long flags = nextNumber();
    isNew = (flags & NEW) != 0;
    isSorted = (flags & SORTED) != 0;
    line = nextNumber();
    ordinal = nextNumber();
    home = nextNumber();
    anchor = nextNumber();
    depth = (int) nextNumber();
    int tagsLength = (int) nextNumber();
    tagsStart = position;
    bodyStart = tagsStart + tagsLength;
  }

  static Version of(Entries sorted) {
    return new Version(sorted.array(), sorted.payloadOffset(), sorted.payloadLength());
  }

  static Version readFrom(Spool spool) throws IOException {
    Bytes payload = new Bytes();
    spool.transferTo(payload, spool.readNumber());
    return new Version(payload.array(), 0, payload.length());
  }

  void writeTo(Spool spool) throws IOException {
    spool.writeNumber(payload.length());
    spool.write(payload);
  }

  /** Writes what the constructor reads, for a record in the element that is open outside. */
  static void pack(
      boolean isNew, boolean isSorted, Entry entry, long ordinal, Outside outside, Bytes out) {
    Outside.Level parent = outside.parent();
    out.clear();
    putNumber((isNew ? NEW : 0) | (isSorted ? SORTED : 0), out);
    putNumber(entry.place().line(), out);
    putNumber(ordinal, out);
    putNumber(isSorted ? parent.index : outside.count(), out);
    putNumber(parent.anchor, out);
    putNumber(outside.depth(), out);
    putNumber(parent.tags.length(), out);
    out.write(parent.tags);
    out.write(entry.body());
  }

  /** Writes the record with the white space before it. */
  void writeBody(Bytes out) {
    out.write(payload.array(), bodyStart, payload.length() - bodyStart);
  }

  /** Writes the start tags of its ancestors below the root, and then the record. */
  void writeWithTags(Bytes out) {
    out.write(payload.array(), tagsStart, payload.length() - tagsStart);
  }

  boolean hasTheBytesOf(Version other) {
    byte[] mine = payload.array();
    byte[] theirs = other.payload.array();
    return Arrays.equals(mine, tagsStart, bodyStart, theirs, other.tagsStart, other.bodyStart)
        && Arrays.equals(
            mine,
            elementStart(),
            payload.length(),
            theirs,
            other.elementStart(),
            other.payload.length());
  }

  private int elementStart() {
    return Swar.find(payload.array(), bodyStart, payload.length(), '<');
  }

  private long nextNumber() {
    long number = Varint.get(payload.array(), position);
    position += Varint.length(number);
    return number;
  }

  private static void putNumber(long number, Bytes out) {
    out.setLength(Varint.put(number, out.reserve(Varint.MAX_LENGTH), out.length()));
  }
}
