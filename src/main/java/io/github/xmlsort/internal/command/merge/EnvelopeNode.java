package io.github.xmlsort.internal.command.merge;

/**
 * An element, attribute, text, comment or processing instruction that an input holds outside its
 * list.
 *
 * @param number its order within the input
 * @param size roughly its length, with all that it holds
 * @param what its name in a message
 */
record EnvelopeNode(
    int input, long number, long line, long column, Type type, long size, String what) {
  /** From the least loss to the greatest. */
  enum Type {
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

  EnvelopeNode withSize(long newSize) {
    return new EnvelopeNode(input, number, line, column, type, newSize, what);
  }

  /** Returns the greater loss of the two, or of equal ones the earlier. */
  static EnvelopeNode larger(EnvelopeNode a, EnvelopeNode b) {
    int order = a.type != b.type ? a.type.compareTo(b.type) : Long.compare(a.size, b.size);
    if (order == 0) {
      order = a.input != b.input ? b.input - a.input : Long.compare(b.number, a.number);
    }
    return order >= 0 ? a : b;
  }
}
