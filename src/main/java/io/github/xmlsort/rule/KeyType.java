package io.github.xmlsort.rule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order for values, such as version numbers or IP addresses, that keys can name with a word.
 *
 * <p>A type turns each value into bytes that sort in the right order. Direction, letter case, the
 * other modifiers and empty values are handled for it.
 *
 * <p>Pass one to {@link Key#type}, or name its class in {@code
 * META-INF/services/io.github.xmlsort.rule.KeyType} to add its word to the text form of keys. A
 * type must be safe for use by several threads; its encoders need not be. Nothing is ever closed.
 */
public interface KeyType {
  /**
   * Names this type in the text form of keys, where letter case does not count and a built-in word
   * wins, except for {@code glob}, {@code version}, {@code default} and {@code upper}.
   *
   * @return a word of letters and digits
   */
  String word();

  /**
   * Makes an encoder for one key and one thread. This is first called before any input is read.
   *
   * @param arguments what stands in parentheses after the word, split at commas and without quotes
   * @return an encoder that orders like every other made from the same arguments
   * @throws IllegalArgumentException if the arguments are wrong, with a message for the user
   */
  Encoder newEncoder(List<String> arguments);

  /** Turns values into sortable bytes. Only one thread uses it at a time. */
  @FunctionalInterface
  interface Encoder {
    /**
     * Encodes a value. The results are compared as by {@link
     * java.util.Arrays#compareUnsigned(byte[], byte[])}, and may have any length and content.
     *
     * @param value the text after the key's modifiers; never empty, since empty values come first
     * @return the bytes, or null if the value is unreadable: then it sorts with the empty values
     *     and causes a warning
     */
    byte @Nullable [] encode(String value);

    /**
     * Says why a value is unreadable and what to do about it.
     *
     * @param value a value for which {@link #encode} returned null
     * @return the rest of a sentence that starts with the value, such as {@code "is not a version;
     *     write it like 1.2.3"}
     */
    default String cure(String value) {
      return "is not a value of this key's type";
    }
  }
}
