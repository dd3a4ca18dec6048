package io.github.xmlsort.internal.xml;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Bytes.TooLargeError;
import io.github.xmlsort.internal.io.Utf8;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a document: the <i>stored</i> bytes, which are what gets sorted and written, and the
 * tokens that cover them without gap or overlap. The document front end stores the input itself;
 * the StAX front end stores events in a form of its own. Tokens are numbered from 0, and a tape is
 * refilled over and over, so nothing here is an object per token.
 *
 * <p>What comes from an entity has tokens but no stored bytes: it counts in keys, and never moves
 * by itself.
 */
public final class Tape {
  /** In place of an item: the token has no value, or its stored bytes are its value. */
  public static final int AS_STORED = 0;

  /** In place of an item: the stored bytes are text with references, CDATA or CRs to resolve. */
  public static final int ESCAPED = 1;

  /** Stands for the {@code &} of a reference to an unknown entity. XML cannot hold it. */
  public static final char UNKNOWN_ENTITY = '\uFFFF';

  private static final byte UNKNOWN_ENTITY_LEAD = (byte) 0xEF; // its first byte in UTF-8

  static final int FIRST_CAPACITY = 256;

  /** A table larger than this served one unusual stretch, and is not kept for the next. */
  private static final int KEPT_CAPACITY = 1 << 20;

  private static final int KIND_BITS = 3;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;
  private static final int MAX_CAPACITY = 1 << (Integer.SIZE - KIND_BITS);
  private static final Kind[] KINDS = Kind.values();

  /** In the order of {@link Kind}. A table spares the processor a branch it could not predict. */
  private static final int[] DEPTH_CHANGES = {1, -1, 0, 0, 0, 0, 0, 0};

  private final Bytes stored = new Bytes();
  private final Content content = new Content();

  /** Two numbers a token, after one for the start: its item and kind, then where it ends. */
  private int[] tokens = new int[FIRST_CAPACITY];

  private int count;
  private boolean hasUnknownEntities;
  private boolean wantsSample;
  private @Nullable TemplateSample sample;

  /** Returns what stands in a value for a reference to this unknown entity. */
  public static String unknownEntity(String name) {
    return UNKNOWN_ENTITY + name + ";";
  }

  /** Tells whether a value holds {@link #UNKNOWN_ENTITY}, without making a string of it. */
  public static boolean holdsUnknownEntity(Bytes value) {
    byte[] bytes = value.array();
    for (int at = 0; at < value.length(); at++) {
      if (bytes[at] == UNKNOWN_ENTITY_LEAD && Utf8.decodeWide(bytes, at) == UNKNOWN_ENTITY) {
        return true;
      }
    }
    return false;
  }

  /** Returns the stored bytes. Those after {@link #end()} are not part of the tape yet. */
  public Bytes stored() {
    return stored;
  }

  public Content content() {
    return content;
  }

  public int count() {
    return count;
  }

  public Kind kind(int token) {
    return KINDS[tokens[2 * token + 1] & KIND_MASK];
  }

  /** Returns 1 for a start tag, -1 for an end tag and 0 for anything else. */
  public int depthChange(int token) {
    return DEPTH_CHANGES[tokens[2 * token + 1] & KIND_MASK];
  }

  /** Returns the token's item in the {@link #content}: a start tag always has one. */
  public int item(int token) {
    return tokens[2 * token + 1] >>> KIND_BITS;
  }

  /** Returns where the token's stored bytes start. {@link #count} is a valid argument. */
  public int start(int token) {
    return tokens[2 * token];
  }

  public int end(int token) {
    return start(token + 1);
  }

  /** Is false for what comes from an entity. */
  public boolean hasBytes(int token) {
    return start(token) < end(token);
  }

  /** See {@link Content#isFolded}. {@link #count} is a valid argument. */
  public boolean isFolded(int token) {
    return token < count && kind(token) == Kind.START && content.isFolded(item(token));
  }

  /** Returns where the last token ends. */
  public int end() {
    return start(count);
  }

