package io.github.xmlsort.internal.event;

import java.util.Objects;

/**
 * Encodes the start of a stored event: its type, flags and source position. The position is
 * relative to the parent's start tag, which keeps it short and stays valid, because sorting never
 * moves an event to another parent. Nearly always the header fits into five bytes, which are
 * written as one word.
 */
final class Header {
  static final int TYPE_MASK = 0xF;

  /** An empty-element tag, as in {@code <a/>}. */
  static final int EMPTY = 0x10;

  /** Marks the end tag of an element that began before the filter was attached. */
  static final int UNOPENED = 0x20;

  /** The position does not fit into the word, and follows in full. */
  private static final int FAR = 0x40;

  private static final int LINE_BITS = 8;
  private static final int DISTANCE_BITS = 12;
  private static final int LINE_SHIFT = Byte.SIZE;
  private static final int COLUMN_SHIFT = LINE_SHIFT + LINE_BITS;
  private static final int OFFSET_SHIFT = COLUMN_SHIFT + DISTANCE_BITS;
  private static final int PACKED_LENGTH = (OFFSET_SHIFT + DISTANCE_BITS) / Byte.SIZE;

  private Header() {}

  /** Begins the event's frame, and returns what is needed to end it. */
  static int write(int typeAndFlags, Position position, Position parent, WireWriter out) {
    int lines = position.line - parent.line;
    int column = position.column - firstColumn(lines, parent);
    int offset = position.offset - parent.offset;
    boolean sameFile = Objects.equals(position.origin, parent.origin);
    if (sameFile && (lines >>> LINE_BITS | (column | offset) >>> DISTANCE_BITS) == 0) {
      long place = lines << LINE_SHIFT | column << COLUMN_SHIFT | (long) offset << OFFSET_SHIFT;
      return out.beginFrame(typeAndFlags | place, PACKED_LENGTH);
    }
    int frame = out.beginFrame(typeAndFlags | FAR, 1);
    out.wholeInt(lines);
    out.wholeInt(column);
    out.wholeInt(offset);
    out.number(sameFile ? 0 : 1);
    if (!sameFile) {
      out.string(position.origin.publicId());
      out.string(position.origin.systemId());
    }
    return frame;
  }

  /** Reads the position, and returns the type and flags. */
  static int read(WireReader in, Position parent, Position position) {
    int typeAndFlags = in.nextByte();
    if ((typeAndFlags & FAR) == 0) {
      int packed = in.nextInt();
      int lines = field(packed, LINE_SHIFT, LINE_BITS);
      int column = field(packed, COLUMN_SHIFT, DISTANCE_BITS);
      move(position, parent, lines, column, field(packed, OFFSET_SHIFT, DISTANCE_BITS));
      return typeAndFlags;
    }
    move(position, parent, in.nextInt(), in.nextInt(), in.nextInt());
    if (in.number() != 0) {
      position.setOrigin(new Position.Origin(in.string(), in.string()));
    }
    return typeAndFlags;
  }

  static void skip(WireReader in) {
    if ((in.nextByte() & FAR) == 0) {
      in.nextInt();
      return;
    }
    in.skipTo(in.position() + 3 * Integer.BYTES);
    if (in.number() != 0) {
      in.string();
      in.string();
    }
  }

  private static void move(Position position, Position parent, int lines, int column, int offset) {
    position.line = parent.line + lines;
    position.column = firstColumn(lines, parent) + column;
    position.offset = parent.offset + offset;
    position.setOrigin(parent.origin);
  }

  /**
   * On the parent's own line a column is relative to the parent's, since a document may be one long
   * line.
   */
  private static int firstColumn(int lines, Position parent) {
    return lines == 0 ? parent.column : 0;
  }

  /**
   * Extracts a field. The shift counts from the start of the whole word, whose first byte {@code
   * packed} lacks.
   */
  private static int field(int packed, int shift, int bits) {
    return (packed >>> (shift - Byte.SIZE)) & ((1 << bits) - 1);
  }
}
