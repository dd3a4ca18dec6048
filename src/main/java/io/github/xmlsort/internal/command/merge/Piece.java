package io.github.xmlsort.internal.command.merge;

/**
 * Something that an input holds outside its list.
 *
 * @param number its order within the input
 * @param size roughly its length, with all that it holds
 * @param what its name in a message
 */
record Piece(int input, long number, long line, long column, Sort sort, long size, String what) {
  /** From the least loss to the greatest. */
  enum Sort {
    ATTRIBUTE,
    /** Text, a comment or a processing instruction. */
    LEAF,
    ELEMENT,
    /** An element that matches a rule but is in no list: switched off, or out of an entity. */
    FIXED_RECORD,
    /** A root that matches a rule. */
    ROOT_RECORD;

    boolean isRecord() {
      return this == FIXED_RECORD || this == ROOT_RECORD;
    }
  }

  Piece withSize(long newSize) {
    return new Piece(input, number, line, column, sort, newSize, what);
  }

  /** Returns the greater loss of the two, or of equal ones the earlier. */
  static Piece larger(Piece a, Piece b) {
    int order = a.sort != b.sort ? a.sort.compareTo(b.sort) : Long.compare(a.size, b.size);
    if (order == 0) {
      order = a.input != b.input ? b.input - a.input : Long.compare(b.number, a.number);
    }
    return order >= 0 ? a : b;
  }
}