  /** Tells whether any value may hold {@link #UNKNOWN_ENTITY}. */
  public boolean hasUnknownEntities() {
    return hasUnknownEntities;
  }

  /** Writes the stored bytes of the tokens {@code [from, to)}. */
  public void copy(int from, int to, ByteSink sink) throws IOException {
    sink.write(stored.array(), start(from), start(to) - start(from));
  }

  /**
   * Appends the value of a space, text or comment in UTF-8, as a parser reports it. That of a
   * processing instruction is {@code <?target data?>}; a DOCTYPE is as stored.
   */
  public void appendValue(int token, Bytes out) {
    switch (item(token)) {
      case AS_STORED -> out.write(stored.array(), start(token), end(token) - start(token));
      case ESCAPED ->
          content.unescaper().resolve(stored.array(), start(token), end(token), false, out);
      default -> content.appendValue(item(token), out);
    }
  }

  /** Forgets the tokens but not the stored bytes. New items bring data of their own. */
  public void restart() {
    restartAt(0);
  }

  /** As {@link #restart}, but the first token starts at this place in the stored bytes. */
  public void restartAt(int start) {
    content.clear(null);
    tokens = emptied(tokens);
    tokens[0] = start;
    count = 0;
    hasUnknownEntities = false;
    wantsSample = false;
    sample = null;
  }

  /** As {@link #restart}, but new items point into the stored bytes. */
  public void restartInPlace(EntityTexts entities) {
    restart();
    content.clear(stored);
    content.setUnescaper(new Unescaper(entities));
  }

  /** Adds a token that reaches from the end of the last one to {@code end}. */
  @SuppressWarnings("EnumOrdinal") // the ordinal never leaves this class
  public void add(Kind kind, int end, int item) {
    int at = 2 * count + 1;
    if (at + 2 > tokens.length) {
      tokens = grown(tokens);
    }
    tokens[at] = item << KIND_BITS | kind.ordinal();
    tokens[at + 1] = end;
    count++;
  }

  /** Adds a copy of another tape's token. The caller has just appended its stored bytes. */
  public void addCopy(Tape from, int token) {
    Kind kind = from.kind(token);
    int item = from.item(token);
    if (kind == Kind.START) {
      item = content.copyTag(from.content, item);
    } else if (item >= Content.FIRST_ITEM) {
      item = content.copyValue(from.content, item);
    } else if (item == ESCAPED && kind == Kind.TEXT) {
      content.setUnescaper(from.content.unescaper());
    }
    add(kind, stored.length(), item);
    hasUnknownEntities |= from.hasUnknownEntities;
  }

  /** Adds copies of another tape's tokens {@code [from, to)}, with their stored bytes. */
  public void addCopies(Tape other, int from, int to) {
    for (int token = from; token < to; token++) {
      stored.write(other.stored.array(), other.start(token), other.end(token) - other.start(token));
      addCopy(other, token);
    }
  }

  public void markUnknownEntities() {
    hasUnknownEntities = true;
  }

  // The one thing that goes from a tape's reader back to its tokenizer

  public void askForSample() {
    wantsSample = true;
  }

  public boolean wantsSample() {
    return wantsSample;
  }

  public void setSample(TemplateSample record) {
    sample = record;
  }

  public @Nullable TemplateSample sample() {
    return sample;
  }

  static int[] grown(int[] table) {
    if (table.length >= MAX_CAPACITY) {
      throw new TooLargeError("too much markup in one piece");
    }
    return Arrays.copyOf(table, 2 * table.length);
  }

  /** Returns a table to refill. */
  static int[] emptied(int[] table) {
    return table.length > KEPT_CAPACITY ? new int[FIRST_CAPACITY] : table;
  }

  /**
   * Resolves references to declared entities on demand. The fast tokenizer leaves a reference such
   * as <code>&amp;copy;</code> in the tape as it is written, and its text is needed only if it is
   * part of a key.
   */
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
}
