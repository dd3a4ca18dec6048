package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.rule.KeyType;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of a key type: it turns a value into bytes whose unsigned order is the order
 * of the type. Unlike a plug-in's encoder it reads UTF-8 and appends to a shared buffer, so it need
 * not allocate. {@link BuiltInType} says how to add one.
 */
abstract class ValueEncoder implements KeyType.Encoder {
  /** How much an encoding says about its value. */
  enum Outcome {
    EXACT,
    /** The value ties with different ones by design, so equal bytes prove no duplicate. */
    TIED,
    /** The value has several meanings, and is placed by the likeliest. */
    AMBIGUOUS,
    UNREADABLE
  }

  /** Appends the value's sortable bytes, which are never the start of another value's. */
  abstract Outcome write(Bytes value, Bytes out);

  /** Tells whether this counts as no value. */
  boolean isEmpty(Bytes value) {
    return value.isEmpty();
  }

  /** Returns the finite number that the value stands for, if this type reads numbers. */
  @Nullable BigDecimal number(Bytes value) {
    return null;
  }

  /** Returns a sentence on what the type's arguments ask for in vain, if anything. */
  @Nullable String ignoredArguments() {
    return null;
  }

  /** Returns a sentence on arguments that work, but may not mean what was hoped, if any. */
  @Nullable String note() {
    return null;
  }

  @Override
  public final byte @Nullable [] encode(String value) {

    Bytes out = new Bytes();
    return write(Bytes.of(value), out) == Outcome.UNREADABLE
        ? null
        : Arrays.copyOf(out.array(), out.length());
  }
}
