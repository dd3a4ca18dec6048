package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.rule.KeyType;

/** Makes a plug-in's bytes fit to be inverted and followed by another key. */
final class PlugInEncoder extends ValueEncoder {
  private static final int NO_VALUE = 0;
  private static final int VALUE = 1;

  /** Goes before the bytes 0 and 1, so that a lone 0 can end the value. */
  private static final int ESCAPE = 1;

  private final KeyType.Encoder plugIn;

  PlugInEncoder(KeyType.Encoder plugIn) {
    this.plugIn = plugIn;
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    byte[] encoded = value.isEmpty() ? null : plugIn.encode(value.toString());
    if (encoded == null) {
      out.write(NO_VALUE);
      return value.isEmpty() ? Outcome.EXACT : Outcome.UNREADABLE;
    }
    out.write(VALUE);
    for (byte b : encoded) {
      if (b == Sortable.END || b == ESCAPE) {
        out.write(ESCAPE);
      }
      out.write(b);
    }
    out.write(Sortable.END);
    return Outcome.EXACT;
  }

  @Override
  public String cure(String value) {
    return plugIn.cure(value);
  }
}
