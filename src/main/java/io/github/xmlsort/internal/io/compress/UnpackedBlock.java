package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The content of one compressed block, which a background thread unpacks before the reader asks for
 * it. If the content is too large to hold, the decoder is kept, and unpacks the rest on demand.
 */
final class UnpackedBlock {
  private final Bytes ahead = new Bytes();
  private int position;
  private @Nullable InputStream rest;

  /**
   * Reads to the decoder's end, where it checks its sums, or until it has more than {@code most}.
   */
  void fill(InputStream decoder, int expected, int most) throws IOException {
    ahead.reserve(expected + ConvertedInput.BATCH_SIZE);
    while (ahead.length() <= most) {
      if (!readBatch(decoder, ahead)) {
        return;
      }
    }
    rest = decoder;
  }

  /** Appends some more, or returns false at the end. */
  boolean deliver(Bytes into) throws IOException {
    int count = Math.min(ahead.length() - position, ConvertedInput.BATCH_SIZE);
    into.write(ahead.array(), position, count);
    position += count;
    return count > 0 || (rest != null && readBatch(rest, into));
  }

  /** Appends what one read gives, or returns false at the end. */
  static boolean readBatch(InputStream decoder, Bytes into) throws IOException {
    int count =
        decoder.read(
            into.reserve(ConvertedInput.BATCH_SIZE), into.length(), ConvertedInput.BATCH_SIZE);
    into.setLength(into.length() + Math.max(count, 0));
    return count >= 0;
  }
}
