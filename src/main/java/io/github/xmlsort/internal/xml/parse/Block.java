package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tape on its way from the tokenizer to its reader, with what comes after it. */
final class Block {
  /** Zero bytes after a block's content stop every loop, and let it read whole words. */
  static final int PADDING = 32;

  final Tape tape = new Tape();

  /** What went wrong after the tape's tokens. */
  @Nullable Throwable failure;

  /** Is set when the block is filled. */
  Lines lines = Lines.NONE;

  /** The state after the tape's tokens. Is not set after a failure. */
  TokenizerCheckpoint checkpoint = TokenizerCheckpoint.START;

  /** The violations in the tape that are the first of their kind. */
  List<Leniency.News> news = List.of();

  /** No block follows. */
  boolean last;

  static void pad(Bytes bytes) {
    Arrays.fill(bytes.reserve(PADDING), bytes.length(), bytes.length() + PADDING, (byte) 0);
  }
}
