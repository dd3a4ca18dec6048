package io.github.xmlsort.internal.xml;

/**
 * An example record, from which the tokenizer may build a template to read similar records faster.
 * The consumer of the tape offers it, and thereby promises two things: every element with the same
 * ancestors and the same tags is a record too, and only the keys of such records are needed.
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
