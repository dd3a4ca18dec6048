package io.github.xmlsort.internal.xml;

/**
 * A record on a tape, from which the tokenizer may learn a template. Its reader promises that every
 * element with the same ancestors and the same tags is a record too, and that it needs nothing of
 * those but their keys.
 *
 * @param from the token of its start tag
 * @param to the token after its end tag
 * @param keyItems for each key path, the attribute or the tag in the tape's {@link Content} that
 *     gave the value, or {@link #NO_MATCH}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record TemplateSample(int from, int to, int[] keyItems) {
  public static final int NO_MATCH = -1;
}
