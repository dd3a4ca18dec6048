package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.input.DecodedInput;
import java.util.BitSet;

/** The characters that an encoding has. Asking it is slow, so the answers are kept. */
final class EncodableChars {
  private final DecodedInput decoded;
  private final BitSet asked = new BitSet();
  private final BitSet present = new BitSet();
  private final boolean complete;
  private final boolean hasAscii;

  EncodableChars(DecodedInput decoded) {
    this.decoded = decoded;
    this.complete = decoded.charset().name().contains("UTF-");
    boolean all = has('\t') && has('\n') && has('\r');
    for (int c = ' '; c <= '~'; c++) {
      all &= has(c);
    }
    this.hasAscii = all;
  }

  String name() {
    return decoded.charset().name();
  }

  boolean isComplete() {
    return complete;
  }

  boolean hasAscii() {
    return hasAscii;
  }

  /** Safe on any thread. */
  boolean has(int codePoint) {
    return complete || lookUp(codePoint);
  }

  private synchronized boolean lookUp(int codePoint) {
    if (!asked.get(codePoint)) {
      asked.set(codePoint);
      present.set(codePoint, decoded.canEncode(codePoint));
    }
    return present.get(codePoint);
  }
}
