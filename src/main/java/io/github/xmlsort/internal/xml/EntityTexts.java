package io.github.xmlsort.internal.xml;

import io.github.xmlsort.internal.io.Bytes;

/** Knows the text of each entity that a tokenizer has left as a reference in a tape's values. */
public interface EntityTexts {
  /** For a document without a DTD, whose tapes refer to no entity. */
  EntityTexts NONE =
      new EntityTexts() {
        @Override
        public void append(byte[] name, int start, int end, boolean inAttribute, Bytes out) {
          throw new IllegalStateException("a reference to an entity was not checked");
        }
      };

  /** Appends what a parser reports for the entity whose name is at {@code [start, end)}. */
  void append(byte[] name, int start, int end, boolean inAttribute, Bytes out);
}
