package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.ValueProbe;
import io.github.xmlsort.report.XmlSortException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Takes one number from each record, and warns of the values that it has to skip. */
public final class NumberReader {
  private final NumberKey key;
  private final int index;
  private final KeyEncoder encoder;
  private final String emptyCause;
  private final String unreadableCause;
  private final Bytes[] raw = new Bytes[1];
  private final Bytes zeroKey = new Bytes();
  private @Nullable String ignoredArguments;

  /** {@code index} says which of the rule's keys is {@link NumberKey#path}. */
  public NumberReader(NumberKey key, int index) {
    this.key = key;
    this.index = index;
    this.encoder = key.order().newEncoder();
    this.ignoredArguments = encoder.ignoredArguments(0);
    this.emptyCause = "no number in " + key.order().label(0);
    this.unreadableCause = "not a number in " + key.order().label(0);
    encoder.encodeEmpty(0, zeroKey); // in a key, empty is 0
  }

  /** Returns the record's number, which is finite, or null if the record is to be skipped. */
  public @Nullable BigDecimal read(Entry entry, Diagnostics diagnostics) throws XmlSortException {
    take(entry, diagnostics);
    BigDecimal number;
    try {
      number = encoder.number(0, raw);
    } catch (IllegalArgumentException e) {
      throw new XmlSortException(entry.place(), String.valueOf(e.getMessage()), e);
    }
    if (number == null && key.othersAreZero()) {
      return BigDecimal.ZERO;
    }
    if (number == null) {
      warn(entry, diagnostics);
    }
    return number;
  }

  /**
   * Appends bytes that order the record's number in the key's direction, exactly and at any size.
   * Returns false, and appends nothing, if the record is to be skipped.
   */
  public boolean writeSortKey(Entry entry, Diagnostics diagnostics, Bytes out)
      throws XmlSortException {
    take(entry, diagnostics);
    int start = out.length();
    try {
      if (encode(out)) {
        return true;
      }
    } catch (IllegalArgumentException e) {
      throw new XmlSortException(entry.place(), String.valueOf(e.getMessage()), e);
    }
    out.setLength(start);
    if (key.othersAreZero()) {
      out.write(zeroKey);
    } else {
      warn(entry, diagnostics);
    }
    return key.othersAreZero();
  }

  private void take(Entry entry, Diagnostics diagnostics) throws XmlSortException {
    raw[0] = entry.values()[index];
    if (ignoredArguments != null) {
      diagnostics.warn(ignoredArguments, entry.place(), ignoredArguments);
      ignoredArguments = null;
    }
  }

  /** Tells whether the value is a number, be it infinite. */
  private boolean encode(Bytes out) {
    encoder.encode(raw, out);
    return encoder.unreadable() == 0 && (!encoder.allEmpty() || encoder.hasValue(0, raw));
  }

  private void warn(Entry entry, Diagnostics diagnostics) throws XmlSortException {
    String value = encoder.written(0, raw);
    String cause = value.isBlank() ? emptyCause : unreadableCause;
    if (!diagnostics.repeat(cause)) {
      String text = complaint(value) + "; --include-non-numeric counts it as 0";
      diagnostics.warn(cause, entry.place(), text);
    }
  }

  private String complaint(String value) {
    String path = Quoting.shown(key.order().label(0));
    if (value.isBlank()) {
      return "an empty or missing value of " + path + " is skipped";
    }
    String subject = "the value " + Quoting.shown(value) + " of " + path;
    if (encode(new Bytes())) {
      return subject + " is too large to calculate with, and is skipped";
    }
    if (ValueProbe.hasUnit(value)) {
      return subject
          + " is not a number, and is skipped; "
          + ValueProbe.MATCH_NUMBER
          + " after the path picks the number out";
    }
    boolean hasMark = value.indexOf(',') >= 0 || value.indexOf('.') >= 0;
    return subject
        + " is not a number, and is skipped"
        + (hasMark ? "; num(de) or num(en) after the path reads a locale's marks" : "");
  }
}
